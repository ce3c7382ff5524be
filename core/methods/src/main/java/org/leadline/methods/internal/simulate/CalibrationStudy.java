package org.leadline.methods.internal.simulate;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Mount;
import org.leadline.geometry.Pose;
import org.leadline.geometry.PoseSigma;
import org.leadline.geometry.Track;
import org.leadline.geometry.internal.Vectors;
import org.leadline.methods.internal.calibrate.NavigationModel;
import org.leadline.methods.internal.calibrate.PoseCalibrator;
import org.leadline.methods.internal.calibrate.PoseOptions;

/**
 * Calibrates one dive again and again, each time with fresh errors and a fresh first guess, after section V-A of
 * Castillón et al. (2021). Runs may be made on many threads.
 */
public final class CalibrationStudy {
    /** First guesses are off by up to this many metres along each of the body's axes. */
    public static final double START_SHIFT = 0.1;

    /** And by up to this many radians about each. */
    public static final double START_TURN = Math.toRadians(20);

    private final long seed;
    private final Track plan;
    private final Pose bodyFromCamera;
    private final DeadReckoning ins;
    private final BoardCamera camera;
    private final PoseSigma[] sigmas;

    /**
     * Errors along and about the body's axes: three metres, then three radians.
     *
     * @param start the first guess's
     * @param found each model's, for those that gave a mount
     */
    public record Trial(int run, double[] start, Map<NavigationModel, double[]> found) {}

    private record Dive(Track navigation, Track boardFromCamera, Mount guess) {}

    /** The camera takes a pose at each of the plan's, so its rate is not used. */
    public CalibrationStudy(long seed, Track plan, Pose bodyFromCamera, DeadReckoning ins, BoardCamera camera) {
        this.seed = seed;
        this.plan = plan;
        this.bodyFromCamera = bodyFromCamera;
        this.ins = ins;
        this.camera = camera;
        sigmas = ins.sigmas(plan);
    }

    /** How far the navigation is expected to be off at the dive's end. */
    public PoseSigma finalSigma() {
        return sigmas[sigmas.length - 1];
    }

    /** Each model descends from the same guess on the same data, with the time offset known. */
    public Trial run(int run, List<NavigationModel> models) {
        Dive dive = dive(run);
        Map<NavigationModel, double[]> found = new EnumMap<>(NavigationModel.class);
        for (NavigationModel model : models) {
            try {
                Mount mount = PoseCalibrator.descend(dive.navigation(), dive.boardFromCamera(), dive.guess(), model);
                double[] errors = Vectors.difference(mount.bodyFromSensor(), bodyFromCamera);
                if (Arrays.stream(errors).allMatch(Double::isFinite)) {
                    found.put(model, errors);
                }
            } catch (LeadlineException | IllegalArgumentException | IllegalStateException failed) {
                // Refused, or run off to NaN along what the dive does not show. No entry counts as a failure.
            }
        }
        return new Trial(run, Vectors.difference(dive.guess().bodyFromSensor(), bodyFromCamera), found);
    }

    /**
     * What the whole calibration, time offset included, calls undetermined on one run's data.
     *
     * @throws LeadlineException if it refuses them or diverges
     */
    public List<String> undetermined(int run) {
        Dive dive = dive(run);
        try {
            PoseOptions options = new PoseOptions().withoutSystematicErrors();
            options.guess = dive.guess();
            return PoseCalibrator.calibrate(dive.navigation(), dive.boardFromCamera(), options)
                    .estimate()
                    .undetermined();
        } catch (IllegalArgumentException | IllegalStateException notANumber) {
            throw new LeadlineException(
                    "the fit diverges. Turn the vehicle back and forth about two axes while it moves.", notANumber);
        }
    }

    // The camera's errors are in its own frame, so where the board stands changes nothing: it is the world's origin.
    private Dive dive(int run) {
        Noise cameraNoise = new Noise(seed, "camera", run);
        Track.Builder poses = Track.builder();
        for (int i = 0; i < plan.size(); i++) {
            poses.add(plan.time(i), camera.measure(plan.pose(i).compose(bodyFromCamera), cameraNoise), camera.sigma());
        }
        Noise start = new Noise(seed, "start", run);
        return new Dive(
                ins.measure(plan, sigmas, new Noise(seed, "navigation", run)),
                poses.build(),
                new Mount(
                        Vectors.moved(bodyFromCamera, start.nextWithin(START_SHIFT), start.nextWithin(START_TURN)), 0));
    }
}
