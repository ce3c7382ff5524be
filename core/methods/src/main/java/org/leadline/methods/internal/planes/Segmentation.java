package org.leadline.methods.internal.planes;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Scatter;

/**
 * Points divided among planes.
 *
 * @param labels for each point its place in {@code planes}, or {@link #NONE}
 */
public record Segmentation(int[] labels, List<Plane> planes) {
    public static final int NONE = -1;

    /** Fits a plane to each label from zero up, all of which must occur. */
    static Segmentation fit(int[] labels, IntFunction<Vector3> points) {
        List<Scatter> scatters = Stream.generate(Scatter::new)
                .limit(Arrays.stream(labels).max().orElse(NONE) + 1L)
                .toList();
        for (int i = 0; i < labels.length; i++) {
            if (labels[i] != NONE) {
                scatters.get(labels[i]).add(points.apply(i));
            }
        }
        return new Segmentation(labels, scatters.stream().map(Plane::of).toList());
    }

    /** Renumbers labels by falling size, without those on fewer than {@code least} points. */
    static int[] ranked(int[] labels, int least) {
        int[] sizes = new int[Arrays.stream(labels).max().orElse(NONE) + 1];
        Arrays.stream(labels).filter(label -> label != NONE).forEach(label -> sizes[label]++);
        Integer[] order = new Integer[sizes.length];
        Arrays.setAll(order, label -> label);
        Arrays.sort(order, (a, b) -> Integer.compare(sizes[b], sizes[a]));
        int[] rank = new int[sizes.length];
        for (int place = 0; place < order.length; place++) {
            rank[order[place]] = sizes[order[place]] < least ? NONE : place;
        }
        return Arrays.stream(labels)
                .map(label -> label == NONE ? NONE : rank[label])
                .toArray();
    }

    /** How many points lie on a plane. */
    public int points() {
        return planes.stream().mapToInt(Plane::points).sum();
    }

    /** The RMS distance of those points from their planes; NaN if there are none. */
    public double thickness() {
        return Math.sqrt(planes.stream()
                        .mapToDouble(plane -> plane.points() * plane.thickness() * plane.thickness())
                        .sum()
                / points());
    }
}
