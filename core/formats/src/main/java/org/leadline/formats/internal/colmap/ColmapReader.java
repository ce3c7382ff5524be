package org.leadline.formats.internal.colmap;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.leadline.formats.internal.camera.LensFile;
import org.leadline.formats.internal.io.FileErrors;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Text;
import org.leadline.geometry.internal.camera.Lens;
import org.leadline.geometry.internal.camera.Pixel;
import org.leadline.geometry.internal.camera.SparseModel;

/** Reads a model's three files. A lens-N.json beside them stands for camera N. */
public final class ColmapReader {
    private static final List<String> PARTS = List.of("cameras", "images", "points3D");
    private static final double QUATERNION_TOLERANCE = 0.02;

    private final Map<Integer, Lens> lenses = new TreeMap<>();
    private final Map<Integer, Integer> viewOfId = new HashMap<>();
    private final List<SparseModel.View> views = new ArrayList<>();
    private final List<SparseModel.Landmark> landmarks = new ArrayList<>();

    private final Set<Long> pointsSeen = new HashSet<>();

    private ColmapReader() {}

    /** The folder itself if it holds a model, or else those up to two levels below it that do, in order of name. */
    public static List<Path> find(Path folder) {
        if (holdsModel(folder)) {
            return List.of(folder);
        }
        try (Stream<Path> below = Files.walk(folder, 2)) {
            List<Path> found = below.filter(ColmapReader::holdsModel)
                    .sorted(Comparator.comparing((Path path) -> path.toString().length())
                            .thenComparing(Comparator.naturalOrder()))
                    .toList();
            if (found.isEmpty()) {
                throw new LeadlineException(folder + " holds no COLMAP model. Give the folder that has cameras, images"
                        + " and points3D, as .txt or .bin.");
            }
            return found;
        } catch (IOException e) {
            throw FileErrors.reading(folder, e);
        } catch (UncheckedIOException e) {
            throw FileErrors.reading(folder, Objects.requireNonNull(e.getCause()));
        }
    }

    /** The files that {@link #read} takes, but for lenses. Binary ones come first, as in COLMAP. */
    public static List<Path> files(Path folder) {
        String extension = Files.exists(folder.resolve("images.bin")) ? ".bin" : ".txt";
        return PARTS.stream().map(part -> folder.resolve(part + extension)).toList();
    }

    public static SparseModel read(Path folder) {
        return read(folder, warning -> {});
    }

    public static SparseModel read(Path folder, Consumer<String> warnings) {
        ColmapReader reader = new ColmapReader();
        List<Consumer<Values>> readers = List.of(reader::readCamera, reader::readView, reader::readLandmark);
        for (int part = 0; part < PARTS.size(); part++) {
            Path file = files(folder).get(part);
            try (Values values = file.toString().endsWith(".bin") ? new BinaryValues(file) : new TextValues(file)) {
                while (values.nextRecord()) {
                    readers.get(part).accept(values);
                }
            }
        }
        if (reader.views.isEmpty()) {
            throw new LeadlineException(
                    files(folder).get(1) + " lists no images. Check that the reconstruction succeeded.");
        }
        reader.landmarks.forEach(landmark -> reader.pointsSeen.remove(landmark.id()));
        if (!reader.pointsSeen.isEmpty()) {
            warnings.accept(files(folder).get(2) + " lacks " + Text.count(reader.pointsSeen.size(), "point")
                    + " that the images refer to. If it was cut short, export the model again.");
        }
        reader.lenses.replaceAll((camera, lens) ->
                Files.exists(lensFile(folder, camera)) ? LensFile.read(lensFile(folder, camera)) : lens);
        return new SparseModel(reader.lenses, reader.views, reader.landmarks);
    }

    static Path lensFile(Path folder, int camera) {
        return folder.resolve("lens-" + camera + ".json");
    }

    private static boolean holdsModel(Path folder) {
        return Files.isRegularFile(files(folder).get(1));
    }

    private void readCamera(Values values) {
        int id = (int) values.integer(Integer.BYTES);
        String model = values.cameraModel();
        if (ColmapCamera.parameterCount(model) == 0) {
            throw values.error("has the camera model " + model
                    + ", which is not a pinhole, radial or OpenCV one and needs COLMAP's image_undistorter first");
        }
        long width = values.integer(Long.BYTES);
        long height = values.integer(Long.BYTES);
        double[] parameters = DoubleStream.generate(values::number)
                .limit(ColmapCamera.parameterCount(model))
                .toArray();
        Lens lens = ColmapCamera.lens(model, (int) width, (int) height, parameters);
        if (Math.min(width, height) <= 0
                || Math.max(width, height) > LensFile.MOST_PIXELS
                || Math.min(lens.fx(), lens.fy()) <= 0) {
            throw values.error("has a size or a focal length that cannot be right");
        }
        lenses.put(id, lens);
    }

    private void readView(Values values) {
        int id = (int) values.integer(Integer.BYTES);
        double[] pose = DoubleStream.generate(values::number).limit(7).toArray();
        int camera = (int) values.integer(Integer.BYTES);
        if (Math.abs(Math.hypot(pose[0], Vector3.of(pose, 1).norm()) - 1) > QUATERNION_TOLERANCE) {
            throw values.error("has a quaternion whose length is not 1");
        }
        if (!lenses.containsKey(camera)) {
            throw values.error("names camera " + camera + ", which the cameras' file does not have");
        }
        if (viewOfId.put(id, views.size()) != null) {
            throw values.error("has image " + id + " a second time");
        }
        String name = values.name();
        List<Pixel> features = new ArrayList<>();
        for (BooleanSupplier more = values.list(); more.getAsBoolean(); ) {
            features.add(
                    new Pixel(values.number() - ColmapCamera.HALF_PIXEL, values.number() - ColmapCamera.HALF_PIXEL));
            long point = values.integer(Long.BYTES);
            if (point >= 0) {
                pointsSeen.add(point);
            }
        }
        Pose cameraFromWorld = new Pose(Rotation.ofQuaternion(pose[1], pose[2], pose[3], pose[0]), Vector3.of(pose, 4));
        views.add(new SparseModel.View(id, name, camera, cameraFromWorld.inverse(), features));
    }

    private void readLandmark(Values values) {
        long id = values.integer(Long.BYTES);
        Vector3 place = new Vector3(values.number(), values.number(), values.number());
        int colour = 0;
        for (int channel = 0; channel < 3; channel++) {
            colour = (colour << Byte.SIZE) | ((int) values.integer(1) & 0xff);
        }
        values.number();
        List<SparseModel.Observation> track = new ArrayList<>();
        for (BooleanSupplier more = values.list(); more.getAsBoolean(); ) {
            long image = values.integer(Integer.BYTES);
            long feature = values.integer(Integer.BYTES);
            Integer view = viewOfId.get((int) image);
            if (view == null
                    || feature < 0
                    || feature >= views.get(view).features().size()) {
                throw values.error(
                        "names feature " + feature + " of image " + image + ", which the model does not have");
            }
            track.add(new SparseModel.Observation(view, (int) feature));
        }
        landmarks.add(new SparseModel.Landmark(id, place, colour, track));
    }
}
