package org.leadline.methods.internal.simulate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.leadline.geometry.Mount;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.camera.Lens;
import org.leadline.geometry.internal.camera.Pixel;
import org.leadline.geometry.internal.camera.Ray;
import org.leadline.geometry.internal.camera.SparseModel;

/**
 * A vehicle photographs a wall to its north in two rows, turning towards a box that stands out from it. The
 * world is NED.
 */
public final class WallScene {
    /** The box's corners. The wall is the plane of its northern face. */
    public static final Vector3 BOX_LOW = new Vector3(1.7, -0.35, 9.75);

    public static final Vector3 BOX_HIGH = new Vector3(2.1, 0.35, 10.25);

    /** Looking ahead. */
    public static final Mount MOUNT =
            new Mount(new Pose(Rotation.ofRollPitchYawDegrees(89, 0.6, 91.5), new Vector3(0.4, 0.05, 0.1)), 0);

    public static final Lens LENS =
            new Lens(800, 600, 560, 560, 402.7, 297.1, PhotoRun.LENS.distortion(), PhotoRun.LENS.port());

    private static final InsModel INS = new InsModel(
            20, 0.002, 0.0005, 0.0002, Math.toRadians(0.05), Math.toRadians(0.002), Math.toRadians(0.01), 60);
    private static final double ROW_SECONDS = 16;
    private static final double CLIMB_SECONDS = 8;
    private static final Motion PATH = new Motion(1000, 2 * ROW_SECONDS + CLIMB_SECONDS, WallScene::passing);
    private static final int LANDMARKS_A_PHOTO = 60;

    private final long seed;
    private final InsModel ins;
    private final Track worldFromCamera;
    private final UnderwaterCamera camera = new UnderwaterCamera(LENS);
    private final RockTexture wall = new RockTexture(2048, 1, 150, 135, 115);
    private final RockTexture box = new RockTexture(512, 2, 235, 140, 45);

    /** Half of the photos are in each row. The INS's random walks are scaled by {@code drift}. */
    public WallScene(long seed, double drift, int photos) {
        this.seed = seed;
        ins = INS.withDriftTimes(drift);
        Track.Builder poses = Track.builder();
        int first = (photos + 1) / 2;
        for (int i = 0; i < photos; i++) {
            double after = i < first
                    ? ROW_SECONDS * (i + 0.5) / first
                    : CLIMB_SECONDS + ROW_SECONDS * (1 + (i - first + 0.5) / (photos - first));
            double time = Math.round(1000 * (PATH.start() + after)) / 1000.0;
            poses.add(time, PATH.worldFromBody(time).compose(MOUNT.bodyFromSensor()));
        }
        worldFromCamera = poses.build();
    }

    public InsModel ins() {
        return ins;
    }

    public Track trueNavigation() {
        return PATH.log(ins.rate());
    }

    public Track navigation() {
        return ins.measure(trueNavigation(), new Noise(seed, "navigation"));
    }

    public Track trueCameraPoses() {
        return worldFromCamera;
    }

    /** Blue, green and red bytes, row by row. Safe on many threads. */
    public byte[] photo(int index) {
        return camera.photograph(this::trace, worldFromCamera.pose(index), new Noise(seed, "photo", index));
    }

    /** The true poses, and true points with their exact pixels in every photo that sees them. */
    public SparseModel trueModel(IntFunction<String> name) {
        List<SparseModel.View> views = IntStream.range(0, worldFromCamera.size())
                .mapToObj(
                        i -> new SparseModel.View(i + 1, name.apply(i), 1, worldFromCamera.pose(i), new ArrayList<>()))
                .toList();
        List<SparseModel.Landmark> landmarks = new ArrayList<>();
        SplittableRandom random = new SplittableRandom(1);
        double[] colour = new double[3];
        for (int i = 0; i < LANDMARKS_A_PHOTO * views.size(); i++) {
            Pixel pixel = new Pixel(random.nextDouble(LENS.width() - 1), random.nextDouble(LENS.height() - 1));
            Vector3 place = hit(worldFromCamera.pose(i % views.size()), pixel, colour);
            int rgb = ((int) colour[0] << 16) | ((int) colour[1] << 8) | (int) colour[2];
            List<SparseModel.Observation> track = new ArrayList<>();
            for (int v = 0; v < views.size(); v++) {
                Pose pose = worldFromCamera.pose(v);
                Pixel seen = LENS.project(pose.inverse().apply(place));
                if (seen != null
                        && LENS.contains(seen)
                        && hit(pose, seen, colour).minus(place).norm() < 1e-4) {
                    track.add(new SparseModel.Observation(
                            v, views.get(v).features().size()));
                    views.get(v).features().add(seen);
                }
            }
            if (track.size() > 1) {
                landmarks.add(new SparseModel.Landmark(landmarks.size() + 1L, place, rgb, track));
            }
        }
        return new SparseModel(Map.of(1, LENS), views, landmarks);
    }

    private Vector3 hit(Pose pose, Pixel pixel, double[] colour) {
        Ray ray = Objects.requireNonNull(LENS.ray(pixel.u(), pixel.v()));
        Vector3 origin = pose.apply(ray.origin());
        Vector3 direction = pose.rotation().apply(ray.direction());
        return origin.plus(direction.times(trace(origin, direction, colour)));
    }

    private double trace(Vector3 origin, Vector3 direction, double[] colour) {
        double toFront = (BOX_LOW.x() - origin.x()) / direction.x();
        double toWall = (BOX_HIGH.x() - origin.x()) / direction.x();
        double west = (BOX_LOW.y() - origin.y()) / direction.y();
        double east = (BOX_HIGH.y() - origin.y()) / direction.y();
        double top = (BOX_LOW.z() - origin.z()) / direction.z();
        double bottom = (BOX_HIGH.z() - origin.z()) / direction.z();
        double enters = Math.max(toFront, Math.max(Math.min(west, east), Math.min(top, bottom)));
        boolean onBox = enters < Math.min(toWall, Math.min(Math.max(west, east), Math.max(top, bottom)));
        double range = onBox ? enters : toWall;
        Vector3 place = origin.plus(direction.times(range));
        // The box's sides unfold outwards from its front.
        double behind = onBox ? place.x() - BOX_LOW.x() : 0;
        boolean side = Math.min(west, east) > Math.min(top, bottom);
        (onBox ? box : wall)
                .sample(
                        place.y() + (side ? Math.copySign(behind, -direction.y()) : 0),
                        place.z() + (side ? 0 : Math.copySign(behind, -direction.z())),
                        colour);
        return range;
    }

    private static Pose passing(double time) {
        double climbed = Math.max(0, Math.min(1, (time - ROW_SECONDS) / CLIMB_SECONDS));
        double east = 1.7
                * (2 * (Math.min(time, ROW_SECONDS) - Math.max(0, time - ROW_SECONDS - CLIMB_SECONDS)) / ROW_SECONDS
                        - 1);
        double below = 0.95 * Math.cos(Math.PI * climbed);
        double pitch = 0.35 * below + 0.02 * Math.sin(time / 1.9);
        return new Pose(
                Rotation.ofRollPitchYaw(0.04 * Math.sin(time / 1.3), pitch, -0.3 * east + 0.03 * Math.sin(time / 1.1)),
                new Vector3(-0.2 + 0.08 * Math.sin(time / 2.3), east, 9.9 + below + 0.04 * Math.sin(time / 1.7)));
    }
}
