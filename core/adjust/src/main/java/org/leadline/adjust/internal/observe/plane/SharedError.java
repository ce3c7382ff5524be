package org.leadline.adjust.internal.observe.plane;

import java.util.ArrayList;
import java.util.List;

/**
 * The equations of points that share one error besides their own noise. Taking a share of their mean from each leaves them
 * independent, as in a random-effects model. Otherwise knots would turn and shift wildly to follow that error.
 */
final class SharedError {
    private record Equation(double[] row, double weight, Rows group) {}

    private final double variance;
    private final List<Equation> equations = new ArrayList<>();

    SharedError(double variance) {
        this.variance = variance;
    }

    /** The equation reaches its group by the next {@link #release}. */
    void add(double[] row, double weight, Rows group) {
        if (variance == 0) {
            group.add(row, weight);
        } else {
            equations.add(new Equation(row.clone(), weight, group));
        }
    }

    /** Those that are added afterwards share another error. */
    void release() {
        if (equations.isEmpty()) {
            return;
        }
        double[] sum = new double[equations.get(0).row.length];
        double weights = 0;
        for (Equation equation : equations) {
            weights += equation.weight;
            for (int c = 0; c < sum.length; c++) {
                sum[c] += equation.weight * equation.row[c];
            }
        }
        double share = (1 - 1 / Math.sqrt(1 + variance * weights)) / weights;
        for (Equation equation : equations) {
            for (int c = 0; c < sum.length; c++) {
                equation.row[c] -= share * sum[c];
            }
            equation.group.add(equation.row, equation.weight);
        }
        equations.clear();
    }
}
