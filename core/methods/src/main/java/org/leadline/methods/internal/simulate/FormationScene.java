package org.leadline.methods.internal.simulate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.leadline.geometry.Pose;
import org.leadline.geometry.PoseSigma;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.AcousticFix;
import org.leadline.geometry.internal.PointBatch;
import org.leadline.geometry.internal.Tracks;

/** Two AUVs scan the {@link SeabedScene seabed} side by side, under a ship with a USBL. They range to each other. */
public final class FormationScene {
    public static final List<String> NAMES = List.of("ship", "port", "starboard");
    public static final double RANGE_SIGMA = 0.05;
    public static final double USBL_SIGMA = 0.2;
    public static final double MULTIPATH_SHARE = 0.05;

    private static final List<Vector3> STATIONS = List.of(new Vector3(-8, 4, -17), Vector3.ZERO, new Vector3(4, 2, 0));
    private static final InsModel AUV =
            new InsModel(20, 0.5, 0.03, 0.003, Math.toRadians(0.2), Math.toRadians(0.02), Math.toRadians(0.05), 30);
    private static final PoseSigma SHIP = PoseSigma.of(0.01, Math.toRadians(0.02));
    private static final double FIX_PERIOD = 2;

    private final long seed;
    private final InsModel ins;
    private final List<Motion> motions;

    /** The AUVs' random walks are scaled by {@code drift}. */
    public FormationScene(long seed, double drift, double seconds) {
        this.seed = seed;
        ins = AUV.withDriftTimes(drift);
        motions = STATIONS.stream()
                .map(station -> new Motion(
                        1000, seconds, time -> new Pose(Rotation.IDENTITY, station).compose(SeabedScene.mowing(time))))
                .toList();
    }

    public InsModel ins() {
        return ins;
    }

    public Track trueNavigation(int vehicle) {
        return motions.get(vehicle).log(ins.rate());
    }

    /** The ship's is exact. */
    public Track navigation(int vehicle) {
        return vehicle == 0
                ? Tracks.withSigma(trueNavigation(0), SHIP)
                : ins.measure(trueNavigation(vehicle), new Noise(seed, NAMES.get(vehicle)));
    }

    /** Streams exactly this many points of one AUV, with {@link SeabedScene#MOUNT}. */
    public void scan(int vehicle, long points, ObjIntConsumer<PointBatch> sink) {
        Noise noise = new Noise(seed, "ranges", vehicle);
        SeabedScene.SCANNER.scan(
                SeabedScene::rangeToSeabed, motions.get(vehicle), SeabedScene.MOUNT, points, noise, sink);
    }

    /** In each period, a USBL fix of each AUV and a range between them. */
    public List<AcousticFix> fixes() {
        Noise noise = new Noise(seed, "acoustics");
        List<AcousticFix> fixes = new ArrayList<>();
        Motion first = motions.get(0);
        for (int i = 0; (i + 0.5) * FIX_PERIOD / 3 < first.duration(); i++) {
            double time = Math.rint(1000 * (first.start() + (i + 0.5) * FIX_PERIOD / 3)) / 1000;
            boolean range = i % 3 == 2;
            int from = range ? 1 : 0;
            int to = i % 3 == 0 ? 1 : 2;
            Pose bodyFromWorld = motions.get(from).worldFromBody(time).inverse();
            Vector3 sight =
                    bodyFromWorld.apply(motions.get(to).worldFromBody(time).translation());
            Vector3 lot = noise.nextWithin(0.5);
            // An echo comes the long way round.
            sight = sight.plus(sight.normalized().times(lot.x() + 0.5 < MULTIPATH_SHARE ? 7 + 10 * lot.y() : 0));
            Vector3 value = range
                    ? new Vector3(sight.norm() + noise.next(RANGE_SIGMA), 0, 0)
                    : sight.plus(noise.nextVector(USBL_SIGMA));
            AcousticFix.Kind kind = range ? AcousticFix.Kind.RANGE : AcousticFix.Kind.USBL;
            Vector3 sigmas = new Vector3(1, 1, 1).times(range ? RANGE_SIGMA : USBL_SIGMA);
            fixes.add(new AcousticFix(kind, time, from, to, value, sigmas, 0));
        }
        return fixes;
    }
}
