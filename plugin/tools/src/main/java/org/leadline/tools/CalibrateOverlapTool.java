package org.leadline.tools;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.leadline.formats.internal.Clouds;
import org.leadline.formats.internal.MountFile;
import org.leadline.formats.internal.io.Decimals;
import org.leadline.formats.internal.io.JsonText;
import org.leadline.formats.internal.nav.Navigation;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Mount;
import org.leadline.geometry.Track;
import org.leadline.geometry.internal.AdjustableTrack;
import org.leadline.geometry.internal.Text;
import org.leadline.methods.internal.overlap.OverlapCalibration;
import org.leadline.methods.internal.overlap.OverlapCalibrator;
import org.leadline.methods.internal.passes.PassDistance;
import org.leadline.methods.internal.passes.Scanner;

/** Scans of overlapping passes, navigation and a first guess in; a mount for each scanner out. */
final class CalibrateOverlapTool extends Tool {
    private static final Parameter<String> METHOD = Parameter.choice(
                    "method",
                    "Robust point-to-plane steps, or the far slower entropy measure of Elseberg et al. (2013) with"
                            + " Powell's method.",
                    "point-to-plane",
                    "entropy")
            .orElse("point-to-plane");
    private static final Parameter<List<String>> SCANNER = Parameter.tuples(
                    "scanner",
                    "SCANS,GUESS,OUT",
                    "A further scanner on the same vehicle: its scans (a file, folder or glob), its first guess and its"
                            + " calibrated mount.",
                    "the scans, a first guess and an output")
            .reading(parts -> parts.subList(0, 2))
            .writing(parts -> parts.subList(2, 3));

    private static final int SAMPLED_POINTS = 500_000;

    private record Job(CloudInput scans, Mount guess, Path out) {}

    CalibrateOverlapTool() {
        super(
                "calibrate-overlap",
                "Find a scanner's mount and time offset from passes that overlap, with no target.",
                "It moves the mount until surfaces that were seen at different times agree, from coarse to fine. The"
                        + " radius, the voxel size and the time between passes come from the data. Pass over slopes or"
                        + " objects on opposite and crossing headings, and pitch and roll; what the survey does not"
                        + " show is named and keeps the guess's value.",
                "leadline calibrate-overlap --scan scan.las --nav nav.csv --mount guess.json --out mount.json",
                join(
                        List.of(
                                CloudInput.SCAN,
                                NavigationInput.NAV,
                                MountSolving.GUESS,
                                MountSolving.OUT,
                                MountSolving.SOLVE,
                                METHOD,
                                SCANNER),
                        Odometry.OPTIONS,
                        List.of(CloudInput.SCAN_COLUMNS, TimeInput.SCAN_TIME, CloudInput.DROP_INVALID),
                        NavigationInput.OPTIONS));
    }

    @Override
    void execute(Run run) {
        List<Job> jobs = jobs(run);
        Navigation navigation = NavigationInput.read(run);
        AdjustableTrack odometry = Odometry.of(run, navigation);
        List<Scanner> scanners = new ArrayList<>();
        for (Job job : jobs) {
            ScanTimes times = new ScanTimes(run, job.scans, navigation, job.guess);
            scanners.add(new Scanner(
                    ScanSample.read(run, job.scans, times, navigation, job.guess, SAMPLED_POINTS), job.guess));
        }
        OverlapCalibration result;
        try {
            result = OverlapCalibrator.calibrate(
                    scanners,
                    odometry == null ? OverlapCalibrator.fixed(navigation.track()) : odometry,
                    run.get(MountSolving.SOLVE),
                    OverlapCalibrator.Method.valueOf(
                            run.get(METHOD).replace('-', '_').toUpperCase(Locale.ROOT)),
                    done -> run.progress("matching the passes", done));
        } catch (LeadlineException e) {
            throw new LeadlineException(
                    "cannot calibrate from " + jobs.get(0).scans.name() + ": " + e.getMessage(), e);
        }
        report(run, jobs, result);
        Previews.showChange(run, navigation, () -> {
            Track track = odometry == null
                    ? navigation.track()
                    : odometry.at(result.track().stream()
                            .mapToDouble(OverlapCalibration.TrackValue::value)
                            .toArray());
            return IntStream.range(0, jobs.size())
                    .mapToObj(s -> new Previews.Change(
                            scanners.get(s).points(),
                            navigation.track(),
                            jobs.get(s).guess,
                            (time, logged) -> track.at(time),
                            result.mounts().get(s).mount()))
                    .toList();
        });
        Previews.showTrack(run, navigation);
    }

    private static List<Job> jobs(Run run) {
        List<List<String>> further = run.all(SCANNER);
        if (further.size() >= OverlapCalibrator.MOST_SCANNERS) {
            throw new UsageException(
                    "at most " + OverlapCalibrator.MOST_SCANNERS + " scanners can be calibrated at once.");
        }
        List<Job> jobs = new ArrayList<>();
        jobs.add(new Job(
                CloudInput.scans(run),
                MountFile.read(run.get(MountSolving.GUESS), run::warn),
                run.get(MountSolving.OUT)));
        further.forEach(parts -> run.protect(run.folder().resolve(parts.get(1))));
        for (List<String> parts : further) {
            jobs.add(new Job(
                    CloudInput.scans(run, run.files(parts.get(0), Clouds::hasCloudExtension)),
                    MountFile.read(run.folder().resolve(parts.get(1)), run::warn),
                    run.folder().resolve(parts.get(2))));
        }
        run.checkOutputs(jobs.stream().map(Job::out).toList());
        return jobs;
    }

    private static void report(Run run, List<Job> jobs, OverlapCalibration result) {
        run.say("Median distance between passes: " + millimetres(result.before()) + " before, "
                + millimetres(result.after()) + " after");
        run.say(Text.count(result.pairs(), "point") + " matched to passes at least "
                + Text.fixed(result.after().separation(), 1) + " s away, in voxels of "
                + Text.fixed(result.voxel(), 3) + " m");
        for (OverlapCalibration.TrackValue value : result.track()) {
            boolean held = Double.isNaN(value.sigma());
            run.say(value.key() + " " + Text.fixed(value.value(), 5)
                    + (held ? " (undetermined: held at its start)" : " (sigma " + Text.fixed(value.sigma(), 5) + ")"));
        }
        List<Map<String, Object>> further = new ArrayList<>();
        for (int s = 0; s < jobs.size(); s++) {
            Map<String, Object> json =
                    MountFile.toJson(result.mounts().get(s), result.verdicts().get(s), figures(result));
            run.outputs().create(jobs.get(s).out).append(JsonText.of(json));
            if (s == 0) {
                json.forEach(run::figure);
            } else {
                further.add(json);
            }
            run.say("Mount written to " + jobs.get(s).out);
            MountReport.addTo(run, result.mounts().get(s), run.get(MountSolving.SOLVE), true);
            MountReport.addVerdict(run, result.verdicts().get(s));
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
            for (OverlapCalibration.TrackValue value : result.track()) {
                odometry.put(value.key(), rounded(value.value()));
                odometry.put("sigma_" + value.key(), rounded(value.sigma()));
            }
            odometry.put(
                    "undetermined",
                    result.track().stream()
                            .filter(value -> Double.isNaN(value.sigma()))
                            .map(OverlapCalibration.TrackValue::key)
                            .toList());
            figures.put("odometry", odometry);
        }
        return figures;
    }

    private static double rounded(double value) {
        return Decimals.round(value, 7);
    }

    private static String millimetres(PassDistance distance) {
        return distance.overlapping() == 0 ? "unknown" : Text.fixed(1000 * distance.quantile(0.5), 1) + " mm";
    }
}
