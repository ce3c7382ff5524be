package org.leadline.adjust.internal.observe.plane;

import java.util.List;
import java.util.stream.IntStream;
import org.leadline.solver.internal.Block;
import org.leadline.solver.internal.Evaluation;
import org.leadline.solver.internal.Factor;

/** Points of one plane between two knots, linear about where they are: {@code r + J (x - x0)}, in few {@link Rows}. */
final class PlaneFactor implements Factor {
    private final List<Block> blocks;
    private final double[] start;
    private double[][] rows;

    /** Each row is whitened, and has its derivatives by the blocks' components in order, and then its present residual. */
    PlaneFactor(List<Block> blocks, double[][] rows) {
        this.blocks = blocks;
        this.rows = rows;
        start = values();
    }

    /** Takes the rows of the same points from another. */
    void follow(PlaneFactor other) {
        rows = other.rows;
    }

    @Override
    public int size() {
        return rows.length;
    }

    @Override
    public List<Block> blocks() {
        return blocks;
    }

    @Override
    public void evaluate(Evaluation out) {
        double[] values = values();
        for (int r = 0; r < rows.length; r++) {
            double[] row = rows[r];
            double residual = row[start.length];
            for (int column = 0; column < start.length; column++) {
                residual += row[column] * (values[column] - start[column]);
            }
            out.residual(r, residual);
            int column = 0;
            for (int b = 0; out.wantsJacobians() && b < blocks.size(); b++) {
                for (int c = 0; c < blocks.get(b).size(); c++) {
                    out.jacobian(b, r, c, row[column++]);
                }
            }
        }
    }

    private double[] values() {
        return blocks.stream()
                .flatMapToDouble(block -> IntStream.range(0, block.size()).mapToDouble(block::value))
                .toArray();
    }
}
