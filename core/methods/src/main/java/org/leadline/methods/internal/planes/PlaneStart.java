package org.leadline.methods.internal.planes;

import static org.leadline.methods.internal.planes.Segmentation.NONE;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.leadline.adjust.internal.observe.plane.PlanePoints;
import org.leadline.adjust.internal.observe.plane.Sightings;
import org.leadline.adjust.internal.rig.Sensor;
import org.leadline.adjust.internal.trajectory.Trajectory;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Mount;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.PlaneFit;
import org.leadline.geometry.internal.PointBatch;
import org.leadline.geometry.internal.Text;

/** Divides a scanner's points among planes, under its mount and its trajectory as they now are. */
public final class PlaneStart {
    /** A profile lies in a plane of its own, which is no surface and which only grazing beams would touch. */
    private static final double GRAZING = 0.1;

    /** How many points are taken, and the segmenter's sample and warp. */
    record Stage(int points, int sample, double warp) {
        static final Stage FINEST = new Stage(Integer.MAX_VALUE, PlaneSegmenter.FINEST_SAMPLE, 0);
    }

    /** Some points, and the planes that they lie on; perhaps none. */
    record Found(Sightings sightings, Segmentation planes) {
        PlanePoints observe(Sensor sensor, boolean isNearlyRight) {
            List<PlaneFit> fits = planes.planes().stream().map(Plane::fit).toList();
            return new PlanePoints(sightings, sensor, planes.labels(), fits, isNearlyRight);
        }

        /** The same points on planes that are fitted to them afresh. */
        Found under(Mount mount) {
            return new Found(sightings, Segmentation.fit(planes.labels(), sightings.place(mount)::point));
        }
    }

    private final Trajectory trajectory;
    private final Sensor sensor;
    private final PointBatch points;
    private final int @Nullable [] labels;

    PlaneStart(Trajectory trajectory, Sensor sensor, PointBatch points, int @Nullable [] labels) {
        this.trajectory = trajectory;
        this.sensor = sensor;
        this.points = points;
        this.labels = labels;
    }

    /**
     * For a mount and a trajectory that are nearly right. It fails if there is no plane.
     *
     * @param points in the sensor's frame; a sample that fits in memory
     * @param labels each point's plane, numbered from zero without large gaps, or -1; null to find the planes
     */
    public static PlanePoints observe(
            Trajectory trajectory, Sensor sensor, PointBatch points, int @Nullable [] labels) {
        Found found = new PlaneStart(trajectory, sensor, points, labels).require();
        if (labels != null) {
            return found.observe(sensor, true);
        }
        IntFunction<Vector3> world = found.sightings.place(sensor.mount())::point;
        Segmentation flat = Segmentation.fit(
                Segmentation.ranked(Flatness.ofFlatPlanes(found.planes, world), PlaneSegmenter.LEAST_POINTS), world);
        if (flat.planes().isEmpty()) {
            throw new LeadlineException("no surface is flat to within the scanner's noise: those that were found are "
                    + Text.fixed(1000 * found.planes.thickness(), 0)
                    + " mm thick. A natural bed is no plane, so leave the planes out; or label those that are built.");
        }
        return new Found(found.sightings, flat).observe(sensor, true);
    }

    /** The finest segmentation, which has a plane. */
    Found require() {
        Found found = segment(Stage.FINEST);
        if (!found.planes.planes().isEmpty()) {
            return found;
        }
        if (guessFlattensTheCloud()) {
            throw new LeadlineException("under the first guess all the profiles lie in one plane, so they show no"
                    + " surface. Check the guess's rotation. If it is right, tilt the scanner so that its fan sweeps"
                    + " out of its own plane.");
        }
        throw new LeadlineException(
                labels == null
                        ? "no flat surface was found. Check that the scanner moved across walls or a floor, that"
                                + " its points are in its own frame, and that the first guess is within about 10"
                                + " deg."
                        : "no label marks a surface of at least " + PlaneSegmenter.LEAST_POINTS + " points that the"
                                + " beams meet from the front. Check the labels, and that the scanner moved.");
    }

    Found segment(Stage stage) {
        Mount mount = sensor.mount();
        Sightings sightings = new Sightings(points, stage.points, trajectory, mount.timeOffset());
        Sightings.Placed placed = sightings.place(mount);
        Vector3[] world = IntStream.range(0, sightings.size())
                .parallel()
                .mapToObj(placed::point)
                .toArray(Vector3[]::new);
        int[] given = labels;
        Segmentation found = given == null
                ? PlaneSegmenter.segment(i -> world[i], world.length, stage.sample, stage.warp)
                : fit(
                        IntStream.range(0, world.length)
                                .map(i -> given[sightings.source(i)])
                                .toArray(),
                        world);
        int[] kept = found.labels().clone();
        IntStream.range(0, kept.length).parallel().filter(i -> kept[i] != NONE).forEach(i -> {
            Vector3 normal = found.planes().get(kept[i]).fit().normal();
            kept[i] = Math.abs(placed.incidence(i, normal)) < GRAZING ? NONE : kept[i];
        });
        return new Found(sightings, fit(kept, world));
    }

    private static Segmentation fit(int[] labels, Vector3[] world) {
        return Segmentation.fit(Segmentation.ranked(labels, PlaneSegmenter.LEAST_POINTS), i -> world[i]);
    }

    private boolean guessFlattensTheCloud() {
        Mount guess = sensor.guess();
        Sightings sightings = new Sightings(points, PlaneSegmenter.COARSEST_SAMPLE, trajectory, guess.timeOffset());
        if (sightings.size() < PlaneSegmenter.LEAST_POINTS) {
            return false;
        }
        Sightings.Placed placed = sightings.place(guess);
        Vector3 normal = PlaneFit.of(IntStream.range(0, sightings.size())
                        .mapToObj(placed::point)
                        .toList())
                .normal();
        return IntStream.range(0, sightings.size()).allMatch(i -> Math.abs(placed.incidence(i, normal)) < GRAZING);
    }
}
