package org.leadline.methods.internal.refine;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.leadline.adjust.internal.passes.WorldPoints;
import org.leadline.geometry.Mount;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;
import org.leadline.solver.internal.Block;

/** Some of a survey's points in the world, each with the way in which it follows the deformations' blocks. */
final class Placement {
    private static final int CHUNK = 4096;

    final Survey survey;
    /** Their numbers in the survey. */
    final int[] points;

    final WorldPoints cloud;
    /** Those of all the deformations. */
    final List<Block> blocks;

    final int[] block;
    /** The share of the next block. */
    final float[] fraction;
    /** Three for each point: from its pivot to it. */
    final float[] lever;

    /** With no deformations, the points are where the logged navigation puts them. */
    Placement(Survey survey, List<? extends Deformation> deformations, List<Mount> mounts, int[] points) {
        this.survey = survey;
        this.points = points;
        int count = points.length;
        cloud = new WorldPoints(new double[count], new double[count], new double[count], new double[count]);
        blocks = deformations.stream().flatMap(each -> each.blocks().stream()).toList();
        block = new int[count];
        fraction = new float[count];
        lever = new float[3 * count];
        int[] firstBlock = new int[deformations.size() + 1];
        for (int v = 0; v < deformations.size(); v++) {
            firstBlock[v + 1] = firstBlock[v] + deformations.get(v).blocks().size();
        }
        IntStream.range(0, (count + CHUNK - 1) / CHUNK).parallel().forEach(chunk -> {
            int end = Math.min(count, (chunk + 1) * CHUNK);
            for (int from = chunk * CHUNK, to = from; from < end; from = to) {
                while (to < end && isOneLine(points[from], points[to])) {
                    to++;
                }
                int vehicle = survey.vehicleOf(points[from]);
                Deformation deformation = deformations.isEmpty() ? null : deformations.get(vehicle);
                Mount mount = mounts.get(survey.mountOf(points[from]));
                placeLine(from, to, mount, deformation, deformations.isEmpty() ? 0 : firstBlock[vehicle]);
            }
        });
    }

    Vector3 lever(int i) {
        return new Vector3(lever[3 * i], lever[3 * i + 1], lever[3 * i + 2]);
    }

    private boolean isOneLine(int point, int other) {
        return survey.sensorTime(point) == survey.sensorTime(other)
                && survey.mountOf(point) == survey.mountOf(other)
                && survey.vehicleOf(point) == survey.vehicleOf(other);
    }

    private void placeLine(int from, int to, Mount mount, @Nullable Deformation deformation, int firstBlock) {
        Track track = survey.vehicles.get(survey.vehicleOf(points[from])).track();
        double time = survey.sensorTime(points[from]) + mount.timeOffset();
        Arrays.fill(cloud.time(), from, to, survey.surveyTime(points[from]));
        if (!track.covers(time)) {
            Arrays.fill(cloud.x(), from, to, Double.NaN);
            return;
        }
        Pose worldFromBody = track.at(time);
        Vector3 pivot = worldFromBody.translation();
        if (deformation != null) {
            int own = deformation.block(time);
            worldFromBody = deformation.apply(time, worldFromBody);
            pivot = deformation.pivot(own, worldFromBody);
            Arrays.fill(block, from, to, firstBlock + own);
            Arrays.fill(fraction, from, to, (float) deformation.fraction(own, time));
        }
        Pose worldFromSensor = worldFromBody.compose(mount.bodyFromSensor());
        for (int i = from; i < to; i++) {
            Vector3 place = worldFromSensor.apply(survey.inSensor(points[i]));
            cloud.x()[i] = place.x();
            cloud.y()[i] = place.y();
            cloud.z()[i] = place.z();
            lever[3 * i] = (float) (place.x() - pivot.x());
            lever[3 * i + 1] = (float) (place.y() - pivot.y());
            lever[3 * i + 2] = (float) (place.z() - pivot.z());
        }
    }
}
