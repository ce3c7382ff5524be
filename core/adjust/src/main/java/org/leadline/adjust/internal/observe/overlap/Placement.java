package org.leadline.adjust.internal.observe.overlap;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.leadline.adjust.internal.passes.WorldPoints;
import org.leadline.adjust.internal.rig.Sensor;
import org.leadline.adjust.internal.trajectory.Deformation;
import org.leadline.adjust.internal.trajectory.Rates;
import org.leadline.geometry.Mount;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Vector3;
import org.leadline.solver.internal.Block;

/** Some of a survey's points in the world, each with the way in which it follows the unknowns. */
final class Placement {
    /** Points for one thread at a time. */
    private static final int CHUNK = 4096;

    private static final Rates STILL = new Rates(Vector3.ZERO, Vector3.ZERO);

    final Survey survey;
    /** Their numbers in the survey. */
    final int[] points;

    final WorldPoints cloud;
    /** Those of all the deformations. */
    final List<Block> blocks;
    /** For each point that has a place. */
    final Line[] lines;

    /** Three for each point: from its pivot to it. */
    private final float[] lever;

    private final int[] firstBlock;

    /**
     * What the points of one instant share.
     *
     * @param block its number among the placement's
     * @param fraction the share of the next block
     * @param arm from the pivot to the sensor
     * @param heave how far the body is below its {@link SmoothDepth}
     * @param byConstants the correction's derivative by each constant error. It, the heave and the rates
     * are left out unless the placement is linearised
     */
    record Line(
            int vehicle,
            int sensor,
            Rates rates,
            int block,
            double fraction,
            Rotation bodyFromWorld,
            Vector3 arm,
            double heave,
            double[][] byConstants) {}

    private enum Purpose {
        AS_LOGGED,
        CORRECTED,
        LINEARISED
    }

    private Placement(Survey survey, int[] points, Purpose purpose) {
        this.survey = survey;
        this.points = points;
        int count = points.length;
        cloud = new WorldPoints(new double[count], new double[count], new double[count], new double[count]);
        blocks = survey.deformations.stream()
                .flatMap(each -> each.blocks().stream())
                .toList();
        lines = new Line[count];
        lever = new float[3 * count];
        firstBlock = new int[survey.vehicles() + 1];
        for (int v = 0; v < survey.vehicles(); v++) {
            firstBlock[v + 1] =
                    firstBlock[v] + survey.deformations.get(v).blocks().size();
        }
        List<Mount> mounts = survey.sensors.stream()
                .map(purpose == Purpose.AS_LOGGED ? Sensor::guess : Sensor::mount)
                .toList();
        IntStream.range(0, (count + CHUNK - 1) / CHUNK).parallel().forEach(chunk -> {
            int end = Math.min(count, (chunk + 1) * CHUNK);
            for (int from = chunk * CHUNK, to = from; from < end; from = to) {
                while (to < end && isOneLine(points[from], points[to])) {
                    to++;
                }
                placeLine(from, to, mounts.get(survey.sensorOf(points[from])), purpose);
            }
        });
    }

    /** Where the logged navigation and the first guesses put them. */
    static Placement asLogged(Survey survey, int[] points) {
        return new Placement(survey, points, Purpose.AS_LOGGED);
    }

    static Placement corrected(Survey survey, int[] points) {
        return new Placement(survey, points, Purpose.CORRECTED);
    }

    /** Corrected, and with all that a Jacobian needs. */
    static Placement linearised(Survey survey, int[] points) {
        return new Placement(survey, points, Purpose.LINEARISED);
    }

    Vector3 lever(int i) {
        return new Vector3(lever[3 * i], lever[3 * i + 1], lever[3 * i + 2]);
    }

    /** The direction from the sensor to a point. */
    Vector3 beam(int i) {
        Vector3 ray = lever(i).minus(lines[i].arm());
        return ray.times(1 / Math.max(Double.MIN_NORMAL, ray.norm()));
    }

    private boolean isOneLine(int point, int other) {
        return survey.sensorTime(point) == survey.sensorTime(other) && survey.scanOf(point) == survey.scanOf(other);
    }

    private void placeLine(int from, int to, Mount mount, Purpose purpose) {
        int vehicle = survey.vehicleOf(points[from]);
        Deformation deformation = survey.deformations.get(vehicle);
        double time = survey.sensorTime(points[from]) + mount.timeOffset();
        Arrays.fill(cloud.time(), from, to, survey.surveyTime(points[from]));
        if (!deformation.logged().covers(time)) {
            Arrays.fill(cloud.x(), from, to, Double.NaN);
            return;
        }
        Pose logged = deformation.logged().at(time);
        Pose worldFromBody = purpose == Purpose.AS_LOGGED ? logged : deformation.apply(time, logged);
        Pose worldFromSensor = worldFromBody.compose(mount.bodyFromSensor());
        int block = deformation.block(time);
        Vector3 pivot = deformation.pivot(block, worldFromBody);
        double[][] byConstants = purpose == Purpose.LINEARISED
                ? deformation.constants().jacobian(time, logged, deformation.wanderAt(time))
                : new double[0][];
        Rates rates = purpose == Purpose.LINEARISED ? survey.rates(vehicle, time) : STILL;
        double heave =
                purpose == Purpose.LINEARISED ? worldFromBody.translation().z() - survey.smoothDepth(vehicle, time) : 0;
        Arrays.fill(
                lines,
                from,
                to,
                new Line(
                        vehicle,
                        survey.sensorOf(points[from]),
                        rates,
                        firstBlock[vehicle] + block,
                        deformation.fraction(block, time),
                        worldFromBody.rotation().inverse(),
                        worldFromSensor.translation().minus(pivot),
                        heave,
                        byConstants));
        for (int i = from; i < to; i++) {
            Vector3 place = worldFromSensor.apply(survey.inSensor(points[i]).times(mount.rangeScale()));
            cloud.x()[i] = place.x();
            cloud.y()[i] = place.y();
            cloud.z()[i] = place.z();
            lever[3 * i] = (float) (place.x() - pivot.x());
            lever[3 * i + 1] = (float) (place.y() - pivot.y());
            lever[3 * i + 2] = (float) (place.z() - pivot.z());
        }
    }
}
