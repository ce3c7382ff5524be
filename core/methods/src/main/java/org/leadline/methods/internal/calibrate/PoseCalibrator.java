package org.leadline.methods.internal.calibrate;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.leadline.adjust.internal.observe.board.Matrix6;
import org.leadline.adjust.internal.quality.Judge;
import org.leadline.adjust.internal.rig.MountPart;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Mount;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.MountEstimate;
import org.leadline.geometry.internal.Remedy;
import org.leadline.geometry.internal.Text;
import org.leadline.geometry.internal.Vectors;
import org.leadline.methods.internal.calibrate.pairs.Alignment;
import org.leadline.methods.internal.calibrate.pairs.Association;
import org.leadline.methods.internal.calibrate.pairs.ClosedForm;
import org.leadline.methods.internal.calibrate.pairs.Motion;
import org.leadline.methods.internal.calibrate.pairs.OffsetCandidates;
import org.leadline.methods.internal.calibrate.pairs.OffsetSearch;
import org.leadline.methods.internal.calibrate.pairs.OffsetSteps;
import org.leadline.methods.internal.calibrate.pairs.PosePair;

/** Calibrates a camera's mount from the vehicle's navigation and the camera's poses against a fixed board. */
public final class PoseCalibrator {
    private static final int MAX_ROUNDS = 10;
    private static final double SETTLED = 2e-4;
    private static final double USELESS_SCALE = 0.1;
    private static final int POSES_FOR_START = 400;

    private final Track navigation;
    private final Track camera;
    private final PoseOptions options;
    private final Mount guess;
    private final Association association;
    private final Set<Component> held = EnumSet.noneOf(Component.class);
    private OffsetSearch.Found found;
    private OffsetSteps steps = new OffsetSteps();
    private @Nullable Weighting weighting;

    /** {@code pairedAt} is the time offset of the graph's pairs. */
    private record Fit(PoseGraph graph, Weighting weighting, double cost, Mount mount, double pairedAt) {}

    private PoseCalibrator(Track navigation, Track camera, PoseOptions options) {
        this.navigation = navigation;
        this.camera = camera;
        this.options = options;
        guess = options.untimed ? new Mount(options.guess.bodyFromSensor(), 0) : options.guess;
        found = new OffsetSearch.Found(guess.timeOffset(), Double.NaN);
        association = new Association(navigation, camera, options.cameraCovariances);
        Arrays.stream(Component.values())
                .filter(c -> !options.solve.contains(c.part) || (options.untimed && c.part == MountPart.TIME))
                .forEach(held::add);
    }

    /** Solves {@code worldFromBody(t + offset) * bodyFromCamera = worldFromBoard * boardFromCamera(t)}. */
    public static PoseCalibration calibrate(Track worldFromBody, Track boardFromCamera, PoseOptions options) {
        return new PoseCalibrator(worldFromBody, boardFromCamera, options).run();
    }

    /** The same with default options; {@link Mount#IDENTITY} will do as the guess. */
    public static PoseCalibration calibrate(
            Track worldFromBody, Track boardFromCamera, Mount guess, Set<MountPart> solve) {
        PoseOptions options = new PoseOptions();
        options.guess = guess;
        options.solve = solve;
        return calibrate(worldFromBody, boardFromCamera, options);
    }

    /**
     * The estimator alone, for studies: it descends from {@code start}, whose time offset is taken as known. There is
     * no search, no closed form, no held-out pass and no test for what is undetermined, which only gets a large sigma.
     */
    public static MountEstimate descend(
            Track worldFromBody, Track boardFromCamera, Mount start, NavigationModel model) {
        PoseOptions options = new PoseOptions();
        options.guess = start;
        options.solve = EnumSet.of(MountPart.TRANSLATION, MountPart.ROTATION);
        options.model = model;
        PoseCalibrator calibrator = new PoseCalibrator(worldFromBody, boardFromCamera, options);
        Fit fit = calibrator.refine(start);
        return calibrator.estimate(fit, new Uncertainty(fit.graph(), fit.cost()), Set.of());
    }

    private PoseCalibration run() {
        List<Double> candidates = List.of();
        if (!held.contains(Component.TIME_OFFSET) && camera.size() >= Association.FEWEST_PAIRS) {
            candidates = new OffsetCandidates(navigation, camera).around(guess.timeOffset());
            found = new OffsetSearch(association, options.unknownScale).best(candidates, guess.timeOffset());
        }
        double offset = found.offset();
        requireOverlap(offset);
        if (options.unknownScale) {
            association.scale = ClosedForm.scale(association.pairs(offset, POSES_FOR_START));
        }
        List<PosePair> pairs = association.pairs(offset, POSES_FOR_START);
        Alignment start = ClosedForm.fit(pairs);
        new CameraMistakes(navigation, camera, options).refuseLikely(offset, candidates);
        // Judged on a rigid fit, because drift can explain anything.
        double unexplained = Motion.of(pairs).unexplained(pairs, start);
        Set<Component> notSolved = Set.copyOf(held);
        for (int pass = 0; ; pass++) {
            Fit fit = refine(Component.reset(new Mount(start.bodyFromCamera(), offset), held, guess));
            // The first fit may have strayed far along what is undetermined, so the second judges everything afresh.
            Set<Component> next = new Observability(fit.graph(), association).toHold(pass < 2 ? notSolved : held);
            if (next.equals(held)) {
                next.removeAll(notSolved);
                return result(fit, next, unexplained);
            }
            held.clear();
            held.addAll(next);
        }
    }

    /** The pairs, their weights and the outliers all depend on the solution, so they are renewed until it settles. */
    private Fit refine(Mount start) {
        requireOverlap(start.timeOffset());
        Mount mount = start;
        Alignment alignment =
                ClosedForm.withMount(association.pairs(start.timeOffset(), POSES_FOR_START), start.bodyFromSensor());
        steps = new OffsetSteps();
        for (int round = 1; ; round++) {
            Weighting weights =
                    new Weighting(association.pairs(mount.timeOffset()), alignment, options.mayDrift(), weighting);
            weighting = weights;
            PoseGraph graph = graph(weights.inliers(), alignment, weights, mount.timeOffset());
            double cost = graph.solve().finalCost();
            Mount next = Component.reset(
                    new Mount(graph.alignment().bodyFromCamera(), nextOffset(mount, graph.delay())), held, guess);
            if (round == MAX_ROUNDS || (round > 1 && isSettled(mount, next) && Math.abs(graph.scale() - 1) < SETTLED)) {
                return new Fit(graph, weights, cost, next, mount.timeOffset());
            }
            mount = next;
            association.scale *= Math.max(0.5, Math.min(2, graph.scale()));
            alignment = new Alignment(next.bodyFromSensor(), graph.alignment().worldFromBoard());
        }
    }

    private PoseGraph graph(List<Weighting.Weighted> pairs, Alignment start, Weighting weights, double pairedAt) {
        return new PoseGraph(pairs, start, held, new PoseGraph.Form(options.unknownScale, weights.isReckoned()))
                .withPriors(new Mount(guess.bodyFromSensor(), guess.timeOffset() - pairedAt), options.priorSigmas);
    }

    /** The graph extrapolates the motion, so its delay is trusted only over a short way. */
    private double nextOffset(Mount mount, double delay) {
        double stepped = mount.timeOffset() + clamp(steps.next(mount.timeOffset(), delay), 4 * OffsetSearch.STEP);
        double offset = found.offset() + clamp(stepped - found.offset(), OffsetSearch.NEAR);
        return association.count(offset) < Association.FEWEST_PAIRS ? mount.timeOffset() : offset;
    }

    private static double clamp(double value, double limit) {
        return Math.max(-limit, Math.min(limit, value));
    }

    private static boolean isSettled(Mount before, Mount after) {
        return Math.abs(after.timeOffset() - before.timeOffset()) < SETTLED
                && Arrays.stream(Vectors.difference(after.bodyFromSensor(), before.bodyFromSensor()))
                        .allMatch(change -> Math.abs(change) < SETTLED);
    }

    private MountEstimate estimate(Fit fit, Uncertainty uncertainty, Set<Component> undetermined) {
        double[] sigmas = Arrays.stream(Component.values())
                .mapToDouble(component -> undetermined.contains(component) ? Double.NaN : uncertainty.sigma(component))
                .toArray();
        return new MountEstimate(
                options.untimed ? new Mount(fit.mount().bodyFromSensor(), options.guess.timeOffset()) : fit.mount(),
                Vector3.of(sigmas, 0),
                Vector3.of(sigmas, 3),
                sigmas[6] * Math.max(1, steps.gain()),
                undetermined.stream().map(Component::key).toList());
    }

    private PoseCalibration result(Fit fit, Set<Component> undetermined, double unexplained) {
        PoseGraph graph = fit.graph();
        Uncertainty uncertainty = new Uncertainty(graph, fit.cost());
        if (uncertainty.sigmaOfScale() > USELESS_SCALE) {
            throw new LeadlineException("the motion does not show the scale of the camera's positions. The vehicle must"
                    + " travel, and not only turn.");
        }
        MountEstimate estimate = estimate(fit, uncertainty, undetermined);
        Alignment alignment = graph.alignment();
        List<PosePair> used = graph.pairs();
        List<PoseCalibration.Outlier> rejected = fit.weighting().rejected().stream()
                .map(wrong -> new PoseCalibration.Outlier(
                        wrong.pair().index(),
                        Vector3.of(wrong.residual(), 0).norm(),
                        Vector3.of(wrong.residual(), 3).norm()))
                .toList();
        Motion motion = Motion.of(used);
        Alignment rigid = graph.drifts() ? ClosedForm.withMount(used, alignment.bodyFromCamera()) : alignment;
        HeldOut heldOut = HeldOut.of(graph, pairs -> graph(pairs, alignment, fit.weighting(), fit.pairedAt()));
        boolean atBound = !held.contains(Component.TIME_OFFSET)
                && Math.abs(fit.mount().timeOffset() - found.offset()) > OffsetSearch.NEAR - SETTLED;
        Judge judge = new Judge(estimate);
        PoseFindings.ofFit(judge, heldOut, motion, used.size(), rejected.size());
        PoseFindings.ofClocks(judge, atBound, found.rival());
        PoseFindings.ofPriors(judge, estimate, options);
        if (!options.unknownScale) {
            // Drift absorbs much of a misprinted board, so only freeing the scale shows it.
            PoseGraph.Form freeScale = new PoseGraph.Form(true, fit.weighting().isReckoned());
            PoseGraph scaled = new PoseGraph(graph.weighted(), alignment, held, freeScale);
            PoseFindings.ofScale(
                    judge, scaled, new Uncertainty(scaled, scaled.solve().finalCost()), estimate);
        }
        boolean interpolated = options.model == NavigationModel.INDEPENDENT && !options.untimed;
        double reach = interpolated ? Double.POSITIVE_INFINITY : navigation.medianInterval();
        return new PoseCalibration(
                estimate,
                judge.verdict(),
                uncertainty.correlations(),
                association.uncentred(alignment.worldFromBoard()),
                new Correction(graph, fit.mount().timeOffset(), reach),
                drift(fit),
                association.scale * graph.scale(),
                association.scale * uncertainty.sigmaOfScale(),
                used.size(),
                rejected,
                camera.size() - used.size() - rejected.size(),
                Vectors.rms(used, rigid::positionResidual),
                Vectors.rms(used, rigid::rotationResidual),
                heldOut,
                atBound,
                unexplained);
    }

    private static PoseCalibration.Drift drift(Fit fit) {
        Weighting.Weighted first = fit.graph().weighted().get(0);
        Weighting.Weighted last =
                fit.graph().weighted().get(fit.graph().weighted().size() - 1);
        double[] rates = Arrays.stream(Matrix6.plus(last.walked(), -1, first.walked()))
                .map(walked ->
                        Math.sqrt(walked / (last.pair().time() - first.pair().time())))
                .toArray();
        return new PoseCalibration.Drift(
                Vector3.of(rates, 0), Vector3.of(rates, 3), fit.weighting().estimatesDrift());
    }

    private void requireOverlap(double offset) {
        if (camera.size() < Association.FEWEST_PAIRS) {
            throw new LeadlineException("the camera has " + Text.count(camera.size(), "pose")
                    + ", and a calibration needs at least " + Association.FEWEST_PAIRS
                    + ". Record more views of the board, turning the vehicle between them.");
        }
        int count = association.count(offset);
        if (count < Association.FEWEST_PAIRS && options.untimed) {
            throw new LeadlineException(
                    "only " + count + " of the camera's poses have a partner, and a calibration needs at least "
                            + Association.FEWEST_PAIRS + ". Check that both tables name their images alike.");
        }
        if (count < Association.FEWEST_PAIRS) {
            throw new LeadlineException("the navigation covers " + count + " of "
                    + Text.count(camera.size(), "camera pose") + ", and a calibration needs at least "
                    + Association.FEWEST_PAIRS + ". The camera runs " + span(camera) + " and the navigation "
                    + span(navigation) + ". If their clocks differ, put the rough difference (navigation time less"
                    + " camera time) in the first guess's time_offset_s. If the navigation is sparse, raise "
                    + Remedy.MAX_GAP.words() + ".");
        }
    }

    private static String span(Track track) {
        return "from " + Text.trimmed(track.startTime(), 3) + " to " + Text.trimmed(track.endTime(), 3) + " s";
    }
}
