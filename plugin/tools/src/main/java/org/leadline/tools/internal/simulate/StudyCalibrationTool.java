package org.leadline.tools.internal.simulate;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.leadline.formats.internal.MountFile;
import org.leadline.formats.internal.io.OutputFile;
import org.leadline.formats.internal.nav.Navigation;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Pose;
import org.leadline.geometry.PoseSigma;
import org.leadline.geometry.Track;
import org.leadline.geometry.internal.Text;
import org.leadline.methods.internal.calibrate.NavigationModel;
import org.leadline.methods.internal.simulate.BoardCamera;
import org.leadline.methods.internal.simulate.CalibrationStudy;
import org.leadline.methods.internal.simulate.DeadReckoning;
import org.leadline.methods.internal.simulate.DivePlan;
import org.leadline.methods.internal.simulate.ErrorTally;
import org.leadline.methods.internal.simulate.TankScene;
import org.leadline.tools.internal.framework.Arguments;
import org.leadline.tools.internal.framework.BadRequest;
import org.leadline.tools.internal.framework.Option;
import org.leadline.tools.internal.framework.OrderedWork;
import org.leadline.tools.internal.framework.Run;
import org.leadline.tools.internal.framework.ToolDefinition;
import org.leadline.tools.internal.input.Inputs;
import org.leadline.tools.internal.input.NavigationFlags;

/** A Monte Carlo study of calibrate-poses, on the paper's dive or on a planned one. */
public final class StudyCalibrationTool extends ToolDefinition {
    private static final int PAPER_RUNS = 15_000;
    private static final int PLAN_RUNS = 200;
    private static final int FEWEST_POSES = 30;
    private static final int MOST_POSES = 500;
    private static final int BYTES_PER_POSE = 2000;

    private static final Option<String> PLAN = Option.inputFiles(
            "plan", "A planned dive, as navigation whose rows are waypoints; by default a dive like the paper's.");
    private static final Option<Path> MOUNT = Option.inputFile(
            "mount", "Roughly where the camera is; by default where the paper's is. Needed with --plan.");
    private static final Option<Path> OUT = Option.outputFile("out", "Each run's errors, as CSV.");
    private static final Option<Long> RUNS = Option.integer(
            "runs", 2, 10_000_000, "How many runs; by default " + PAPER_RUNS + ", or " + PLAN_RUNS + " with --plan.");
    private static final Option<Long> POSES = Option.integer(
            "poses",
            10,
            100_000,
            "How many camera poses the dive gives, evenly spread over it; by default one a second, but from "
                    + FEWEST_POSES + " to " + MOST_POSES + ".");
    private static final Option<String> MODEL = Option.firstOf(
            "model",
            "How the calibration treats the navigation's errors; independent is the paper's way.",
            "both",
            "drift",
            "independent");
    private static final Option<Double> CAMERA_POSITION =
            Option.positive("camera-sigma-position", "m", "A camera pose's error along each axis.", "0.002");
    private static final Option<Double> CAMERA_ROTATION =
            Option.positive("camera-sigma-rotation", "deg", "A camera pose's error about each axis.", "1");
    private static final Option<Double> HORIZONTAL = Option.number(
            "horizontal-drift", "m", "The INS's random walk forward and to the side, after one second.", "0.001");
    private static final Option<Double> VERTICAL =
            Option.number("vertical-drift", "m", "Its random walk downward, after one second.", "0.0001");
    private static final Option<Double> HEADING =
            Option.number("heading-drift", "deg", "Its random walk in heading, after one second.", "6e-7");
    private static final Option<Double> TILT =
            Option.number("tilt-drift", "deg", "Its random walk in roll and in pitch, after one second.", "6e-7");
    private static final Option<Double> TILT_NOISE =
            Option.number("tilt-noise", "deg", "The error of each roll and pitch reading that does not add up.", "0");
    private static final Option<Double> POSITION_TOLERANCE =
            Option.positive("translation-tolerance", "m", "How close a component of the lever arm must come.", "0.01");
    private static final Option<Double> ROTATION_TOLERANCE =
            Option.positive("rotation-tolerance", "deg", "How close a component of the rotation must come.", "0.5");
    private static final List<Option<Double>> NOISE =
            List.of(CAMERA_POSITION, CAMERA_ROTATION, HORIZONTAL, VERTICAL, HEADING, TILT, TILT_NOISE);

    public StudyCalibrationTool() {
        super(
                "study-calibration",
                "Tell by simulation how well a dive before a board will calibrate.",
                "It calibrates one dive many times, with fresh errors and with first guesses up to 100 mm and 20 deg"
                        + " off on each axis. It reports each component's bias, sigma and share within the tolerance,"
                        + " and what the dive leaves undetermined. The default errors are those of Castillon et al."
                        + " (2021); give your own with a plan. The board is taken to stay in view.",
                "leadline study-calibration --plan dive.csv --mount mount.json --camera-sigma-rotation 0.1",
                List.of(PLAN, MOUNT, OUT, RUNS, POSES, MODEL, SimulateTool.SEED),
                List.copyOf(NOISE),
                List.of(POSITION_TOLERANCE, ROTATION_TOLERANCE),
                NavigationFlags.OPTIONS);
    }

    @Override
    protected void validate(Arguments arguments) {
        if (arguments.has(PLAN) && !arguments.has(MOUNT)) {
            throw new BadRequest("--plan needs --mount, since the lever arm changes the answer. A rough one will do.");
        }
        for (Option<Double> figure : NOISE) {
            int most = figure.unit.equals("m") ? 1 : 10;
            if (arguments.get(figure) < 0 || arguments.get(figure) > most) {
                throw new BadRequest(figure.flag() + " takes a sigma from 0 to " + most + " " + figure.unit + ".");
            }
        }
    }

    @Override
    protected void execute(Run run) {
        Pose bodyFromCamera = (run.has(MOUNT) ? MountFile.read(run.get(MOUNT)) : TankScene.TRUE_MOUNT).bodyFromSensor();
        Track plan = run.has(PLAN) ? planned(run) : DivePlan.paper(bodyFromCamera, poses(run, 0));
        double tilt = radians(run, TILT);
        DeadReckoning ins = new DeadReckoning(
                run.get(HORIZONTAL), run.get(VERTICAL), tilt, radians(run, HEADING), radians(run, TILT_NOISE));
        BoardCamera camera =
                new BoardCamera(1 / plan.medianInterval(), run.get(CAMERA_POSITION), radians(run, CAMERA_ROTATION));
        CalibrationStudy study = new CalibrationStudy(run.get(SimulateTool.SEED), plan, bodyFromCamera, ins, camera);
        int runs = run.has(RUNS) ? run.get(RUNS).intValue() : run.has(PLAN) ? PLAN_RUNS : PAPER_RUNS;
        List<NavigationModel> models = Arrays.stream(NavigationModel.values())
                .filter(model -> List.of("both", StudyReport.key(model)).contains(run.get(MODEL)))
                .toList();

        Map<NavigationModel, ErrorTally> tallies = new EnumMap<>(NavigationModel.class);
        models.forEach(model ->
                tallies.put(model, new ErrorTally(run.get(POSITION_TOLERANCE), radians(run, ROTATION_TOLERANCE))));
        OutputFile table = run.has(OUT) ? run.outputs().create(run.get(OUT)) : null;
        if (table != null) {
            table.append(StudyReport.header());
        }
        long bytes = (long) BYTES_PER_POSE * plan.size();
        OrderedWork.repeat(run.report, "calibrating", runs, bytes, n -> study.run(n, models), trial -> {
            tallies.forEach((model, tally) -> tally.add(trial.found().get(model)));
            if (table != null) {
                models.forEach(model -> table.append(StudyReport.row(trial, model)));
            }
        });

        describe(run, runs, plan, study.finalSigma());
        String tolerance = Text.trimmed(1000 * run.get(POSITION_TOLERANCE), 3) + " mm and "
                + Text.trimmed(run.get(ROTATION_TOLERANCE), 4) + " deg";
        tallies.forEach((model, tally) -> StudyReport.addTo(run.report, model, tally, tolerance));
        DiveVerdict.addTo(run.report, study, tallies.values().iterator().next(), tolerance);
    }

    private static Track planned(Run run) {
        Inputs inputs = new Inputs(run.arguments, run.workspace, run.report);
        Navigation plan = inputs.positions(inputs.logs(PLAN))
                .requireAttitude("A plan needs roll, pitch and yaw; name its columns with --columns.");
        if (plan.track().size() < 2) {
            throw new LeadlineException(plan.name() + " has one pose. A plan needs at least two waypoints.");
        }
        return DivePlan.along(
                plan.track(), poses(run, plan.track().endTime() - plan.track().startTime()));
    }

    private static int poses(Run run, double seconds) {
        return run.has(POSES) ? run.get(POSES).intValue() : (int) Math.max(FEWEST_POSES, Math.min(MOST_POSES, seconds));
    }

    private static void describe(Run run, int runs, Track plan, PoseSigma drift) {
        double metres = drift.position().norm();
        double degrees = Math.toDegrees(drift.rollPitchYaw().norm());
        run.figure("runs", runs);
        run.figure("poses", plan.size());
        run.figure("final_drift_m", Text.round(metres, 6));
        run.figure("final_drift_deg", Text.round(degrees, 6));
        run.say(Text.count(runs, "run") + " of " + plan.size() + " poses over " + Text.trimmed(plan.endTime(), 1)
                + " s. Camera poses are off by " + Text.trimmed(1000 * run.get(CAMERA_POSITION), 2) + " mm and "
                + Text.trimmed(run.get(CAMERA_ROTATION), 3) + " deg, and the INS by " + Text.fixed(1000 * metres, 0)
                + " mm and " + Text.fixed(degrees, 2) + " deg at the end.");
    }

    private static double radians(Run run, Option<Double> degrees) {
        return Math.toRadians(run.get(degrees));
    }
}
