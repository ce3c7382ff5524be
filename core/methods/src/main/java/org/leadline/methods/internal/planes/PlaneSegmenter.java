package org.leadline.methods.internal.planes;

import static org.leadline.methods.internal.planes.Segmentation.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Scatter;

/**
 * Finds the flat surfaces in a cloud. Regions grow from the flattest patches of a sample, coplanar ones are joined,
 * and every point goes to the one nearby plane that it fits. All lengths come from the cloud's own spacing and noise.
 */
public final class PlaneSegmenter {
    // The first gives a room patches a hand wide. The second is the fewest that still leaves each wall a region.
    static final int FINEST_SAMPLE = 16_000;
    static final int COARSEST_SAMPLE = 1000;

    /** More than one patch holds. */
    static final int LEAST_POINTS = 30;

    // A patch's thickness over its breadth: at which its normal is good to a few degrees, at which it is still worth
    // growing from, and beyond which it is a ball of points.
    private static final double FLAT_PATCH = 0.25;
    private static final double FLAT_SEED = 0.4;
    private static final double SMOOTH_PATCH = 0.5;

    // The same of a whole region. One that is NOISY times thicker than the noise may be curved, so it must be far
    // wider.
    private static final double FLAT_PLANE = 0.25;
    private static final double FLAT_NOISY_PLANE = 0.04;
    private static final double NOISY = 3;

    // A patch's normal scatters by about ten degrees, and a region's is bent by a wrong mount of as many.
    private static final double ALIGNED = Math.cos(Math.toRadians(25));
    private static final double COPLANAR = Math.cos(Math.toRadians(10));

    /** Cuts off too little of the noise to bias the thickness. */
    private static final double BAND_SIGMAS = 4;

    /** A step between two regions then stays within their noise. */
    private static final double JOINED_GROWTH = 1.3;

    /** Of the sample. Smaller regions arise by chance on clutter. */
    private static final double LEAST_SHARE = 0.003;

    // A cloud without noise still has rounding.
    private static final double LEAST_NOISE_PER_BREADTH = 1e-4;

    private final Patches patches;
    private final double noise;
    private final int[] regionOf;

    private PlaneSegmenter(Patches patches, double warp) {
        this.patches = patches;
        noise = Math.max(
                patches.median(Plane::thickness),
                Math.max(warp, LEAST_NOISE_PER_BREADTH) * patches.median(Plane::breadth));
        regionOf = new int[patches.points.length];
        Arrays.fill(regionOf, NONE);
    }

    /** The planes, largest first; perhaps none. A point that fits two, as along an edge, goes to neither. */
    public static Segmentation segment(double[] x, double[] y, double[] z, int count) {
        return segment(i -> new Vector3(x[i], y[i], z[i]), count, FINEST_SAMPLE, 0);
    }

    /**
     * @param sample the most points to grow regions on
     * @param warp how far a surface may bend beyond its noise, as a share of a patch's breadth
     */
    static Segmentation segment(IntFunction<Vector3> cloud, int count, int sample, double warp) {
        if (count < LEAST_POINTS) {
            return Segmentation.fit(IntStream.range(0, count).map(i -> NONE).toArray(), cloud);
        }
        int size = Math.min(sample, count);
        Patches patches = Patches.of(cloud, count, size);
        // A patch no wider than its surface is thick has no normal.
        while (size / 2 >= COARSEST_SAMPLE && patches.median(Plane::roughness) > FLAT_PATCH) {
            size /= 2;
            patches = Patches.of(cloud, count, size);
        }
        PlaneSegmenter segmenter = new PlaneSegmenter(patches, warp);
        return segmenter.assign(cloud, count, segmenter.join(segmenter.growAll()));
    }

    private List<List<Integer>> growAll() {
        List<Integer> seeds = IntStream.range(0, regionOf.length)
                .filter(i -> patches.planes[i].roughness() < FLAT_SEED)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> patches.planes[i].roughness()))
                .toList();
        List<List<Integer>> regions = new ArrayList<>();
        boolean[] tried = new boolean[regionOf.length];
        for (int seed : seeds) {
            if (tried[seed]) {
                continue;
            }
            List<Integer> region = grow(seed, regions.size());
            region.forEach(member -> tried[member] = true);
            if (region.size() >= Math.max(LEAST_POINTS, LEAST_SHARE * regionOf.length)
                    && isFlat(fit(region))
                    && isSmooth(region)) {
                regions.add(region);
            } else {
                region.forEach(member -> regionOf[member] = NONE);
            }
        }
        return regions;
    }

    /** A strip of a pillar is narrow, and thicker than the noise. A far wall may be as thick, but is wide. */
    private boolean isFlat(Plane plane) {
        return plane.roughness() < (plane.thickness() < NOISY * noise ? FLAT_PLANE : FLAT_NOISY_PLANE);
    }

    /** A slice of fog is as flat as its band makes it, but the patches in it are round. */
    private boolean isSmooth(List<Integer> region) {
        long smooth = region.stream()
                .filter(member -> patches.planes[member].roughness() < SMOOTH_PATCH)
                .count();
        return 2 * smooth > region.size();
    }

    private List<Integer> grow(int seed, int number) {
        List<Integer> region = new ArrayList<>(List.of(seed));
        regionOf[seed] = number;
        Plane plane = patches.planes[seed];
        double band = BAND_SIGMAS * Math.max(noise, plane.thickness());
        int next = 0;
        while (next < region.size()) {
            for (int candidate : patches.neighbours[region.get(next++)]) {
                if (regionOf[candidate] == NONE
                        && plane.alignment(patches.planes[candidate]) > ALIGNED
                        && Math.abs(plane.fit().distance(patches.points[candidate])) < band) {
                    regionOf[candidate] = number;
                    region.add(candidate);
                }
            }
            if (region.size() > 1.5 * plane.points()) {
                // What the earlier fit turned away gets another chance.
                plane = fit(region);
                next = 0;
            }
        }
        return region;
    }

    /** Joins the regions that are hardly thicker together than apart, such as a floor on both sides of a shadow. */
    private List<Plane> join(List<List<Integer>> regions) {
        regions.sort(Comparator.comparingInt(region -> -region.size()));
        List<Plane> planes = new ArrayList<>();
        List<List<Integer>> joined = new ArrayList<>();
        for (List<Integer> region : regions) {
            Plane own = fit(region);
            int home = 0;
            while (home < planes.size() && !belongs(region, own, planes.get(home))) {
                home++;
            }
            if (home == planes.size()) {
                joined.add(region);
                planes.add(own);
            } else {
                joined.get(home).addAll(region);
                planes.set(home, fit(joined.get(home)));
            }
            for (int member : region) {
                regionOf[member] = home;
            }
        }
        return planes;
    }

    private boolean belongs(List<Integer> region, Plane own, Plane larger) {
        if (own.alignment(larger) < COPLANAR) {
            return false;
        }
        double squares = 0;
        for (int member : region) {
            squares += Math.pow(larger.fit().distance(patches.points[member]), 2);
        }
        return Math.sqrt(squares / region.size()) < JOINED_GROWTH * Math.max(noise, own.thickness());
    }

    private Segmentation assign(IntFunction<Vector3> cloud, int count, List<Plane> planes) {
        int[][] nearby = Arrays.stream(patches.neighbours).map(this::regionsOf).toArray(int[][]::new);
        int[] labels = IntStream.range(0, count)
                .parallel()
                .map(i -> {
                    Vector3 point = cloud.apply(i);
                    return choose(point, nearby[patches.nearest(point, 1)[0]], planes);
                })
                .toArray();
        return Segmentation.fit(Segmentation.ranked(labels, LEAST_POINTS), cloud);
    }

    private int[] regionsOf(int[] members) {
        BitSet regions = new BitSet();
        for (int member : members) {
            if (regionOf[member] != NONE) {
                regions.set(regionOf[member]);
            }
        }
        return regions.stream().toArray();
    }

    private int choose(Vector3 point, int[] candidates, List<Plane> planes) {
        int chosen = NONE;
        for (int candidate : candidates) {
            Plane plane = planes.get(candidate);
            if (Math.abs(plane.fit().distance(point)) < BAND_SIGMAS * Math.max(noise, plane.thickness())) {
                if (chosen != NONE && plane.alignment(planes.get(chosen)) < COPLANAR) {
                    return NONE;
                }
                // Between layers of one surface, the larger takes the point.
                chosen = chosen == NONE ? candidate : Math.min(chosen, candidate);
            }
        }
        return chosen;
    }

    private Plane fit(List<Integer> region) {
        Scatter scatter = new Scatter();
        region.forEach(member -> scatter.add(patches.points[member]));
        return Plane.of(scatter);
    }
}
