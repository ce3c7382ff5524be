package org.leadline.tools.internal.georeference;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.Formats;
import org.leadline.formats.internal.nav.Navigation;
import org.leadline.formats.internal.spi.Content;
import org.leadline.geometry.Mount;
import org.leadline.geometry.internal.Text;
import org.leadline.tools.internal.cluster.Errands;
import org.leadline.tools.internal.crs.Site;
import org.leadline.tools.internal.framework.Arguments;
import org.leadline.tools.internal.framework.BadRequest;
import org.leadline.tools.internal.framework.Option;
import org.leadline.tools.internal.framework.Run;
import org.leadline.tools.internal.framework.ToolDefinition;
import org.leadline.tools.internal.georeference.GeoreferenceJob.Tally;
import org.leadline.tools.internal.input.CloudFlags;
import org.leadline.tools.internal.input.CloudInput;
import org.leadline.tools.internal.input.Inputs;
import org.leadline.tools.internal.input.NavigationFlags;
import org.leadline.tools.internal.input.Odometry;
import org.leadline.tools.internal.input.ScanChoices;
import org.leadline.tools.internal.input.ScanTimes;
import org.leadline.tools.internal.input.Split;
import org.leadline.tools.internal.input.TimeMismatch;
import org.leadline.tools.internal.output.CloudFigures;
import org.leadline.tools.internal.output.CloudOutput;
import org.leadline.tools.internal.output.OutputFrame;
import org.leadline.tools.internal.output.PointSigmas;
import org.leadline.tools.internal.report.Previews;

/** Scans, navigation and a mount in; a cloud in the world out. */
@SuppressWarnings("serial") // Its tasks are sent only to the user's own cluster.
public final class GeoreferenceTool extends ToolDefinition {
    private static final double LONGEST_USUAL_LEVER = 100;
    private static final Option<Path> MOUNT =
            Option.inputFile("mount", "The scanner's mount, as JSON.").required();
    private static final Option<Path> OUT = Option.outputFile("out", "The cloud. Its extension names the format.")
            .required();
    private static final Option<Boolean> RIGID = Option.flag(
            "rigid",
            "Use one pose per scan, to see what compensation gains. A scan is a file, or each point source ID in it.");
    private static final Option<Path> REJECTS = Option.outputFile(
            "rejects", "A cloud for the points that the navigation does not cover, still in the sensor's frame.");

    private static final Option<Boolean> ALLOW_PARTIAL =
            Option.flag("allow-partial", "Write the cloud even if the navigation covers less than half of the points.");

    public GeoreferenceTool() {
        super(
                "georeference",
                "Put every point of a scan in the world, with the pose of its own instant.",
                "world point = worldFromBody(t) * bodyFromSensor * sensor point, with t = sensor time + time_offset_s."
                        + " The mount's range_scale multiplies the sensor point."
                        + " Body axes are forward, right, down, and angles are R = Rz(yaw) Ry(pitch) Rx(roll). The"
                        + " cloud keeps the scans' order and attributes. Points outside the navigation or in a gap are"
                        + " counted and left out.",
                "leadline georeference --scan scan.las --nav nav.csv --mount mount.json --out cloud.las",
                List.of(CloudFlags.SCAN, unlessInScan(NavigationFlags.NAV, Content.NAVIGATION)),
                List.of(unlessInScan(MOUNT, Content.MOUNT), OUT),
                OutputFrame.OPTIONS,
                PointSigmas.OPTIONS,
                List.of(RIGID, REJECTS, Odometry.DVL, ALLOW_PARTIAL),
                CloudFlags.SCAN_OPTIONS,
                NavigationFlags.OPTIONS,
                CloudOutput.OPTIONS);
    }

    /** An input is required unless the scans of some format hold it. */
    private static Option<?> unlessInScan(Option<?> input, Content content) {
        if (Formats.of(Content.POINTS).noneMatch(format -> format.contents.contains(content))) {
            return input;
        }
        String description = input.description + " By default the scans' own, where they hold one.";
        return input.kind == Option.Kind.INPUT_FILES
                ? Option.inputFiles(input.name, description)
                : Option.inputFile(input.name, description);
    }

    @Override
    protected void validate(Arguments arguments) {
        CloudOutput.requireCloudName(arguments, OUT);
        CloudOutput.requireCloudName(arguments, REJECTS);
        OutputFrame.validate(arguments);
    }

    @Override
    protected void validateForCluster(Arguments arguments) {
        Errands.refusePdal(CloudFlags.usesPdal(arguments));
    }

    @Override
    protected void execute(Run run) {
        Inputs inputs = new Inputs(run.arguments, run.workspace, run.report);
        String missing = Stream.of(Map.entry(NavigationFlags.NAV, Content.NAVIGATION), Map.entry(MOUNT, Content.MOUNT))
                .filter(input -> !run.has(input.getKey()) && !inputs.scansHold(input.getValue()))
                .map(input -> input.getKey().flag())
                .collect(Collectors.joining(" and "));
        if (!missing.isEmpty()) {
            throw new BadRequest(name + " needs " + missing + ", as in: " + example);
        }
        Mount mount = mount(run, inputs);
        double lever = mount.bodyFromSensor().translation().norm();
        if (lever > LONGEST_USUAL_LEVER) {
            run.warn(Objects.toString(run.find(MOUNT), "the scans' mount") + " puts the scanner " + Math.round(lever)
                    + " m from the navigation's origin. Check that translation_m is in metres.");
        }
        Georeferencing setup = setUp(run, inputs, Odometry.corrected(run.arguments, inputs.navigation()), mount);
        Tally tally;
        if (run.cluster == null) {
            GeoreferenceJob job = new GeoreferenceJob(setup);
            tally = setup.output().write(() -> job.write(setup.targets()));
        } else {
            Site site = inputs.shifts().site();
            ScanChoices choices = setup.scans().choices();
            var errands = new Errands<>(
                    run.cluster,
                    run.arguments,
                    GeoreferenceTool::new,
                    CloudFlags.SCAN,
                    (task, split) -> task(task, split, site, choices));
            tally = SplitGeoreference.write(setup, errands);
        }
        describe(run, setup, tally);
    }

    private static Mount mount(Run run, Inputs inputs) {
        return run.has(MOUNT) ? inputs.mount(run.get(MOUNT)) : inputs.mount();
    }

    /** A cluster's task is sent its slice of the navigation. */
    private static Function<Navigation, Georeferencing> task(
            Run task, @Nullable Split split, @Nullable Site site, ScanChoices choices) {
        Inputs inputs = new Inputs(task.arguments, task.workspace, task.report);
        inputs.shifts().adopt(site);
        inputs.follow(choices);
        return navigation -> {
            Georeferencing setup = setUp(task, inputs, navigation, mount(task, inputs));
            setup.scans().restrictTo(split);
            return setup;
        };
    }

    private static Georeferencing setUp(Run run, Inputs inputs, Navigation navigation, Mount mount) {
        CloudInput scans = inputs.scans();
        OutputFrame frame = OutputFrame.of(run.arguments, navigation, inputs.shifts(), run.report);
        ScanTimes times = inputs.times(scans, navigation, mount);
        PointSigmas sigmas =
                PointSigmas.of(run.arguments, navigation, run.find(MOUNT), mount, scans.headers(), run.report);
        CloudOutput output =
                new CloudOutput(run.arguments, run.outputs(), sigmas == null ? scans.headers() : sigmas.headers());
        List<Path> targets =
                Stream.of(OUT, REJECTS).filter(run::has).map(run::get).toList();
        boolean isRigid = run.get(RIGID);
        return new Georeferencing(
                navigation, mount, scans, frame, times, sigmas, isRigid, output, targets, run.workspace, run.report);
    }

    private static void describe(Run run, Georeferencing setup, Tally tally) {
        CloudInput scans = setup.scans();
        OutputFrame frame = setup.frame();
        Previews.showTrack(run.report, setup.navigation());

        run.figure("points", tally.written().count());
        run.say(Text.count(tally.written().count(), "point") + " written to " + run.get(OUT)
                + (run.get(RIGID) ? ", as " + Text.count(tally.rigidScans(), "rigid scan") : ""));
        run.say("X, Y, Z are " + frame.frame().describe());
        if (setup.sigmas() != null) {
            run.say("Each point has its " + PointSigmas.HORIZONTAL + " and " + PointSigmas.VERTICAL + ", in metres");
        }
        TimeMismatch clocks = setup.times().mismatch(tally.scanTimes());
        new CoverageReport(clocks, tally.written().count(), tally.uncovered())
                .addTo(run.report, run.find(REJECTS), run.get(ALLOW_PARTIAL));
        setup.times().announceConversion(run.get(OUT));
        run.figure("invalid", scans.dropped());
        CloudFigures.add(run.report, tally.written(), frame.frame(), true);
        if (scans.headers().stream().anyMatch(header -> header.layout().find("wave_dx") != null)) {
            run.warn("the waveform directions (wave_dx, wave_dy, wave_dz) are kept as they were, in the sensor's"
                    + " frame.");
        }
    }
}
