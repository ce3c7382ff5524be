package org.leadline.tools.internal.simulate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import org.leadline.geometry.internal.Text;
import org.leadline.methods.internal.simulate.MiscalibrationStudy;
import org.leadline.methods.internal.simulate.MiscalibrationStudy.Case;
import org.leadline.methods.internal.simulate.MiscalibrationStudy.Errors;
import org.leadline.tools.internal.framework.Arguments;
import org.leadline.tools.internal.framework.BadRequest;
import org.leadline.tools.internal.framework.Option;
import org.leadline.tools.internal.framework.OrderedWork;
import org.leadline.tools.internal.framework.Run;
import org.leadline.tools.internal.framework.ToolDefinition;
import org.leadline.tools.internal.report.Figures;

/** Tabulates what wrong mounts do to a scanned sphere. */
public final class StudyMiscalibrationTool extends ToolDefinition {
    private static final double SMALLEST_SPHERE = 0.03;
    private static final double LARGEST_SPHERE = 0.3;
    private static final double MOST_DRIFT = 3;
    private static final String ROW = "%-22s %14s %10s %14s";

    private static final Option<Long> RUNS = Option.integer(
            "runs", 1, 100_000, "How many runs to average, each with its own drift and direction of error.", "100");
    private static final Option<Double> SPHERE = Option.positive("sphere", "m", "The sphere's radius.", "0.1");
    private static final Option<Double> DRIFT = Option.number(
            "drift", "", "A factor on the navigation's drift: 1 is 32 mm and 1.5 deg over 7 m, 0 is none.", "1");

    public StudyMiscalibrationTool() {
        super(
                "study-miscalibration",
                "Show by simulation what a wrong mount does to a scanned sphere.",
                "A moving vehicle scans a sphere seven times. The scans are georeferenced rigidly, and with mounts"
                        + " that are off by 86.6 mm and 11.2 deg, 17.3 mm and 1.8 deg, and 1.7 mm and 0.2 deg. A sphere"
                        + " is fitted to each scan, and its radius error and RMS are averaged.",
                "leadline study-miscalibration --drift 0",
                List.of(RUNS, SimulateTool.SEED, SPHERE, DRIFT));
    }

    @Override
    protected void validate(Arguments arguments) {
        if (arguments.get(SPHERE) < SMALLEST_SPHERE || arguments.get(SPHERE) > LARGEST_SPHERE) {
            throw new BadRequest(
                    SPHERE.flag() + " takes a radius from " + SMALLEST_SPHERE + " to " + LARGEST_SPHERE + " m.");
        }
        if (arguments.get(DRIFT) < 0 || arguments.get(DRIFT) > MOST_DRIFT) {
            throw new BadRequest(DRIFT.flag() + " takes a number from 0 to " + Text.trimmed(MOST_DRIFT, 0) + ".");
        }
    }

    @Override
    protected void execute(Run run) {
        MiscalibrationStudy study = new MiscalibrationStudy(run.get(SimulateTool.SEED), run.get(SPHERE));
        double drift = run.get(DRIFT);
        List<List<Errors>> runs = new ArrayList<>();
        OrderedWork.repeat(run.report, "scanning", run.get(RUNS).intValue(), 0, n -> study.run(n, drift), runs::add);

        run.figure("runs", runs.size());
        run.figure("scans", study.scans());
        run.say(Text.count(runs.size(), "run") + " of " + study.scans() + " scans, drifting by "
                + Text.trimmed(1000 * drift * MiscalibrationStudy.POSITION_DRIFT, 1) + " mm and "
                + Text.trimmed(Math.toDegrees(drift * MiscalibrationStudy.ROTATION_DRIFT), 2) + " deg. Means in mm:");
        run.say(String.format(Locale.ROOT, ROW, "Mount's error", "Radius error", "RMS", "Centre error"));
        for (int i = 0; i < MiscalibrationStudy.CASES.size(); i++) {
            int index = i;
            List<Errors> errors = runs.stream().map(each -> each.get(index)).toList();
            report(run, MiscalibrationStudy.CASES.get(i), errors);
        }
    }

    private static void report(Run run, Case mount, List<Errors> errors) {
        double radiusError = mean(errors, Errors::radiusError);
        double rms = mean(errors, Errors::rms);
        double centreError = mean(errors, Errors::centreError);
        double degrees = Text.round(Math.toDegrees(mount.rotation()), 6);
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("translation_error_m", mount.translation());
        json.put("rotation_error_deg", degrees);
        json.put("radius_error_m", radiusError);
        json.put("rms_m", rms);
        json.put("centre_error_m", centreError);
        run.figure(mount.name(), json);
        String error = mount.rigid()
                ? "none, but rigid"
                : Figures.millimetres(mount.translation(), 1) + ", " + degrees + " deg";
        DoubleFunction<String> mm = metres -> Text.fixed(1000 * metres, 2);
        run.say(String.format(Locale.ROOT, ROW, error, mm.apply(radiusError), mm.apply(rms), mm.apply(centreError)));
    }

    private static double mean(List<Errors> errors, ToDoubleFunction<Errors> figure) {
        return Text.round(errors.stream().mapToDouble(figure).sum() / errors.size(), 7);
    }
}
