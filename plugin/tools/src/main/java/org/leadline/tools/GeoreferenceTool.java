package org.leadline.tools;

import java.nio.file.Path;
import java.util.List;
import org.leadline.formats.internal.MountFile;
import org.leadline.formats.internal.nav.Navigation;
import org.leadline.geometry.Mount;
import org.leadline.geometry.internal.Text;

/** Scans, navigation and a mount in; a cloud in the world out. */
final class GeoreferenceTool extends Tool {
    private static final double LONGEST_USUAL_LEVER = 100;
    static final Parameter<Path> MOUNT =
            Parameter.inputFile("mount", "The scanner's mount, as JSON.").required();
    static final Parameter<Path> OUT = Parameter.outputFile("out", "The cloud. Its extension names the format.")
            .required();
    static final Parameter<Boolean> RIGID = Parameter.flag(
            "rigid",
            "Use one pose per scan, to see what compensation gains. A scan is a file, or each point source ID in it.");
    static final Parameter<Path> REJECTS = Parameter.outputFile(
            "rejects", "A cloud for the points that the navigation does not cover, still in the sensor's frame.");

    GeoreferenceTool() {
        super(
                "georeference",
                "Put every point of a scan in the world, with the pose of its own instant.",
                "world point = worldFromBody(t) * bodyFromSensor * sensor point, with t = sensor time + time_offset_s."
                        + " Body axes are forward, right, down, and angles are R = Rz(yaw) Ry(pitch) Rx(roll). The"
                        + " cloud keeps"
                        + " the scans' order and attributes. Points outside the navigation or in a gap are counted"
                        + " and left out.",
                "leadline georeference --scan scan.las --nav nav.csv --mount mount.json --out cloud.las",
                join(
                        List.of(CloudInput.SCAN, NavigationInput.NAV, MOUNT, OUT),
                        OutputFrame.OPTIONS,
                        PointSigmas.OPTIONS,
                        List.of(
                                RIGID,
                                REJECTS,
                                Odometry.DVL,
                                CoverageReport.ALLOW_PARTIAL,
                                CloudInput.SCAN_COLUMNS,
                                TimeInput.SCAN_TIME,
                                CloudInput.DROP_INVALID),
                        NavigationInput.OPTIONS,
                        CloudOutput.OPTIONS));
    }

    @Override
    void validate(Arguments arguments) {
        CloudOutput.requireCloudName(arguments, OUT);
        CloudOutput.requireCloudName(arguments, REJECTS);
        OutputFrame.validate(arguments);
    }

    @Override
    void execute(Run run) {
        Mount mount = MountFile.read(run.get(MOUNT), run::warn);
        double lever = mount.bodyFromSensor().translation().norm();
        if (lever > LONGEST_USUAL_LEVER) {
            run.warn(run.get(MOUNT) + " puts the scanner " + Math.round(lever)
                    + " m from the navigation's origin. Check that translation_m is in metres.");
        }
        Navigation navigation = Odometry.corrected(run, NavigationInput.read(run));
        Georeferencing setup = Georeferencing.of(run, navigation, mount);
        CloudInput scans = setup.scans();
        OutputFrame frame = setup.frame();
        ScanTimes times = setup.times();
        Georeferencing.Outcome tally = run.isOnCluster() ? SplitGeoreference.write(run, setup) : setup.write(run);
        Previews.showTrack(run, navigation);

        run.figure("points", tally.written().count());
        run.say(Text.count(tally.written().count(), "point") + " written to " + run.get(OUT)
                + (run.get(RIGID) ? ", as " + Text.count(tally.rigidScans(), "rigid scan") : ""));
        run.say("X, Y, Z are " + frame.frame().describe());
        if (setup.sigmas() != null) {
            run.say("Each point has its " + PointSigmas.HORIZONTAL + " and " + PointSigmas.VERTICAL + ", in metres");
        }
        TimeMismatch clocks = new TimeMismatch(
                "scan",
                scans.name(),
                tally.scanTimes()[0],
                tally.scanTimes()[1],
                times.link(0),
                navigation,
                mount.timeOffset());
        new CoverageReport(clocks, tally.written().count(), tally.uncovered()).addTo(run, run.find(REJECTS));
        times.announceConversion(run.get(OUT));
        run.figure("invalid", scans.dropped());
        CloudFigures.add(run, tally.written(), frame.frame(), true);
        if (scans.headers().stream().anyMatch(header -> header.layout().find("wave_dx") != null)) {
            run.warn(
                    "the waveform directions (wave_dx, wave_dy, wave_dz) are kept as they were, in the sensor's frame.");
        }
    }
}
