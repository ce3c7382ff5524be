package org.leadline.adjust.internal.observe.acoustic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.leadline.adjust.internal.observe.Factors;
import org.leadline.adjust.internal.observe.Fit;
import org.leadline.adjust.internal.observe.Observation;
import org.leadline.adjust.internal.parameter.Parameters;
import org.leadline.adjust.internal.parameter.Prior;
import org.leadline.adjust.internal.parameter.Priors;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.AcousticFix;
import org.leadline.solver.internal.Covariance;
import org.leadline.solver.internal.Loss;
import org.leadline.solver.internal.Noise;

/** Ranges, USBL fixes and position fixes, with their constant errors, their noise and their outliers. */
public final class AcousticFixes implements Observation {
    /** How multipath is kept from pulling. The scales keep 95 % of the efficiency, with one component and with three. */
    public enum Screening {
        /** Huber's loss, which finds its way from a poor start. No noise is learnt: multipath would pass for it. */
        FORGIVING,
        /** Cauchy's. */
        STRICT,
        /** Least squares on the fixes that are no outliers, which gives true sigmas. */
        REJECTING;

        private Loss loss(boolean ofRange) {
            return switch (this) {
                case FORGIVING -> new Loss.Huber(ofRange ? 1.5 : 2.1);
                case STRICT -> new Loss.Cauchy(ofRange ? 2.5 : 3.5);
                case REJECTING -> Loss.SQUARED;
            };
        }
    }

    /** A good fix is beyond these about once in 2,000, with one and with three components. */
    private static final double[] OUTLIER_CHI_SQUARED = {12, 18};

    /** Of the fixes. About so many lie so near the limit that any new weight moves them across it. */
    private static final double BORDERLINE_SHARE = 0.01;

    /** Within so many sigmas of level, a range cannot tell above from below, and a change of depth only lengthens it. */
    private static final double LEVEL_SIGMAS = 3;

    private final List<Station> stations;
    private final AcousticErrors errors;
    private final FixNoise noise;
    private final Set<AcousticFix> outliers = new HashSet<>();
    /** The ends that a direction or a position reaches. */
    private final Set<Integer> sighted = new HashSet<>();
    /** The beacons whose depth is held. */
    private final Set<Integer> level = new HashSet<>();

    private List<AcousticFix> fixes;
    private Screening screening = Screening.STRICT;
    private List<FixFactor> added = List.of();
    /** Each one's number in the problem; negative for an outlier. */
    private int[] numbers = {};

    private boolean isSettled = true;

    /** The fixes are in order of time, and their ends number the stations. Each has a distance, and a stamp that its tracks cover. */
    public AcousticFixes(List<Station> stations, List<AcousticFix> fixes, Priors priors) {
        this.stations = List.copyOf(stations);
        this.fixes = List.copyOf(fixes);
        errors = new AcousticErrors(stations, fixes, priors);
        noise = new FixNoise(fixes);
        fixes.stream()
                .filter(fix -> fix.kind() != AcousticFix.Kind.RANGE)
                .forEach(fix -> sighted.addAll(List.of(fix.from(), fix.to())));
    }

    public AcousticErrors errors() {
        return errors;
    }

    /** From now on takes these of its fixes, screened in this way. */
    public void use(List<AcousticFix> some, Screening how) {
        fixes = some;
        screening = how;
    }

    /** When a vehicle's fixes were true, rising. Its trajectory should have a knot near each. */
    public double[] times(int vehicle) {
        return fixes.stream()
                .filter(fix -> fix.touches(vehicle))
                .mapToDouble(fix -> fix.time() - errors.latency(fix))
                .sorted()
                .toArray();
    }

    /** Where a station's transducer now is, at a time that its track covers. */
    public Vector3 place(int end, double time) {
        return end(end, time, 0).place(0);
    }

    /** In metres. */
    public double residual(AcousticFix fix) {
        return factor(fix).residual();
    }

    public boolean isUsed(AcousticFix fix) {
        return screening != Screening.REJECTING || !outliers.contains(fix);
    }

    /** The factor by which a kind's stated sigmas were too small; one where they were not. */
    public double raisedBy(AcousticFix.Kind kind) {
        return noise.raisedBy(kind);
    }

    /** Whether a beacon is so level with what ranges it that its depth is undetermined. */
    public boolean isLevel(int end) {
        return level.contains(end);
    }

    /** Leaves a beacon at its present depth if only ranges reach it, and none shows it to be above or below. */
    public void holdIfLevel(int end, Covariance covariance) {
        // Ranges measure the square of the difference in depth, which is only half as many sigmas from zero.
        double reach =
                2 * LEVEL_SIGMAS * Math.sqrt(covariance.variance(((Station.Beacon) stations.get(end)).shift(), 2));
        if (!sighted.contains(end)
                && fixes.stream()
                        .filter(fix -> fix.touches(end))
                        .allMatch(fix -> Math.abs(factor(fix).sight().z()) < reach)) {
            level.add(end);
        }
    }

    @Override
    public List<Parameters> parameters() {
        return errors.groups();
    }

    @Override
    public void addTo(Factors factors) {
        for (Station station : stations) {
            if (station instanceof Station.Beacon beacon) {
                addPrior(factors, beacon);
            }
        }
        added = fixes.stream().map(this::factor).toList();
        added.stream()
                .collect(Collectors.groupingBy(factor -> FixNoise.link(factor.fix)))
                .values()
                .forEach(FixFactor::steady);
        numbers = new int[added.size()];
        for (int i = 0; i < numbers.length; i++) {
            FixFactor factor = added.get(i);
            Loss loss = screening.loss(factor.size() == 1);
            numbers[i] =
                    isUsed(factor.fix) ? factors.add(factor, Noise.unit(factor.size()), loss, factor.fix.time()) : -1;
        }
    }

    /** An outlier is judged with no share in the fit, which is the harder test, so none goes in and out by turns. */
    @Override
    public double reweigh(Covariance covariance) {
        if (screening == Screening.FORGIVING) {
            return 1;
        }
        List<FixNoise.Squares> squares = new ArrayList<>();
        int changed = 0;
        for (int i = 0; i < numbers.length; i++) {
            FixFactor factor = added.get(i);
            FixNoise.Squares own = FixNoise.Squares.of(factor, numbers[i] < 0 ? null : covariance.fit(numbers[i]));
            squares.add(own);
            boolean isOutlier = Arrays.stream(own.rows()).sum() > OUTLIER_CHI_SQUARED[factor.size() / 2];
            changed += (isOutlier ? outliers.add(factor.fix) : outliers.remove(factor.fix)) ? 1 : 0;
        }
        isSettled = changed <= 1 + BORDERLINE_SHARE * numbers.length;
        return noise.reestimate(squares);
    }

    @Override
    public boolean isSettled() {
        return isSettled;
    }

    @Override
    public List<Fit> fits() {
        Map<AcousticFix.Kind, List<AcousticFix>> byKind =
                fixes.stream().collect(Collectors.groupingBy(AcousticFix::kind, TreeMap::new, Collectors.toList()));
        List<Fit> fits = new ArrayList<>();
        byKind.forEach((kind, own) -> {
            DoubleSummaryStatistics squares = own.stream()
                    .filter(this::isUsed)
                    .mapToDouble(fix -> Math.pow(residual(fix), 2))
                    .summaryStatistics();
            int used = (int) squares.getCount();
            fits.add(new Fit(words(kind), used, own.size() - used, Math.sqrt(squares.getAverage()), raisedBy(kind)));
        });
        return fits;
    }

    private void addPrior(Factors factors, Station.Beacon beacon) {
        double[] means = {
            0, 0, isLevel(stations.indexOf(beacon)) ? beacon.shift().value(2) : 0
        };
        double[] sigmas = {beacon.sigma(), beacon.sigma(), beacon.sigma()};
        new Prior(List.of(beacon.shift()), means, sigmas).addTo(factors.problem());
    }

    private FixFactor factor(AcousticFix fix) {
        double latency = errors.latency(fix);
        End from = end(fix.from(), fix.time(), latency);
        End to = end(fix.to(), fix.time(), latency);
        FixFactor factor = new FixFactor(fix, from, to, errors.sound(), errors.head(fix), noise.sigmas(fix));
        if (fix.kind() == AcousticFix.Kind.RANGE) {
            Vector3 sight = factor.sight();
            if (keepsDepth(fix.from(), fix.time(), sight)) {
                from.holdDepth();
            }
            if (keepsDepth(fix.to(), fix.time(), sight)) {
                to.holdDepth();
            }
        }
        return factor;
    }

    /**
     * Whether a range must leave an end's depth alone. A vehicle that only ranges reach would otherwise rise or sink to
     * where its drift in plan costs least, so without a sigma it follows only ranges that are more steep than level.
     */
    private boolean keepsDepth(int end, double time, Vector3 sight) {
        if (stations.get(end) instanceof Station.Vehicle vehicle && !sighted.contains(end)) {
            double sigma =
                    vehicle.trajectory().logged().sigmaAt(time).position().z();
            return Math.abs(sight.z())
                    < (Double.isFinite(sigma) ? LEVEL_SIGMAS * sigma : Math.hypot(sight.x(), sight.y()));
        }
        return isLevel(end);
    }

    private End end(int end, double stamp, double latency) {
        return end == AcousticFix.NOWHERE ? End.WORLD : End.of(stations.get(end), stamp, latency);
    }

    private static String words(AcousticFix.Kind kind) {
        return switch (kind) {
            case RANGE -> "ranges";
            case USBL -> "USBL fixes";
            case POSITION -> "position fixes";
        };
    }
}
