package org.leadline.adjust.internal.observe.overlap;

import static org.ejml.dense.row.CommonOps_DDRM.addEquals;
import static org.ejml.dense.row.CommonOps_DDRM.mult;
import static org.ejml.dense.row.CommonOps_DDRM.multTransA;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;
import org.leadline.adjust.internal.passes.Samples;
import org.leadline.adjust.internal.trajectory.Knots;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Matrix3;
import org.leadline.geometry.internal.Vectors;
import org.leadline.geometry.internal.numeric.Matrices;
import org.leadline.geometry.internal.numeric.Svd;

/**
 * The motions that the scene does not resist, in each window of time. Noise tilts the normals, so that even a bare
 * floor seems to resist a slide; a motion is degenerate where little more than that resists it.
 */
final class Degeneracy {
    private static final int SIZE = Knots.SIZE;
    private static final int SHIFTS = 3;
    /** Noise alone gives one. Its estimate is good to about a factor of two, in a window of some hundred matches. */
    private static final double LEAST_REAL_OVER_FALSE = 4;
    /** What was released has far less than the noise gives, and what was not has more. */
    private static final double LEAST_LEFT_OVER_FALSE = 1;
    // These two keep the noise's matrix, and the fit of a tilt, invertible where a motion moves nothing.
    private static final double RIDGE = 1e-7;
    private static final double EASE = 1e-4;
    /** In sigmas of the normal. Chance does not tilt one further. */
    private static final double MOST_TILTS = 5;
    /** In a window. One or two patches in a thousand are far off by chance, and would hold a bare floor in place. */
    private static final int FEWEST_OF_FEATURE = 6;
    /** A middle size between the whole survey and the shortest window. */
    private static final int WINDOWS_IN_WINDOW = 8;
    // In points and in matches: enough to weigh six motions to a few hundredths.
    private static final int SHORTEST_WINDOW = 2000;
    private static final int MATCHES_PER_WINDOW = 3000;

    /** Each window's first time on the survey's clock. */
    final double[] starts;

    private final Placement placement;
    private final double range;
    /** For each window, orthonormal shifts and turns; a turn is in metres at the usual range. */
    private final List<List<double[]>> degenerate;

    private final int[] counts;
    /** For each placed point. */
    private final int[] windows;

    /** What is degenerate after {@link #release}, in windows that each hold about so many of the placed points. */
    Degeneracy(Placement placement, List<Match> matches, int pointsPerWindow, double range) {
        this(placement, matches, pointsPerWindow, range, SIZE, LEAST_LEFT_OVER_FALSE);
    }

    /** Among the first {@code size} components alone. */
    private Degeneracy(
            Placement placement, List<Match> matches, int pointsPerWindow, double range, int size, double least) {
        this.placement = placement;
        this.range = range;
        int count = placement.points.length;
        int wanted = Math.max(1, count / pointsPerWindow);
        IntStream drawn = Arrays.stream(Samples.draw(count, 20 * wanted + 1000));
        double[] times =
                drawn.mapToDouble(i -> placement.cloud.time()[i]).sorted().toArray();
        DoubleStream cuts =
                IntStream.range(0, wanted).mapToDouble(w -> times[(int) ((long) w * times.length / wanted)]);
        starts = cuts.distinct().toArray();
        windows = windowsOf(placement.cloud.time(), starts);
        counts = new int[starts.length];
        DMatrixRMaj[] real = new DMatrixRMaj[starts.length];
        DMatrixRMaj[] noise = new DMatrixRMaj[starts.length];
        Arrays.setAll(real, w -> new DMatrixRMaj(size, size));
        Arrays.setAll(noise, w -> new DMatrixRMaj(size, size));
        int stride = 1 + matches.size() / (MATCHES_PER_WINDOW * starts.length);
        for (int m = 0; m < matches.size(); m += stride) {
            Match match = matches.get(m);
            for (int i : new int[] {match.point, match.members[0]}) {
                int window = windowOf(i);
                Vector3 lever = placement.lever(i).times(1 / range);
                counts[window]++;
                add(real[window], lever, match.normal, match.weight);
                add(noise[window], lever, match.tilt, match.weight);
                add(noise[window], lever, match.crossTilt, match.weight);
            }
        }
        degenerate = IntStream.range(0, starts.length)
                .parallel()
                .mapToObj(w -> degenerateMotions(real[w], noise[w], least))
                .toList();
    }

    int windowOf(int i) {
        return windows[i];
    }

    /** Points mostly come in the order of time, so each first tries the window of the one before it. */
    private static int[] windowsOf(double[] times, double[] starts) {
        int[] windows = new int[times.length];
        for (int i = 0, w = 0; i < times.length; i++) {
            if (times[i] < starts[w] || (w + 1 < starts.length && times[i] >= starts[w + 1])) {
                int found = Arrays.binarySearch(starts, times[i]);
                w = Math.max(0, found >= 0 ? found : -found - 2);
            }
            windows[i] = w;
        }
        return windows;
    }

    /** The ends of matches in a window. */
    int count(int window) {
        return counts[window];
    }

    /** The share of a shift along an axis (0 to 2) or of a turn about one (3 to 5) that is degenerate. */
    double share(int window, int component) {
        return degenerate.get(window).stream()
                .mapToDouble(motion -> motion[component] * motion[component])
                .sum();
    }

    /**
     * Tilts each normal until the degenerate motions of both its ends slide along its plane. Both ends keep one normal,
     * so a match still pulls them equally. Shifts alone come last, from long windows to short, since long ones know
     * them best. A match whose plane is too far from them is a real feature and stays as it is,
     * unless it is nearly alone.
     */
    static void release(Placement placement, List<Match> matches, double range) {
        release(placement, matches, SHORTEST_WINDOW, range, SIZE);
        int count = placement.points.length;
        for (int points : new int[] {count, count / WINDOWS_IN_WINDOW}) {
            if (points > 2 * SHORTEST_WINDOW) {
                release(placement, matches, points, range, SHIFTS);
            }
        }
        Map<Integer, List<Match>> features = release(placement, matches, SHORTEST_WINDOW, range, SHIFTS);
        features.values().stream()
                .filter(own -> own.size() < FEWEST_OF_FEATURE)
                .flatMap(List::stream)
                .forEach(match -> match.weight = 0);
    }

    /** Returns the matches that still resist, by their windows. */
    private static Map<Integer, List<Match>> release(
            Placement placement, List<Match> matches, int points, double range, int size) {
        Degeneracy found = new Degeneracy(placement, matches, points, range, size, LEAST_REAL_OVER_FALSE);
        List<Match> resisting =
                matches.parallelStream().filter(match -> !found.release(match)).toList();
        return resisting.stream().collect(Collectors.groupingBy(match -> found.windowOf(match.point)));
    }

    /** False for a match that is too far from sliding. */
    private boolean release(Match match) {
        if (degenerate.get(windowOf(match.point)).isEmpty()
                && degenerate.get(windowOf(match.members[0])).isEmpty()) {
            return true;
        }
        Vector3 normal = match.normal;
        Vector3 u = normal.cross(Math.abs(normal.x()) < 0.7 ? Matrix3.IDENTITY.x() : Matrix3.IDENTITY.y())
                .normalized();
        Vector3 v = normal.cross(u);
        double uu = EASE;
        double uv = 0;
        double vv = EASE;
        double un = 0;
        double vn = 0;
        double nn = 0;
        double size = 0;
        for (int i : new int[] {match.point, match.members[0]}) {
            Vector3 lever = placement.lever(i).times(1 / range);
            for (double[] motion : degenerate.get(windowOf(i))) {
                Vector3 moved = Vector3.of(motion, 0).plus(Vector3.of(motion, 3).cross(lever));
                double a = moved.dot(u);
                double b = moved.dot(v);
                double off = moved.dot(normal);
                uu += a * a;
                uv += a * b;
                vv += b * b;
                un += a * off;
                vn += b * off;
                nn += off * off;
                size += moved.dot(moved);
            }
        }
        double allowed = MOST_TILTS * Math.sqrt(match.tilt.dot(match.tilt) + match.crossTilt.dot(match.crossTilt));
        if (nn > allowed * allowed * Math.max(1, size)) {
            return false;
        }
        Vector3 change =
                u.times(uv * vn - vv * un).plus(v.times(uv * un - uu * vn)).times(1 / (uu * vv - uv * uv));
        if (change.norm() > 2 * allowed) {
            return false;
        }
        match.normal = normal.plus(change).normalized();
        return true;
    }

    private static void add(DMatrixRMaj sum, Vector3 lever, Vector3 direction, double weight) {
        double[] jacobian = Vectors.six(direction, lever.cross(direction));
        Matrices.addOuter(sum, weight, jacobian, jacobian);
    }

    private static List<double[]> degenerateMotions(DMatrixRMaj real, DMatrixRMaj noise, double least) {
        double trace = CommonOps_DDRM.trace(real);
        addEquals(noise, trace == 0 ? 1 : RIDGE * trace, CommonOps_DDRM.identity(noise.numRows));
        CholeskyDecomposition_F64<DMatrixRMaj> cholesky = DecompositionFactory_DDRM.chol(false);
        if (!cholesky.decompose(noise)) {
            throw new IllegalStateException("the normals' noise is not positive definite");
        }
        DMatrixRMaj whitening = Matrices.inverse(cholesky.getT(null));
        Svd ratios = Svd.of(mult(multTransA(whitening, real, null), whitening, null));
        List<DMatrixRMaj> motions = new ArrayList<>();
        for (int i = 0; i < real.numRows; i++) {
            if (ratios.values()[i] < least) {
                DMatrixRMaj motion = mult(whitening, new DMatrixRMaj(ratios.right(i)), null);
                motions.forEach(other -> addEquals(motion, -CommonOps_DDRM.dot(other, motion), other));
                NormOps_DDRM.normalizeF(motion);
                motions.add(motion);
            }
        }
        return motions.stream().map(motion -> Arrays.copyOf(motion.data, SIZE)).toList();
    }
}
