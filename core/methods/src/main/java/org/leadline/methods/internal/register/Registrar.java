package org.leadline.methods.internal.register;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.leadline.adjust.internal.passes.Samples;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Text;
import org.leadline.geometry.internal.Vectors;
import org.leadline.geometry.internal.camera.Lens;
import org.leadline.geometry.internal.camera.SparseModel;
import org.leadline.geometry.internal.numeric.Quantiles;
import org.leadline.methods.internal.bundle.ReprojectionFactor;
import org.leadline.methods.internal.bundle.Triangulation;
import org.leadline.solver.internal.Block;
import org.leadline.solver.internal.Covariance;
import org.leadline.solver.internal.Factor;
import org.leadline.solver.internal.Loss;
import org.leadline.solver.internal.Noise;
import org.leadline.solver.internal.Problem;

/** Scales and places a model, bends it as little as its navigation demands, and finds its points again. */
public final class Registrar {
    /** It takes so many images with navigation to place a model and to check the result. */
    public static final int FEWEST_STATIONS = 3;

    private static final int RUNGS = 12;
    private static final double WIDENING = 2.5;
    // A fit closer than this share of the expected chi-squared only follows the navigation's errors.
    private static final double CLOSE_ENOUGH = 0.9;
    private static final double COST_OF_FREEDOM = 1.3;
    // How much bending may add to the reprojection error: more where stated sigmas ask for it.
    private static final double[] MOST_ADDED_PIXELS = {0.5, 3};
    private static final int SAMPLED_POINTS = 1500;
    private static final int ADJUSTED_POINTS_PER_VIEW = 40;
    private static final int FEWEST_POINTS_PER_VIEW = 10;
    private static final int MOST_ADJUSTED_VIEWS = 2000;
    private static final double AS_GOOD = 1.25;
    private static final double OUTLIER_PIXELS = 4;
    private static final double KEEP_ALL = Double.MAX_VALUE;
    private static final double FAR_OFF_RADII = 0.35;
    private static final double FAR_OFF_SIGMAS = 5;
    private static final double FAR_OFF_DEGREES = 10;

    private final SparseModel rough;
    private final Anchors anchors;
    private final Runnable heartbeat;

    /** A fit of the cameras, with its chi-squared of the navigation for each degree of freedom that is left. */
    private record Fit(List<Pose> cameras, double[] scales, double misfit, double score) {}

    private Registrar(SparseModel rough, List<Station> stations, Runnable heartbeat) {
        this.rough = rough;
        this.heartbeat = heartbeat;
        anchors = new Anchors(rough, stations);
    }

    /** The stations are in order of time. A fit that is far off is a {@link LeadlineException}. */
    public static Registration register(SparseModel model, List<Station> stations, Runnable heartbeat) {
        RoughFit first = RoughFit.of(model, stations);
        double residual = RoughFit.medianResidual(model, stations, first.similarity());
        if (residual > FAR_OFF_RADII * RoughFit.radius(stations)) {
            throw farOff(Text.fixed(residual, 2) + " m from its navigation, on a track of "
                    + Text.fixed(RoughFit.radius(stations), 2) + " m radius");
        }
        Registrar registrar =
                new Registrar(model.moved(first.similarity()::apply, first.similarity()::apply), stations, heartbeat);
        Fit fit = registrar.bend();
        SparseModel bent = registrar.carried(fit, registrar.rough.landmarks());
        SparseModel adjusted = registrar.adjust(bent, fit.misfit);
        SparseModel placed = triangulated(adjusted == null ? bent : adjusted);
        List<Registration.Residual> residuals = registrar.residuals(placed);
        check(residuals);
        double rigid = Vectors.rms(registrar.residuals(registrar.rough), Registration.Residual::metres);
        return new Registration(
                placed, first.similarity().scale(), rigid, residuals, first.isRollAssumed(), adjusted != null);
    }

    /** The links' sigmas rise by steps, and generalised cross-validation picks among the fits. */
    private Fit bend() {
        List<Link> links = Link.all(rough);
        List<Block> cameras = rough.views().stream()
                .map(view -> Block.of(view.worldFromCamera()))
                .toList();
        List<Block> scales = cameras.stream().map(camera -> Block.of(0)).toList();
        List<SparseModel.Landmark> sample = sample(rough, SAMPLED_POINTS);
        double mostPixels = new SparseModel(rough.lenses(), rough.views(), sample).meanResidual()
                + MOST_ADDED_PIXELS[anchors.areStated() ? 1 : 0];
        List<Fit> fits = new ArrayList<>();
        for (int rung = 0; rung < RUNGS; rung++) {
            heartbeat.run();
            Problem problem = new Problem();
            List<StationFactor> pulls = anchors.addTo(problem, cameras);
            for (Link link : links) {
                Pose firstFromSecond =
                        rough.worldFromCamera(link.first()).inverse().compose(rough.worldFromCamera(link.second()));
                List<Block> ends = List.of(
                        cameras.get(link.first()),
                        cameras.get(link.second()),
                        scales.get(link.first()),
                        scales.get(link.second()));
                double sigma = link.sigma() * Math.pow(WIDENING, rung);
                problem.add(new LinkFactor(ends, firstFromSecond, link.depth(), sigma), Noise.unit(7), Loss.SQUARED);
            }
            problem.solve(20, 1e-5);
            Covariance covariance = problem.covariance();
            double count = 3.0 * pulls.size();
            DoubleStream redundancies = IntStream.range(0, pulls.size())
                    .mapToDouble(
                            f -> Arrays.stream(covariance.fit(f).redundancies()).sum());
            double left = Math.max(1, redundancies.sum());
            double chiSquared = Anchors.chiSquared(pulls);
            double score = Math.max(chiSquared, CLOSE_ENOUGH * left)
                    / Math.pow(Math.max(1e-9, count - COST_OF_FREEDOM * (count - left)), 2);
            double[] factors = scales.stream()
                    .mapToDouble(scale -> Math.exp(scale.value(0)))
                    .toArray();
            Fit fit = new Fit(cameras.stream().map(Block::pose).toList(), factors, chiSquared / left, score);
            if (rung > 0 && triangulated(carried(fit, sample), KEEP_ALL).meanResidual() > mostPixels) {
                break;
            }
            fits.add(fit);
            if (fit.misfit < CLOSE_ENOUGH) {
                break;
            }
        }
        return Collections.min(fits, Comparator.comparingDouble(Fit::score));
    }

    /** Cameras and points together, on the pixels. Null where that takes the cameras off the navigation again. */
    private @Nullable SparseModel adjust(SparseModel bent, double misfit) {
        if (bent.landmarks().isEmpty() || bent.views().size() > MOST_ADJUSTED_VIEWS) {
            return null;
        }
        heartbeat.run();
        List<Block> cameras = bent.views().stream()
                .map(view -> Block.of(view.worldFromCamera()))
                .toList();
        Problem problem = new Problem();
        List<StationFactor> pulls = anchors.addTo(problem, cameras);
        SparseModel sample = triangulated(bent.withLandmarks(sample(bent, ADJUSTED_POINTS_PER_VIEW * cameras.size())));
        int[] seenBy = new int[cameras.size()];
        for (SparseModel.Landmark landmark : sample.landmarks()) {
            Block point = Block.of(landmark.place().toArray());
            for (SparseModel.Observation seen : landmark.track()) {
                seenBy[seen.view()]++;
                Lens lens = bent.lens(bent.views().get(seen.view()));
                Factor factor = new ReprojectionFactor(cameras.get(seen.view()), point, lens, bent.pixel(seen));
                problem.add(factor, Noise.unit(2), new Loss.Cauchy(2));
            }
        }
        if (Arrays.stream(seenBy).anyMatch(points -> points < FEWEST_POINTS_PER_VIEW)) {
            return null;
        }
        problem.solve(20, 1e-4);
        if (Anchors.chiSquared(pulls) / (3 * pulls.size()) > AS_GOOD * Math.max(1, misfit)) {
            return null;
        }
        return bent.withCameras(v -> cameras.get(v).pose());
    }

    /** Each point goes along with the first camera that sees it. */
    private SparseModel carried(Fit fit, List<SparseModel.Landmark> landmarks) {
        List<SparseModel.Landmark> moved = new ArrayList<>();
        for (SparseModel.Landmark landmark : landmarks) {
            int view = landmark.track().isEmpty() ? 0 : landmark.track().get(0).view();
            Vector3 inCamera = rough.worldFromCamera(view).inverse().apply(landmark.place());
            moved.add(landmark.at(fit.cameras.get(view).apply(inCamera.times(fit.scales[view]))));
        }
        return rough.withCameras(fit.cameras::get).withLandmarks(moved);
    }

    /** Without the observations whose residuals are far above the usual. */
    private static SparseModel triangulated(SparseModel model) {
        SparseModel sample = triangulated(model.withLandmarks(sample(model, SAMPLED_POINTS)), KEEP_ALL);
        return triangulated(model, OUTLIER_PIXELS * Math.max(1, sample.meanResidual()));
    }

    private static SparseModel triangulated(SparseModel model, double limit) {
        return model.withLandmarks(model.landmarks().parallelStream()
                .map(landmark -> Triangulation.again(model, landmark, limit))
                .filter(Objects::nonNull)
                .toList());
    }

    private static List<SparseModel.Landmark> sample(SparseModel model, int wanted) {
        return Samples.of(model.landmarks(), wanted);
    }

    private List<Registration.Residual> residuals(SparseModel model) {
        Map<Station, Double> sigmas = new HashMap<>();
        List<Block> cameras = model.views().stream()
                .map(view -> Block.of(view.worldFromCamera()))
                .toList();
        anchors.addTo(new Problem(), cameras)
                .forEach(factor ->
                        sigmas.merge(factor.station(), factor.residual().norm() / Math.sqrt(3), Math::max));
        return anchors.stations.stream()
                .map(station -> {
                    Pose camera = model.worldFromCamera(station.view());
                    double radians = station.attitude() == null
                            ? Double.NaN
                            : station.attitudeResidual(camera).norm();
                    return new Registration.Residual(
                            station.positionResidual(camera), radians, sigmas.getOrDefault(station, 0.0));
                })
                .toList();
    }

    private static void check(List<Registration.Residual> residuals) {
        double sigmas = Quantiles.lowerMedian(residuals, Registration.Residual::sigmas);
        double degrees = Math.toDegrees(Quantiles.lowerMedian(residuals, Registration.Residual::radians));
        if (sigmas > FAR_OFF_SIGMAS || (degrees > FAR_OFF_DEGREES && sigmas > 2)) {
            double metres = Quantiles.lowerMedian(
                    residuals, residual -> residual.metres().norm());
            throw farOff(Text.fixed(metres, 3) + " m"
                    + (Double.isNaN(degrees) ? "" : " and " + Text.fixed(degrees, 1) + " deg")
                    + " from its navigation, which is " + Text.fixed(sigmas, 1) + " sigmas");
        }
    }

    private static LeadlineException farOff(String how) {
        return new LeadlineException("the fit is far off: the usual camera is " + how + ". Check the images' times, the"
                + " mount and the navigation's sigmas, and that the model is of this dive.");
    }
}
