package org.leadline.tools.internal.calibrate;

import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.leadline.adjust.internal.rig.MountPart;
import org.leadline.formats.internal.MountFile;
import org.leadline.formats.internal.io.JsonText;
import org.leadline.formats.internal.nav.Navigation;
import org.leadline.formats.internal.nav.PositionKind;
import org.leadline.formats.internal.time.ClockOffset;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Mount;
import org.leadline.methods.internal.calibrate.NavigationModel;
import org.leadline.methods.internal.calibrate.PoseCalibration;
import org.leadline.methods.internal.calibrate.PoseCalibrator;
import org.leadline.methods.internal.calibrate.PoseOptions;
import org.leadline.tools.internal.framework.Option;
import org.leadline.tools.internal.framework.Run;
import org.leadline.tools.internal.framework.ToolDefinition;
import org.leadline.tools.internal.input.Inputs;
import org.leadline.tools.internal.input.NavigationFlags;
import org.leadline.tools.internal.report.Previews;

/** Navigation and camera poses against a board in; a mount out. */
public final class CalibratePosesTool extends ToolDefinition {
    private static final Option<Path> MOUNT = Option.inputFile(
            "mount",
            "A first guess. It supplies what is not solved for or is undetermined, and the centre of any prior.");
    private static final Option<String> MODEL = Option.firstOf(
            "model", "The navigation's errors: a drift, or independent as in Castillon et al. (2021).",
            "drift", "independent");
    private static final Option<Boolean> UNKNOWN_SCALE =
            Option.flag("unknown-scale", "Also find the scale of the camera's positions, as monocular poses need.");
    private static final Option<Path> OUT_TRAJECTORY =
            Option.outputFile("out-trajectory", "The optimised navigation, as a table of the kind that came in.");
    private static final Option<Path> OUT_BOARD =
            Option.outputFile("out-board", "The board's pose in the navigation's world (worldFromBoard), as JSON.");

    // The share of the camera's motion left in the residuals. Unrelated tracks leave a quarter or more.
    private static final double DOUBTFUL_MOTION = 0.15;

    public CalibratePosesTool() {
        super(
                "calibrate-poses",
                "Find a camera's mount and time offset from the navigation and the camera's poses against a board.",
                "It solves worldFromBody(t + time_offset_s) * bodyFromSensor = worldFromBoard * boardFromCamera(t),"
                        + " and needs no first guess, even where the clocks are minutes apart. It models the"
                        + " navigation's drift, sets wrong poses aside and gives a verdict. Two tables without times"
                        + " are taken as pairs. The vehicle must turn about two axes; what its motion does not show is"
                        + " named and keeps the guess's value.",
                "leadline calibrate-poses --nav nav.csv --camera camera.csv --out mount.json",
                List.of(
                        NavigationFlags.NAV,
                        CameraInput.CAMERA,
                        MOUNT,
                        MountSolving.OUT,
                        OUT_TRAJECTORY,
                        OUT_BOARD,
                        MountSolving.SOLVE,
                        MODEL,
                        UNKNOWN_SCALE),
                MountPriors.OPTIONS,
                List.of(SystematicErrors.PRIOR),
                CameraInput.OPTIONS,
                NavigationFlags.OPTIONS);
    }

    @Override
    protected void execute(Run run) {
        PoseOptions options = options(run);
        Inputs inputs = new Inputs(run.arguments, run.workspace, run.report);
        Navigation navigation = inputs.navigation(reading -> {
            reading.keepRows = true;
            reading.allowUntimed = true;
        });
        CameraInput camera =
                new CameraInput(run.get(CameraInput.CAMERA), run.arguments, inputs, navigation, options.guess);
        if (navigation.kind() == PositionKind.FREE && camera.table.kind() != PositionKind.FREE) {
            run.warn(camera.table.name() + " has the columns of navigation, and " + navigation.name()
                    + " those of camera poses. If --nav and --camera are swapped, the result is the mount's inverse.");
        }
        options.priors = SystematicErrors.forFrame(options.priors, navigation);
        options.isLevel = navigation.kind() != PositionKind.FREE;
        options.cameraCovariances = camera.covariances;
        options.cameraFixes = camera.fixes;
        options.untimed = !navigation.rows().isTimed();
        if (options.untimed) {
            options.solve.remove(MountPart.TIME);
        }
        double offset = options.guess.timeOffset();
        String clocks = options.untimed
                ? ""
                : ClockOffset.hint(
                        camera.track.startTime() + offset, camera.track.endTime() + offset, navigation.timeline());
        PoseCalibration result;
        try {
            result = PoseCalibrator.calibrate(navigation.track(), camera.track, options);
            refuseUnrelated(result, options);
        } catch (LeadlineException e) {
            throw new LeadlineException(
                    "cannot calibrate " + camera.table.name() + " against " + navigation.name() + ": " + e.getMessage()
                            + clocks,
                    e);
        }
        if (!options.untimed && result.uncovered() > result.used() + result.outliers()) {
            run.warn("most camera poses are outside the navigation or in its gaps. Check both files' times, and"
                    + " --max-gap." + clocks);
        }

        PoseReport report = new PoseReport(result, options, camera);
        MountReport.addTo(run.report, result.estimate(), options.solve, run.has(MOUNT));
        report.addTo(run.report);
        Map<String, Object> figures = report.figures(navigation);
        figures.putAll(SystematicErrors.report(run.report, result.quality()));
        Map<String, Object> json = MountFile.toJson(result.estimate(), result.verdict(), figures);
        MountReport.write(run.report, run.outputs().create(run.get(MountSolving.OUT)), json);
        json.forEach(run::figure);
        if (run.has(OUT_TRAJECTORY)) {
            navigation.rows().writeCorrected(run.outputs().create(run.get(OUT_TRAJECTORY)), result.correction()::apply);
            run.say("Optimised trajectory written to " + run.get(OUT_TRAJECTORY));
        }
        if (run.has(OUT_BOARD)) {
            run.outputs().create(run.get(OUT_BOARD)).append(JsonText.of(report.board(navigation)));
            run.say("Board's pose written to " + run.get(OUT_BOARD));
        }

        MountReport.addVerdict(run.report, result.verdict());
        run.report.show(() -> report.pictures(navigation.track()));
        Previews.showTrack(run.report, navigation);
    }

    private static PoseOptions options(Run run) {
        PoseOptions options = new PoseOptions();
        System.arraycopy(
                MountPriors.read(run.arguments, run.has(MOUNT)), 0, options.priorSigmas, 0, options.priorSigmas.length);
        options.guess = run.has(MOUNT) ? MountFile.read(run.get(MOUNT)) : Mount.IDENTITY;
        options.solve = EnumSet.copyOf(run.get(MountSolving.SOLVE));
        options.model = NavigationModel.valueOf(run.get(MODEL).toUpperCase(Locale.ROOT));
        options.unknownScale = run.get(UNKNOWN_SCALE);
        options.priors = SystematicErrors.read(run.arguments);
        if (!run.has(MOUNT) && !options.solve.containsAll(Set.of(MountPart.TRANSLATION, MountPart.ROTATION))) {
            run.warn("what --solve leaves out is taken as zero. Give its value with --mount.");
        }
        return options;
    }

    private static void refuseUnrelated(PoseCalibration result, PoseOptions options) {
        if (result.unexplainedMotion() > DOUBTFUL_MOTION && result.estimate().claimsAnything()) {
            String pairing = options.untimed
                    ? " Without times, the rows must be in the same order or share their image names."
                    : options.solve.contains(MountPart.TIME)
                            ? " No time offset fits better."
                            : " If the clocks differ (GPS time is 18 s ahead of UTC), add time to --solve.";
            throw new LeadlineException("the residuals are " + Math.round(100 * result.unexplainedMotion())
                    + " % of the camera's motion. Check that the files are from the same run, that the board stayed"
                    + " still and that the vehicle moved." + pairing);
        }
    }
}
