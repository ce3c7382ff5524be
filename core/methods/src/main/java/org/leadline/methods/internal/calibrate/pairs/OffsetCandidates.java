package org.leadline.methods.internal.calibrate.pairs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Track;
import org.leadline.geometry.internal.numeric.Quantiles;

/**
 * Offsets worth a closer look, among all at which the two tracks overlap. How far a vehicle turns in two seconds does
 * not depend on the mount, and how far it travels hardly does, so those are slid along the navigation.
 */
public final class OffsetCandidates {
    /** Seconds: long enough for the motion to outgrow the noise, and too short for drift. */
    private static final double LAG = 2;

    /** Each is slid along the whole navigation, and so many average the noise to a tenth. */
    private static final int PROBES = 120;

    /** More than a day at the finest step, in 56 MB. */
    private static final int MOST_CELLS = 1_000_000;

    /** A cell holds a position and a quaternion. */
    private static final int WIDTH = 7;

    /** A repeating motion gives a few rivals, and each costs a closed form. */
    private static final int PER_SIGNAL = 4;

    /** Seconds. Nearer offsets lie in one valley, and would be polished to the same answer. */
    private static final double APART = 1;

    private final double step;
    private final double firstOffset;
    private final double[][] scores;

    public OffsetCandidates(Track navigation, Track camera) {
        double longest = Math.max(navigation.endTime() - navigation.startTime(), camera.endTime() - camera.startTime());
        step = Math.max(OffsetSearch.STEP, longest / MOST_CELLS);
        int cells = (int) ((navigation.endTime() - navigation.startTime()) / step) + 1;
        double[] grid = new double[WIDTH * cells];
        Arrays.fill(grid, Double.NaN);
        for (int cell = 0; cell < cells; cell++) {
            double time = navigation.startTime() + cell * step;
            if (navigation.covers(time)) {
                put(navigation.at(time), grid, cell);
            }
        }
        int cameraCells = cell(camera, camera.size() - 1);
        firstOffset = navigation.startTime() - camera.startTime() - cameraCells * step;
        scores = new double[2][cells + cameraCells];
        int[] counts = new int[cells + cameraCells];
        List<Probe> probes = probes(camera);
        // A wrong pose costs no more than a typical motion.
        double turnCap = Quantiles.median(probes, Probe::turn);
        double travelCap = Quantiles.median(probes, Probe::travel);
        for (Probe probe : probes) {
            for (int cell = 0; cell + probe.length < cells; cell++) {
                double turn = Math.abs(turn(grid, cell, cell + probe.length) - probe.turn);
                if (!Double.isNaN(turn)) {
                    int shift = cell - probe.cell + cameraCells;
                    counts[shift]++;
                    scores[0][shift] += Math.min(turnCap, turn);
                    scores[1][shift] +=
                            Math.min(travelCap, Math.abs(travel(grid, cell, cell + probe.length) - probe.travel));
                }
            }
        }
        // A few poses fit anything, so an offset must keep a fair part of the overlap.
        double fewest = Math.max(3, Arrays.stream(counts).max().orElseThrow() / 4.0);
        for (double[] score : scores) {
            Arrays.setAll(score, i -> counts[i] < fewest ? Double.POSITIVE_INFINITY : score[i] / counts[i]);
        }
    }

    private record Probe(int cell, int length, double turn, double travel) {}

    /** The best few anywhere, and the best near the guess, which repeated motion might crowd out. */
    public List<Double> around(double guess) {
        List<Double> found = new ArrayList<>();
        for (double[] score : scores) {
            for (double window : new double[] {OffsetSearch.NEAR, 10 * OffsetSearch.NEAR}) {
                addBest(score, found, offset -> Math.abs(offset - guess) <= window);
            }
            for (int k = 0; k < PER_SIGNAL; k++) {
                addBest(score, found, offset -> true);
            }
        }
        return found;
    }

    private void addBest(double[] score, List<Double> found, DoublePredicate allowed) {
        double least = Double.POSITIVE_INFINITY;
        double best = Double.NaN;
        for (int i = 0; i < score.length; i++) {
            double offset = firstOffset + i * step;
            if (score[i] < least
                    && allowed.test(offset)
                    && found.stream().allMatch(other -> Math.abs(other - offset) > APART)) {
                least = score[i];
                best = offset;
            }
        }
        if (!Double.isNaN(best)) {
            found.add(best);
        }
    }

    private List<Probe> probes(Track camera) {
        List<Probe> probes = new ArrayList<>();
        int count = Math.min(PROBES, camera.size() - 1);
        double[] ends = new double[2 * WIDTH];
        for (int k = 0; k < count; k++) {
            int from = (int) ((long) k * (camera.size() - 1) / count);
            int to = Math.max(from + 1, camera.indexAtOrBefore(camera.time(from) + LAG));
            put(camera.pose(from), ends, 0);
            put(camera.pose(to), ends, 1);
            probes.add(new Probe(
                    cell(camera, from), cell(camera, to) - cell(camera, from), turn(ends, 0, 1), travel(ends, 0, 1)));
        }
        return probes;
    }

    private int cell(Track camera, int index) {
        return (int) Math.round((camera.time(index) - camera.startTime()) / step);
    }

    private static void put(Pose pose, double[] grid, int cell) {
        System.arraycopy(pose.translation().toArray(), 0, grid, WIDTH * cell, 3);
        System.arraycopy(pose.rotation().quaternion(), 0, grid, WIDTH * cell + 3, 4);
    }

    /** The sine of half the angle. */
    private static double turn(double[] grid, int from, int to) {
        double cosine = 0;
        for (int k = 3; k < WIDTH; k++) {
            cosine += grid[WIDTH * from + k] * grid[WIDTH * to + k];
        }
        return Math.sqrt(Math.abs(1 - cosine * cosine));
    }

    private static double travel(double[] grid, int from, int to) {
        double squared = 0;
        for (int k = 0; k < 3; k++) {
            double along = grid[WIDTH * to + k] - grid[WIDTH * from + k];
            squared += along * along;
        }
        return Math.sqrt(squared);
    }
}
