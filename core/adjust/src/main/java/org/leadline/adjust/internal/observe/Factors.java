package org.leadline.adjust.internal.observe;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.leadline.solver.internal.Factor;
import org.leadline.solver.internal.Loss;
import org.leadline.solver.internal.Noise;
import org.leadline.solver.internal.Problem;

/** One round's problem, which remembers what measurements may share an error that no model has. */
public final class Factors {
    /** Ways to order measurements so that neighbours err alike. */
    public enum Order {
        TIME,
        BEAM
    }

    /** A factor's number, and its place in an order. */
    public record Placed(int factor, double place) {}

    private final Problem problem = new Problem();
    private final Map<Order, List<Placed>> orders = new EnumMap<>(Order.class);

    /** For priors, and other factors that are no measurement. */
    public Problem problem() {
        return problem;
    }

    /** Adds a measurement that was made at a time, and returns its number. */
    public int add(Factor factor, Noise noise, Loss loss, double time) {
        int number = problem.add(factor, noise, loss);
        place(number, Order.TIME, time);
        return number;
    }

    public void place(int factor, Order order, double place) {
        orders.computeIfAbsent(order, first -> new ArrayList<>()).add(new Placed(factor, place));
    }

    public Collection<List<Placed>> orders() {
        return orders.values();
    }
}
