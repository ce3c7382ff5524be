package org.leadline.adjust.internal.observe.overlap;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.leadline.adjust.internal.observe.Factors;
import org.leadline.solver.internal.Block;
import org.leadline.solver.internal.Evaluation;
import org.leadline.solver.internal.Factor;
import org.leadline.solver.internal.Loss;
import org.leadline.solver.internal.Noise;

/** The matches that follow the same blocks in one slice of time, linear in those blocks' steps. */
final class MatchFactor implements Factor {
    /** Finer than the check against resampling groups them, even where there are no knots to part them. */
    private static final int SLICES = 200;

    private final List<Block> blocks;
    private final List<MatchRow> rows;
    private final double[][] start;

    private MatchFactor(List<MatchRow> rows, List<Block> all) {
        this.rows = rows;
        blocks = Arrays.stream(rows.get(0).blocks, 0, rows.get(0).size())
                .mapToObj(all::get)
                .toList();
        start = new double[blocks.size()][];
        for (int b = 0; b < start.length; b++) {
            start[b] = new double[blocks.get(b).size()];
            Arrays.setAll(start[b], blocks.get(b)::value);
        }
    }

    /** The matches are in the order of their points. */
    static List<MatchFactor> all(Placement placement, List<Match> matches) {
        List<MatchRow> rows = matches.parallelStream()
                .map(match -> new MatchRow(placement, match))
                .toList();
        Map<IntBuffer, List<MatchRow>> groups = new LinkedHashMap<>();
        for (int r = 0; r < rows.size(); r++) {
            int[] key = Arrays.copyOf(rows.get(r).blocks, rows.get(r).size() + 1);
            key[key.length - 1] = (int) ((long) r * SLICES / rows.size());
            groups.computeIfAbsent(IntBuffer.wrap(key), first -> new ArrayList<>())
                    .add(rows.get(r));
        }
        List<Block> all = MatchRow.blocksOf(placement);
        return groups.values().stream()
                .map(group -> new MatchFactor(group, all))
                .toList();
    }

    void addTo(Factors factors) {
        factors.add(this, Noise.unit(size()), Loss.SQUARED, rows.get(0).time);
    }

    /** The square of how far its first residual has moved since it was linearised. */
    double squaredChange() {
        return Math.pow(change(rows.get(0), steps()), 2);
    }

    @Override
    public int size() {
        return rows.size();
    }

    @Override
    public List<Block> blocks() {
        return blocks;
    }

    @Override
    public void evaluate(Evaluation out) {
        double[][] steps = steps();
        for (int r = 0; r < rows.size(); r++) {
            MatchRow row = rows.get(r);
            out.residual(r, row.residual + change(row, steps));
            for (int b = 0; b < steps.length && out.wantsJacobians(); b++) {
                out.jacobian(b, r, row.jacobian[b]);
            }
        }
    }

    private double[][] steps() {
        double[][] steps = new double[start.length][];
        for (int b = 0; b < steps.length; b++) {
            steps[b] = new double[start[b].length];
            for (int c = 0; c < steps[b].length; c++) {
                steps[b][c] = blocks.get(b).value(c) - start[b][c];
            }
        }
        return steps;
    }

    private static double change(MatchRow row, double[][] steps) {
        double sum = 0;
        for (int b = 0; b < steps.length; b++) {
            for (int c = 0; c < steps[b].length; c++) {
                sum += row.jacobian[b][c] * steps[b][c];
            }
        }
        return sum;
    }
}
