package org.leadline.methods.internal.planes;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.KdTree;
import org.leadline.geometry.internal.Scatter;
import org.leadline.geometry.internal.numeric.Quantiles;

/** A random sample of a cloud, with the plane through each point's neighbours. Fewer points make wider patches. */
final class Patches {
    /** Enough for a normal despite a few strays, and few enough to keep clear of most edges. */
    private static final int NEIGHBOURS = 24;

    /** Enough to map the density, which changes slowly. */
    private static final int PILOT = 1000;

    /** So that a part six times sparser than the mean still gets its share. */
    private static final int CANDIDATES_PER_POINT = 6;

    /** Allows for a cloud of which a seventh is strays. */
    private static final double EVENED_SHARE = 0.85;

    /** Each uncovers strays that worse ones hid; a fourth finds hardly any. */
    private static final int TRIMS = 3;

    // A stray is about 2.7 sigmas out, and also clear of the patch.
    private static final double STRAY_MEDIANS = 4;
    private static final double STRAY_BREADTHS = 0.5;

    final Vector3[] points;
    final int[][] neighbours;
    final Plane[] planes;
    private final KdTree tree;

    private Patches(Vector3[] points) {
        this.points = points;
        tree = new KdTree(axis(Vector3::x), axis(Vector3::y), axis(Vector3::z), points.length);
        neighbours = new int[points.length][];
        planes = new Plane[points.length];
        IntStream.range(0, points.length).parallel().forEach(i -> {
            neighbours[i] = nearest(points[i], NEIGHBOURS);
            planes[i] = fitWithoutStrays(neighbours[i]);
        });
    }

    /** Of at most about {@code wanted} points, spread by area: a scanner crowds its points on what is near. */
    static Patches of(IntFunction<Vector3> cloud, int count, int wanted) {
        SplittableRandom random = new SplittableRandom(1);
        Patches pilot = new Patches(draw(cloud, count, PILOT, random));
        Vector3[] candidates = draw(cloud, count, CANDIDATES_PER_POINT * wanted, random);
        double[] areas = Arrays.stream(candidates)
                .parallel()
                .mapToDouble(point -> Math.pow(pilot.planes[pilot.nearest(point, 1)[0]].breadth(), 2))
                .toArray();
        // The sparsest points are as likely strays as surface, and get no more than their neighbours in rank.
        double widest = Quantiles.upper(Arrays.stream(areas), EVENED_SHARE);
        double total = Arrays.stream(areas).map(area -> Math.min(area, widest)).sum();
        Vector3[] even = IntStream.range(0, areas.length)
                .filter(i -> random.nextDouble() * total <= wanted * Math.min(areas[i], widest))
                .mapToObj(i -> candidates[i])
                .toArray(Vector3[]::new);
        return even.length < NEIGHBOURS ? pilot : new Patches(even);
    }

    private static Vector3[] draw(IntFunction<Vector3> cloud, int count, int wanted, SplittableRandom random) {
        IntStream drawn = IntStream.range(0, count).filter(i -> random.nextInt(count) < wanted);
        return drawn.mapToObj(cloud).toArray(Vector3[]::new);
    }

    private Plane fitWithoutStrays(int[] members) {
        Scatter all = new Scatter();
        for (int member : members) {
            all.add(points[member]);
        }
        Plane plane = Plane.of(all);
        double[] residuals = new double[members.length];
        for (int pass = 0; pass < TRIMS; pass++) {
            for (int i = 0; i < members.length; i++) {
                residuals[i] = Math.abs(plane.fit().distance(points[members[i]]));
            }
            double median = Quantiles.upper(Arrays.stream(residuals), 0.5);
            // A second layer of the surface is no stray: it is the thickness that is being measured.
            double limit = Math.max(STRAY_MEDIANS * median, STRAY_BREADTHS * plane.breadth());
            if (Arrays.stream(residuals).filter(residual -> residual <= limit).count() >= plane.points()) {
                break;
            }
            Scatter kept = new Scatter();
            for (int i = 0; i < members.length; i++) {
                if (residuals[i] <= limit) {
                    kept.add(points[members[i]]);
                }
            }
            plane = Plane.of(kept);
        }
        return plane;
    }

    int[] nearest(Vector3 point, int most) {
        int[] found = new int[most];
        return Arrays.copyOf(
                found, tree.nearest(point.x(), point.y(), point.z(), most, Double.POSITIVE_INFINITY, i -> true, found));
    }

    double median(ToDoubleFunction<Plane> figure) {
        return Quantiles.upper(Arrays.stream(planes).mapToDouble(figure), 0.5);
    }

    private double[] axis(ToDoubleFunction<Vector3> coordinate) {
        return Arrays.stream(points).mapToDouble(coordinate).toArray();
    }
}
