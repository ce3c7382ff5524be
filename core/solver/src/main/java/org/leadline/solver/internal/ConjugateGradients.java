package org.leadline.solver.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.leadline.geometry.internal.numeric.Matrices;

/** A Gauss-Newton step for a problem with an {@link Entanglement}, by preconditioned conjugate gradients. */
final class ConjugateGradients {
    private static final double TOLERANCE = 1e-6;

    private final NormalEquations equations;
    private final Entanglement entanglement;
    private final double[] ownMatrix;
    /** Each of the entanglement's components in the equations; -1 where it is held. */
    private final int[] places;

    /** The equations are linearised, and get the preconditioner added. */
    ConjugateGradients(NormalEquations equations, Entanglement entanglement) {
        this.equations = equations;
        this.entanglement = entanglement;
        ownMatrix = equations.matrix.values.clone();
        places = entanglement.blocks().stream()
                .flatMapToInt(block -> IntStream.range(0, block.size())
                        .map(c -> block.isHeld(c) ? -1 : equations.matrix.start[equations.ordering.place(block)] + c))
                .toArray();
        entanglement.precondition(equations::addInformation);
    }

    /** The equations must have been factored since. */
    double[] solve(int maxIterations) {
        double[] rest = equations.gradient.clone();
        addTo(rest, entanglement.gradient());
        Arrays.setAll(rest, i -> -rest[i]);
        double[] step = new double[rest.length];
        double[] direction = new double[rest.length];
        double before = Double.POSITIVE_INFINITY;
        double fall = 0;
        for (int iteration = 0; iteration < maxIterations; iteration++) {
            double[] eased = rest.clone();
            equations.solve(eased);
            double size = Matrices.dot(rest, eased);
            if (size <= TOLERANCE * fall) {
                break;
            }
            double kept = size / before;
            Arrays.setAll(direction, i -> eased[i] + kept * direction[i]);
            double[] product = times(direction);
            double length = size / Matrices.dot(direction, product);
            Arrays.setAll(step, i -> step[i] + length * direction[i]);
            Arrays.setAll(rest, i -> rest[i] - length * product[i]);
            fall += length * size;
            before = size;
        }
        return step;
    }

    private double[] times(double[] vector) {
        double[] product = equations.matrix.times(ownMatrix, vector);
        double[] entangled =
                Arrays.stream(places).mapToDouble(at -> at < 0 ? 0 : vector[at]).toArray();
        addTo(product, entanglement.times(entangled));
        return product;
    }

    private void addTo(double[] sum, double[] entangled) {
        for (int i = 0; i < places.length; i++) {
            if (places[i] >= 0) {
                sum[places[i]] += entangled[i];
            }
        }
    }
}
