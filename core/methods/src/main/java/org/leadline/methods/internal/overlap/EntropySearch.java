package org.leadline.methods.internal.overlap;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.leadline.adjust.internal.observe.overlap.Survey;
import org.leadline.adjust.internal.parameter.Parameter;
import org.leadline.adjust.internal.parameter.Unit;
import org.leadline.adjust.internal.passes.Passes;
import org.leadline.adjust.internal.passes.Revisits;
import org.leadline.adjust.internal.passes.Subsample;
import org.leadline.methods.internal.passes.Powell;

/** The measure of Elseberg, Borrmann and Nuechter (2013, section 3), minimised by Powell's method. */
final class EntropySearch {
    // What a pair at the greatest distance adds, relative to a perfect one; the paper's r.
    private static final double FARTHEST_SHARE = 0.01;
    // The tolerances are shares of the measure, which a hundredth of a degree changes by about a millionth.
    private static final Powell POWELL = new Powell(1e-5, Double.MIN_NORMAL, 1e-7, 1e-7, 12);
    /** For each scanner. Each level halves the voxels. */
    private static final int[] LEVEL_POINTS = {5_000, 20_000, 80_000};
    // The paper's d_max: at first as far as a guess that is ten degrees off moves a point, and then about a patch's
    // width.
    private static final double FIRST_FARTHEST_IN_RANGES = 0.3;
    private static final double FARTHEST_IN_VOXELS = 3;

    private final Survey survey;
    private final Revisits revisits;
    private final Runnable heartbeat;

    /** It calls {@code heartbeat} at every evaluation. */
    EntropySearch(Survey survey, Revisits revisits, Runnable heartbeat) {
        this.survey = survey;
        this.revisits = revisits;
        this.heartbeat = heartbeat;
    }

    /** Finds the mounts' estimated components again, from their guesses. */
    void search() {
        List<Parameter> free = survey.sensors().stream()
                .flatMap(sensor -> sensor.parameters().all().stream())
                .filter(each -> each.quantity().isOfMount() && each.state() == Parameter.State.ESTIMATED)
                .toList();
        free.forEach(each -> each.set(0));
        double first = FIRST_FARTHEST_IN_RANGES * survey.usualRange();
        minimise(
                subsample(0).points(),
                first,
                free.stream()
                        .filter(each -> each.quantity().unit() == Unit.DEGREES)
                        .toList());
        for (int level = 0; level < LEVEL_POINTS.length; level++) {
            Subsample sample = subsample(level);
            minimise(sample.points(), FARTHEST_IN_VOXELS * sample.voxel(), free);
        }
    }

    /** Leaves these parameters at the minimum. */
    void minimise(int[] points, double farthest, List<Parameter> free) {
        double[] start = free.stream().mapToDouble(Parameter::value).toArray();
        Consumer<double[]> move = step -> IntStream.range(0, start.length)
                .forEach(i -> free.get(i).set(start[i] + step[i] * free.get(i).shownBelow()));
        if (!free.isEmpty()) {
            move.accept(POWELL.minimise(start.length, step -> {
                heartbeat.run();
                move.accept(step);
                return entropy(points, farthest);
            }));
        }
    }

    /** Equation 5 without its constant factor. */
    double entropy(int[] points, double farthest) {
        Passes passes = new Passes(survey.place(points), revisits.separation());
        double variance = -farthest * farthest / (2 * Math.log(FARTHEST_SHARE));
        double[] terms = new double[points.length];
        Arrays.parallelSetAll(terms, i -> {
            int stretch = passes.nearestStretch(i, farthest);
            return stretch == Passes.NONE
                    ? 0
                    : Math.exp(
                            -passes.cloud.squaredDistance(i, passes.nearestIn(stretch, i, farthest)) / (2 * variance));
        });
        return -Arrays.stream(terms).sum();
    }

    private Subsample subsample(int level) {
        return Subsample.of(
                survey.size(),
                survey::place,
                revisits,
                LEVEL_POINTS[level] * survey.sensors().size());
    }
}
