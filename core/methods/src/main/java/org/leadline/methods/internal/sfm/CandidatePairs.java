package org.leadline.methods.internal.sfm;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.KdTree;

/** Chooses the pairs of images that are worth matching. Beyond a few images, their number grows as the images' does. */
public final class CandidatePairs {
    private static final int FEW = 30;
    private static final int[] STEPS = {1, 2, 3, 4};
    private static final int[] BLIND_STEPS = {5, 6, 8, 12, 16, 24, 32};
    private static final int NEAREST = 10;
    private static final int SEARCHED = 400;
    private static final int OTHER_PASSES = 4;

    private CandidatePairs() {}

    /** For each image, its partners later in the sequence. */
    public static List<SortedSet<Integer>> of(List<Photo> photos) {
        int count = photos.size();
        List<SortedSet<Integer>> partners = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            partners.add(new TreeSet<>());
        }
        for (int i = 0; i < count; i++) {
            for (int step : STEPS) {
                add(partners, i, i + step);
            }
            if (photos.get(i).place() == null) {
                for (int step : count <= FEW ? IntStream.range(1, count).toArray() : BLIND_STEPS) {
                    add(partners, i, i + step);
                    add(partners, i, i - step);
                }
            }
        }
        addByDistance(photos, partners);
        return partners;
    }

    private static void addByDistance(List<Photo> photos, List<SortedSet<Integer>> partners) {
        int[] placed = IntStream.range(0, photos.size())
                .filter(i -> photos.get(i).place() != null)
                .toArray();
        List<Vector3> places =
                photos.stream().map(Photo::place).filter(Objects::nonNull).toList();
        if (places.isEmpty()) {
            return;
        }
        KdTree tree = new KdTree(
                places.stream().mapToDouble(Vector3::x).toArray(),
                places.stream().mapToDouble(Vector3::y).toArray(),
                places.stream().mapToDouble(Vector3::z).toArray(),
                placed.length);
        int[] near = new int[SEARCHED];
        for (int i = 0; i < placed.length; i++) {
            Vector3 here = places.get(i);
            IntToDoubleFunction distance = k -> k < 0 || k >= placed.length
                    ? Double.POSITIVE_INFINITY
                    : places.get(k).minus(here).norm();
            int found = tree.nearest(here.x(), here.y(), here.z(), SEARCHED, Double.POSITIVE_INFINITY, k -> true, near);
            int passes = 0;
            for (int rank = 0; rank < found && (rank <= NEAREST || passes < OTHER_PASSES); rank++) {
                int k = near[rank];
                // Where frames are dense the nearest are all of one line, so each other line gives its nearest too.
                boolean closestOfPass = Math.abs(k - i) > STEPS.length
                        && distance.applyAsDouble(k)
                                <= Math.min(distance.applyAsDouble(k - 1), distance.applyAsDouble(k + 1));
                passes += closestOfPass ? 1 : 0;
                if (rank <= NEAREST || closestOfPass) {
                    add(partners, placed[i], placed[k]);
                }
            }
        }
    }

    private static void add(List<SortedSet<Integer>> partners, int one, int other) {
        if (one != other && other >= 0 && other < partners.size()) {
            partners.get(Math.min(one, other)).add(Math.max(one, other));
        }
    }
}
