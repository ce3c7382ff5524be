package org.leadline.methods.internal.assess;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.PlaneFit;
import org.leadline.geometry.internal.Remedy;
import org.leadline.geometry.internal.Sphere;
import org.leadline.geometry.internal.SphereFit;

/**
 * Where a sphere of a known radius may be. Each small patch of surface votes for the two places one radius along its
 * normal. A sphere's votes meet in a point, while a pipe's spread along a line and a floor's over a plane.
 */
final class SphereSearch {
    private static final int CELLS_PER_RADIUS = 4;
    private static final int MOST_CELLS = 4_000_000;
    private static final int CELLS_FOR_NORMAL = 5;
    private static final int CELLS_OF_LONE_SPHERE = 2000;
    private static final int MOST_PEAKS = 2000;
    private static final int MOST_GUESSES = 16;

    private record Peak(Vector3 centre, double votes) {}

    private final double radius;
    private final CellGrid patches;

    SphereSearch(double radius) {
        this.radius = radius;
        patches = new CellGrid(radius / CELLS_PER_RADIUS);
    }

    void add(Vector3 point) {
        patches.add(point);
        if (patches.size() > MOST_CELLS) {
            throw new NoSphereException("the cloud is too wide to search for a sphere this small. Say roughly where its"
                    + " centre is with " + Remedy.NEAR_POINT.words() + ".");
        }
    }

    /** The likeliest first. */
    List<Sphere> guesses() {
        List<Sphere> guesses = new ArrayList<>();
        for (Peak peak : peaks(votes())) {
            if (guesses.size() < MOST_GUESSES && guesses.stream().allMatch(guess -> guess.distance(peak.centre) > 0)) {
                guesses.add(new Sphere(peak.centre, radius));
            }
        }
        // A cloud of nothing but the sphere may be too sparse for normals.
        if (patches.size() <= CELLS_OF_LONE_SPHERE) {
            SphereFit.algebraic(IntStream.range(0, patches.size())
                            .mapToObj(patches::centroid)
                            .toList())
                    .ifPresent(guesses::add);
        }
        return guesses;
    }

    private CellGrid votes() {
        CellGrid votes = new CellGrid(radius / CELLS_PER_RADIUS);
        for (int patch = 0; patch < patches.size(); patch++) {
            List<Integer> neighbours = patches.around(patch, 1);
            if (neighbours.size() < CELLS_FOR_NORMAL) {
                neighbours = patches.around(patch, 2);
            }
            if (neighbours.size() >= CELLS_FOR_NORMAL) {
                List<Vector3> near = neighbours.stream().map(patches::centroid).toList();
                Vector3 reach = PlaneFit.of(near).normal().times(radius);
                votes.add(patches.centroid(patch).plus(reach));
                votes.add(patches.centroid(patch).minus(reach));
            }
        }
        return votes;
    }

    private static List<Peak> peaks(CellGrid votes) {
        Comparator<Peak> byVotes = Comparator.comparingDouble(Peak::votes);
        PriorityQueue<Peak> best = new PriorityQueue<>(byVotes);
        for (int cell = 0; cell < votes.size(); cell++) {
            double count = votes.count(cell);
            if (count < 3) {
                continue;
            }
            List<Integer> neighbours = votes.around(cell, 1);
            if (neighbours.stream().allMatch(other -> votes.count(other) <= count)) {
                double support = neighbours.stream().mapToDouble(votes::count).sum();
                best.add(new Peak(votes.centroid(cell), support));
                if (best.size() > MOST_PEAKS) {
                    best.remove();
                }
            }
        }
        return best.stream().sorted(byVotes.reversed()).toList();
    }
}
