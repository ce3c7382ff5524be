package org.leadline.methods.internal.passes;

import org.hipparchus.analysis.MultivariateFunction;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.noderiv.PowellOptimizer;

/** Powell's method, with the relative and absolute tolerances of a sweep and of a line search. */
public record Powell(double relative, double absolute, double lineRelative, double lineAbsolute, int mostSweeps) {
    /** Starts with all the unknowns at zero. */
    public double[] minimise(int unknowns, MultivariateFunction cost) {
        InitialGuess zero = new InitialGuess(new double[unknowns]);
        return new PowellOptimizer(relative, absolute, lineRelative, lineAbsolute, (sweep, a, b) -> sweep >= mostSweeps)
                .optimize(MaxEval.unlimited(), new ObjectiveFunction(cost), GoalType.MINIMIZE, zero)
                .getPoint();
    }
}
