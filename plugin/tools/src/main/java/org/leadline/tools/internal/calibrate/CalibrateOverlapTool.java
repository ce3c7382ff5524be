package org.leadline.tools.internal.calibrate;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.leadline.formats.internal.MountFile;
import org.leadline.formats.internal.nav.Navigation;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Mount;
import org.leadline.geometry.Track;
import org.leadline.geometry.internal.AdjustableTrack;
import org.leadline.geometry.internal.PointBatch;
import org.leadline.geometry.internal.Text;
import org.leadline.methods.internal.overlap.OverlapCalibration;
import org.leadline.methods.internal.overlap.OverlapCalibration.TrackValue;
import org.leadline.methods.internal.overlap.OverlapCalibrator;
import org.leadline.methods.internal.passes.PassDistance;
import org.leadline.methods.internal.passes.Scanner;
import org.leadline.tools.internal.framework.BadRequest;
import org.leadline.tools.internal.framework.Option;
import org.leadline.tools.internal.framework.Run;
import org.leadline.tools.internal.framework.ToolDefinition;
import org.leadline.tools.internal.input.CloudFlags;
import org.leadline.tools.internal.input.CloudInput;
import org.leadline.tools.internal.input.Inputs;
import org.leadline.tools.internal.input.NavigationFlags;
import org.leadline.tools.internal.input.Odometry;
import org.leadline.tools.internal.input.ScanSample;
import org.leadline.tools.internal.input.ScanTimes;
import org.leadline.tools.internal.report.Figures;
import org.leadline.tools.internal.report.Previews;

/** Scans of overlapping passes, navigation and a first guess in; a mount for each scanner out. */
public final class CalibrateOverlapTool extends ToolDefinition {
    private static final Option<String> METHOD = Option.firstOf(
            "method",
            "Robust point-to-plane steps, or the far slower entropy measure of Elseberg et al. (2013) with"
                    + " Powell's method.",
            "point-to-plane",
            "entropy");
    private static final Option<List<String>> SCANNER = Option.tuples(
                    "scanner",
                    "SCANS,GUESS,OUT",
                    "A further scanner on the same vehicle: its scans (a file, folder or glob), its first guess and its"
                            + " calibrated mount.",
                    "the scans, a first guess and an output")
            .reading(parts -> parts.subList(0, 2))
            .writing(parts -> parts.subList(2, 3));

    private static final int SAMPLED_POINTS = 500_000;

    private record Job(CloudInput scans, Mount guess, Path out) {}

    public CalibrateOverlapTool() {
        super(
                "calibrate-overlap",
                "Find a scanner's mount and time offset from passes that overlap, with no target.",
                "It moves the mount until surfaces that were seen at different times agree, from coarse to fine. The"
                        + " radius, the voxel size and the time between passes come from the data. Pass over slopes or"
                        + " objects on opposite and crossing headings, and pitch and roll; what the survey does not"
                        + " show is named and keeps the guess's value.",
                "leadline calibrate-overlap --scan scan.las --nav nav.csv --mount guess.json --out mount.json",
                MountSolving.FROM_SCANS,
                List.of(METHOD, SCANNER),
                Odometry.OPTIONS,
                CloudFlags.SCAN_OPTIONS,
                NavigationFlags.OPTIONS);
    }

    @Override
    protected void execute(Run run) {
        Inputs inputs = new Inputs(run.arguments, run.workspace, run.report);
        List<Job> jobs = jobs(run, inputs);
        Navigation navigation = inputs.navigation();
        AdjustableTrack odometry = Odometry.of(run.arguments, navigation);
        List<Scanner> scanners = new ArrayList<>();
        for (Job job : jobs) {
            ScanTimes times = inputs.times(job.scans, navigation, job.guess);
            scanners.add(new Scanner(ScanSample.read(times, SAMPLED_POINTS), job.guess));
        }
        OverlapCalibration result;
        AdjustableTrack open = odometry == null ? OverlapCalibrator.fixed(navigation.track()) : odometry;
        String method = run.get(METHOD).replace('-', '_').toUpperCase(Locale.ROOT);
        DoubleConsumer progress = done -> run.report.progress("matching the passes", done);
        try {
            result = OverlapCalibrator.calibrate(
                    scanners, open, run.get(MountSolving.SOLVE), OverlapCalibrator.Method.valueOf(method), progress);
        } catch (LeadlineException e) {
            throw new LeadlineException(
                    "cannot calibrate from " + jobs.get(0).scans.name() + ": " + e.getMessage(), e);
        }
        report(run, jobs, result);
        Previews.showChange(run.report, navigation, () -> {
            double[] found =
                    result.track().stream().mapToDouble(TrackValue::value).toArray();
            Track track = odometry == null ? navigation.track() : odometry.at(found);
            List<Previews.Change> changes = new ArrayList<>();
            for (int s = 0; s < jobs.size(); s++) {
                Mount mount = result.mounts().get(s).mount();
                PointBatch points = scanners.get(s).points();
                changes.add(new Previews.Change(
                        points, navigation.track(), jobs.get(s).guess, (time, logged) -> track.at(time), mount));
            }
            return changes;
        });
        Previews.showTrack(run.report, navigation);
    }

    private static List<Job> jobs(Run run, Inputs inputs) {
        List<List<String>> further = run.arguments.all(SCANNER);
        if (further.size() >= OverlapCalibrator.MOST_SCANNERS) {
            throw new BadRequest("at most " + OverlapCalibrator.MOST_SCANNERS + " scanners can be calibrated at once.");
        }
        List<Job> jobs = new ArrayList<>();
        Path folder = run.workspace.folder;
        jobs.add(new Job(inputs.scans(), inputs.mount(run.get(MountSolving.GUESS)), run.get(MountSolving.OUT)));
        further.forEach(parts -> run.workspace.protect(folder.resolve(parts.get(1))));
        for (List<String> parts : further) {
            CloudInput scans = inputs.scans(parts.get(0));
            jobs.add(new Job(scans, inputs.mount(folder.resolve(parts.get(1))), folder.resolve(parts.get(2))));
        }
        run.workspace.checkOutputs(jobs.stream().map(Job::out).toList());
        return jobs;
    }

    private static void report(Run run, List<Job> jobs, OverlapCalibration result) {
        run.say("Median distance between passes: " + millimetres(result.before()) + " before, "
                + millimetres(result.after()) + " after");
        run.say(Text.count(result.pairs(), "point") + " matched to passes at least "
                + Text.fixed(result.after().separation(), 1) + " s away, in voxels of "
                + Text.fixed(result.voxel(), 3) + " m");
        for (TrackValue value : result.track()) {
            boolean held = Double.isNaN(value.sigma());
            run.say(value.key() + " " + Text.fixed(value.value(), 5)
                    + (held ? " (undetermined: held at its start)" : " (sigma " + Text.fixed(value.sigma(), 5) + ")"));
        }
        List<Map<String, Object>> further = new ArrayList<>();
        for (int s = 0; s < jobs.size(); s++) {
            Map<String, Object> json =
                    MountFile.toJson(result.mounts().get(s), result.verdicts().get(s), figures(result));
            MountReport.write(run.report, run.outputs().create(jobs.get(s).out), json);
            if (s == 0) {
                json.forEach(run::figure);
            } else {
                further.add(json);
            }

            MountReport.addTo(run.report, result.mounts().get(s), run.get(MountSolving.SOLVE), true);
            MountReport.addVerdict(run.report, result.verdicts().get(s));
        }
        if (!further.isEmpty()) {
            run.figure("further_scanners", further);
        }
    }

    private static Map<String, Object> figures(OverlapCalibration result) {
        Map<String, Object> figures = new LinkedHashMap<>();
        figures.put("pass_distance_before_m", rounded(result.before().quantile(0.5)));
        figures.put("pass_distance_after_m", rounded(result.after().quantile(0.5)));
        figures.put("pairs", result.pairs());
        figures.put("radius_m", rounded(result.radius()));
        figures.put("voxel_m", rounded(result.voxel()));
        figures.put("time_separation_s", rounded(result.after().separation()));
        if (!result.track().isEmpty()) {
            Map<String, Object> odometry = new LinkedHashMap<>();
            for (TrackValue value : result.track()) {
                odometry.put(value.key(), rounded(value.value()));
                odometry.put("sigma_" + value.key(), rounded(value.sigma()));
            }
            Stream<TrackValue> held = result.track().stream().filter(value -> Double.isNaN(value.sigma()));
            odometry.put("undetermined", held.map(TrackValue::key).toList());
            figures.put("odometry", odometry);
        }
        return figures;
    }

    private static double rounded(double value) {
        return Text.round(value, 7);
    }

    private static String millimetres(PassDistance distance) {
        return distance.overlapping() == 0 ? "unknown" : Figures.millimetres(distance.quantile(0.5), 1);
    }
}
