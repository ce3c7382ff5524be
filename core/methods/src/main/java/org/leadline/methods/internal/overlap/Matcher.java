package org.leadline.methods.internal.overlap;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.leadline.adjust.internal.passes.Passes;
import org.leadline.adjust.internal.passes.Patch;
import org.leadline.adjust.internal.passes.Samples;
import org.leadline.adjust.internal.passes.WorldPoints;
import org.leadline.geometry.Vector3;

/** Pairs points with the planes of other passes, at given values of the unknowns. */
final class Matcher {
    private final Survey survey;
    private final Unknowns unknowns;
    private final int[] points;
    private final WorldPoints cloud;
    private final Passes passes;
    /** The cloud after a small step in each of a point's unknowns; the cloud itself where that is not free. */
    private final List<WorldPoints> stepped;

    Matcher(Survey survey, int[] points, double[] changes, BitSet free, double separation) {
        this.survey = survey;
        this.points = points;
        unknowns = survey.unknowns;
        cloud = survey.place(points, changes);
        passes = new Passes(cloud, separation);
        IntStream each = IntStream.range(0, unknowns.perPoint()).parallel();
        stepped = each.mapToObj(ofPoint -> afterStep(changes, free, ofPoint)).toList();
    }

    List<Pair> pairs(int queries, double radius) {
        IntStream drawn = Arrays.stream(Samples.draw(points.length, queries)).parallel();
        return drawn.mapToObj(i -> pair(i, radius)).filter(Objects::nonNull).toList();
    }

    private WorldPoints afterStep(double[] changes, BitSet free, int ofPoint) {
        double[] moved = changes.clone();
        for (int scanner = 0; scanner < unknowns.guesses.size(); scanner++) {
            int unknown = unknowns.index(scanner, ofPoint);
            moved[unknown] = changes[unknown] + (free.get(unknown) ? unknowns.step(unknown) : 0);
        }
        return Arrays.equals(moved, changes) ? cloud : survey.place(points, moved);
    }

    /** Points take the passes in turn. The nearest pass would be one flown alike, which agrees whatever the mount. */
    private @Nullable Pair pair(int point, double radius) {
        for (int turn = 0; turn < passes.count(); turn++) {
            Patch patch = passes.patchIn((point + turn) % passes.count(), point, radius);
            if (patch != null) {
                return linearised(point, patch);
            }
        }
        return null;
    }

    private @Nullable Pair linearised(int point, Patch patch) {
        double[][] movement = new double[3][unknowns.size()];
        add(movement, point, 1);
        for (int member : patch.members()) {
            add(movement, member, -patch.share(cloud, member));
        }
        double[] jacobian = along(movement, patch.normal());
        for (double derivative : jacobian) {
            if (Double.isNaN(derivative)) {
                return null;
            }
        }
        double tilt = patch.thickness() / Math.sqrt(Patch.POINTS);
        return new Pair(
                patch.distance(),
                patch.centroid(),
                patch.normal(),
                jacobian,
                new double[][] {
                    along(movement, patch.along().times(tilt)),
                    along(movement, patch.across().times(tilt))
                },
                patch.thickness(),
                patch.roughness(),
                cloud.time()[point],
                cloud.time()[patch.members()[0]]);
    }

    private void add(double[][] movement, int point, double share) {
        int scanner = survey.scannerOf(points[point]);
        for (int ofPoint = 0; ofPoint < stepped.size(); ofPoint++) {
            WorldPoints moved = stepped.get(ofPoint);
            int unknown = unknowns.index(scanner, ofPoint);
            movement[0][unknown] += share * (moved.x()[point] - cloud.x()[point]);
            movement[1][unknown] += share * (moved.y()[point] - cloud.y()[point]);
            movement[2][unknown] += share * (moved.z()[point] - cloud.z()[point]);
        }
    }

    private double[] along(double[][] movement, Vector3 direction) {
        double[] jacobian = new double[unknowns.size()];
        for (int i = 0; i < jacobian.length; i++) {
            jacobian[i] =
                    (direction.x() * movement[0][i] + direction.y() * movement[1][i] + direction.z() * movement[2][i])
                            * unknowns.usefulSigma(i)
                            / unknowns.step(i);
        }
        return jacobian;
    }
}
