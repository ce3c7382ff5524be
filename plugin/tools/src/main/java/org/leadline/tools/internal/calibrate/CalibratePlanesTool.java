package org.leadline.tools.internal.calibrate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.leadline.adjust.internal.parameter.Priors;
import org.leadline.adjust.internal.rig.Sensor;
import org.leadline.formats.internal.MountFile;
import org.leadline.formats.internal.nav.Navigation;
import org.leadline.formats.internal.nav.PositionKind;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Mount;
import org.leadline.geometry.internal.MountEstimate;
import org.leadline.geometry.internal.Text;
import org.leadline.methods.internal.planes.Plane;
import org.leadline.methods.internal.planes.PlaneCalibration;
import org.leadline.methods.internal.planes.PlaneCalibrator;
import org.leadline.methods.internal.planes.PlaneCalibrator.Method;
import org.leadline.methods.internal.planes.Platform;
import org.leadline.methods.internal.planes.Segmentation;
import org.leadline.tools.internal.framework.Option;
import org.leadline.tools.internal.framework.Run;
import org.leadline.tools.internal.framework.ToolDefinition;
import org.leadline.tools.internal.input.CloudFlags;
import org.leadline.tools.internal.input.CloudInput;
import org.leadline.tools.internal.input.Inputs;
import org.leadline.tools.internal.input.NavigationFlags;
import org.leadline.tools.internal.input.ScanTimes;
import org.leadline.tools.internal.report.Figures;
import org.leadline.tools.internal.report.Previews;

/** Scans of flat surfaces, the navigation and a first guess in; a mount out. */
public final class CalibratePlanesTool extends ToolDefinition {
    private static final Option<String> METHOD = Option.firstOf(
            "method",
            "Robust least squares, or the sum of the planes' thicknesses under Powell's method, which is" + " slower.",
            "least-squares",
            "powell");

    private static final int PLANES_LISTED = 12;

    public CalibratePlanesTool() {
        super(
                "calibrate-planes",
                "Find a scanner's mount and time offset from scans of flat surfaces.",
                "It finds the planes in the cloud and moves the mount until they are thinnest, finding them again as it"
                        + " goes. For the whole mount, scan surfaces that face three ways and turn about two axes; two"
                        + " ways is the least. What the scans do not show is named and keeps the guess's value. It"
                        + " reports each plane's thickness before and after, sigmas and a verdict.",
                "leadline calibrate-planes --scan scan.las --nav nav.csv --mount guess.json --out mount.json",
                MountSolving.FROM_SCANS,
                List.of(PlaneLabels.LABELS, METHOD, SystematicErrors.PRIOR),
                CloudFlags.SCAN_OPTIONS,
                NavigationFlags.OPTIONS);
    }

    @Override
    protected void execute(Run run) {
        Inputs inputs = new Inputs(run.arguments, run.workspace, run.report);
        Mount guess = inputs.mount(run.get(MountSolving.GUESS));
        Navigation navigation = inputs.navigation();
        CloudInput scans = inputs.scans();
        ScanTimes times = inputs.times(scans, navigation, guess);
        PlaneLabels sample = PlaneLabels.read(run.arguments, scans, times);
        PlaneCalibration result;
        try {
            Method method = run.get(METHOD).equals("powell") ? Method.POWELL : Method.LEAST_SQUARES;
            Priors priors = SystematicErrors.read(run.arguments);
            Platform platform = new Platform(navigation.track(), navigation.kind() != PositionKind.FREE, priors);
            Sensor sensor = new Sensor("", guess, run.get(MountSolving.SOLVE), priors);
            result = new PlaneCalibrator(sample.points(), sample.numbers(), platform, sensor, method).calibrate();
        } catch (LeadlineException e) {
            throw new LeadlineException("cannot calibrate from " + scans.name() + ": " + e.getMessage(), e);
        }

        List<String> labels = result.labels().stream().map(sample::name).toList();
        sayMount(run, result.estimate());
        sayThickness(run, result, labels);
        Map<String, Object> figures = figures(result, labels);
        figures.putAll(SystematicErrors.report(run.report, result.quality()));
        Map<String, Object> json = MountFile.toJson(result.estimate(), result.verdict(), figures);
        MountReport.write(run.report, run.outputs().create(run.get(MountSolving.OUT)), json);
        json.forEach(run::figure);
        MountReport.addVerdict(run.report, result.verdict());
        Mount found = result.estimate().mount();
        Previews.Change change =
                new Previews.Change(sample.points(), navigation.track(), guess, (time, pose) -> pose, found);
        Previews.showChange(run.report, navigation, () -> List.of(change));
        Previews.showTrack(run.report, navigation);
    }

    private static Map<String, Object> figures(PlaneCalibration result, List<String> labels) {
        List<Map<String, Object>> planes = new ArrayList<>();
        for (int i = 0; i < labels.size(); i++) {
            Plane after = result.after().planes().get(i);
            Map<String, Object> plane = new LinkedHashMap<>();
            plane.put("label", labels.get(i));
            plane.put("points", after.points());
            plane.put("centre_m", Figures.rounded(6, after.fit().centroid().toArray()));
            plane.put("normal", Figures.rounded(6, after.fit().normal().toArray()));
            plane.put(
                    "thickness_before_m", round(result.before().planes().get(i).thickness()));
            plane.put("thickness_after_m", round(after.thickness()));
            planes.add(plane);
        }
        Map<String, Object> figures = new LinkedHashMap<>();
        figures.put("points_sampled", result.after().labels().length);
        figures.put("points_on_planes", result.after().points());
        figures.put("thickness_before_m", round(result.before().thickness()));
        figures.put("thickness_after_m", round(result.after().thickness()));
        figures.put("planes", planes);
        return figures;
    }

    private static void sayMount(Run run, MountEstimate estimate) {
        String advice = "Turn the scanner back and forth about two axes, in sight of surfaces that face three ways.";
        MountReport.addTo(run.report, estimate, run.get(MountSolving.SOLVE), true, advice);
    }

    private static void sayThickness(Run run, PlaneCalibration result, List<String> labels) {
        Segmentation before = result.before();
        Segmentation after = result.after();
        run.say(Text.count(labels.size(), "plane") + " hold " + after.points() + " of " + after.labels().length
                + " sampled points. Their RMS thickness, in mm:");
        run.say("     plane    points    before     after");
        for (int i = 0; i < Math.min(labels.size(), PLANES_LISTED); i++) {
            Plane plane = after.planes().get(i);
            run.say(row(labels.get(i), plane.points(), before.planes().get(i).thickness(), plane.thickness()));
        }
        if (labels.size() > PLANES_LISTED) {
            run.say("  and " + (labels.size() - PLANES_LISTED) + " more, listed in " + run.get(MountSolving.OUT));
        }
        run.say(row("all", after.points(), before.thickness(), after.thickness()));
    }

    private static String row(String label, int points, double before, double after) {
        return String.format(Locale.ROOT, "%10s%10d%10.1f%10.1f", label, points, 1000 * before, 1000 * after);
    }

    private static double round(double value) {
        return Text.round(value, 6);
    }
}
