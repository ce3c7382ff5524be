package org.leadline.tools;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.leadline.formats.internal.Clouds;
import org.leadline.formats.internal.MountFile;
import org.leadline.formats.internal.nav.ControlTable;
import org.leadline.formats.internal.nav.Navigation;
import org.leadline.formats.internal.nav.Navigations;
import org.leadline.geometry.Mount;
import org.leadline.methods.internal.refine.ControlPoint;
import org.leadline.methods.internal.refine.Vehicle;

/** The vehicles, scanners and mounts of a refinement, and where each one's result goes. */
final class RefineInputs {
    static final Parameter<Path> MOUNT =
            Parameter.inputFile("mount", "The scanner's mount, as JSON.").required();
    static final Parameter<Path> OUT = Parameter.outputFile(
                    "out",
                    "The corrected navigation, as CSV. The correction over time goes beside it, as NAME-correction.csv.")
            .writing(out -> List.of(
                    beside(out, "-correction.csv").toString(),
                    beside(out, "-mount.json").toString()))
            .required();
    static final Parameter<Path> MOUNT_OUT = Parameter.outputFile(
            "mount-out",
            "With --solve, the refined mount; by default NAME-mount.json beside --out. Further mounts get -2, -3 and"
                    + " so on.");
    static final Parameter<List<String>> SCANNER = Parameter.tuples(
                    "scanner",
                    "SCANS,MOUNT",
                    "A further scanner on the same vehicle: its scans (a file, folder or glob) and its mount.",
                    "the scans and a mount")
            .reading(parts -> parts);
    static final Parameter<List<String>> VEHICLE = Parameter.tuples(
                    "vehicle",
                    "SCANS,NAV,MOUNT,OUT",
                    "A further vehicle or dive: its scans, navigation, mount and corrected navigation. Dives that name the"
                            + " same mount file share it.",
                    "the scans, the navigation, a mount and an output")
            .reading(parts -> parts.subList(0, 3))
            .writing(parts -> List.of(
                    parts.get(3),
                    beside(Path.of(parts.get(3)), "-correction.csv").toString()));
    static final Parameter<Path> CONTROL = Parameter.inputFile(
            "control",
            "Control points, as time,north,east,down and perhaps sigma. With seen_north,seen_east,seen_down they are"
                    + " targets in the uncorrected cloud; without, places of the vehicle.");

    private static final int MOST_POINTS = 2_000_000;
    private static final int BYTES_PER_POINT = 600;

    /** One navigation with its scans, and the files for its result. */
    record Dive(Navigation navigation, List<Scans> scans, Path out, Path correction) {}

    record Scans(CloudInput input, int mount) {}

    final List<Dive> dives = new ArrayList<>();
    final List<Mount> mounts = new ArrayList<>();
    final List<Path> mountOuts = new ArrayList<>();
    final List<ControlTable.Entry> control;

    private final Run run;
    private final List<Path> mountFiles = new ArrayList<>();

    RefineInputs(Run run, boolean writesMounts) {
        this.run = run;
        List<Scans> first = new ArrayList<>(List.of(new Scans(CloudInput.scans(run), mount(run.get(MOUNT)))));
        run.all(SCANNER).forEach(parts -> first.add(scans(parts.get(0), parts.get(1))));
        addDive(NavigationInput.readAdjusted(run, options -> options.keepRows = true), first, run.get(OUT));
        for (List<String> parts : run.all(VEHICLE)) {
            Navigation navigation = NavigationInput.readBeside(
                    run,
                    run.files(parts.get(1), Navigations::hasLogName),
                    dives.get(0).navigation,
                    options -> options.keepRows = true);
            addDive(
                    navigation,
                    List.of(scans(parts.get(0), parts.get(2))),
                    run.folder().resolve(parts.get(3)));
        }
        Path mountOut = Objects.requireNonNullElse(run.find(MOUNT_OUT), beside(run.get(OUT), "-mount.json"));
        for (int m = 1; writesMounts && m <= mounts.size(); m++) {
            mountOuts.add(m == 1 ? mountOut : beside(mountOut, "-" + m + ".json"));
        }
        run.checkOutputs(Stream.concat(
                        dives.stream().flatMap(dive -> Stream.of(dive.out, dive.correction)), mountOuts.stream())
                .toList());
        control = run.has(CONTROL)
                ? ControlTable.read(
                        run.get(CONTROL), dives.stream().map(Dive::navigation).toList(), run.find(TimeInput.GPS_WEEK))
                : List.of();
    }

    /** Reads a random sample of the points, as large as the heap allows. */
    List<Vehicle> sample() {
        long limit = Math.min(MOST_POINTS, Runtime.getRuntime().maxMemory() / BYTES_PER_POINT)
                / dives.stream().mapToInt(dive -> dive.scans.size()).sum();
        List<Vehicle> vehicles = new ArrayList<>();
        for (Dive dive : dives) {
            List<Vehicle.Scan> scans = new ArrayList<>();
            for (Scans each : dive.scans) {
                Mount mount = mounts.get(each.mount);
                ScanTimes times = new ScanTimes(run, each.input, dive.navigation, mount);
                scans.add(new Vehicle.Scan(
                        ScanSample.read(run, each.input, times, dive.navigation, mount, (int) limit), each.mount));
            }
            List<ControlPoint> points = control.stream()
                    .filter(entry -> entry.vehicle() == vehicles.size())
                    .map(entry -> new ControlPoint(entry.time(), entry.seen(), entry.known(), entry.sigma()))
                    .toList();
            vehicles.add(new Vehicle(dive.navigation.track(), scans, points));
        }
        return vehicles;
    }

    private void addDive(Navigation navigation, List<Scans> scans, Path out) {
        NavigationInput.requireTrajectory(navigation);
        NavigationInput.requireTableName(out);
        dives.add(new Dive(navigation, scans, out, beside(out, "-correction.csv")));
    }

    private Scans scans(String pattern, String mount) {
        return new Scans(
                CloudInput.scans(run, run.files(pattern, Clouds::hasCloudExtension)),
                mount(run.folder().resolve(mount)));
    }

    private int mount(Path file) {
        Path key = file.toAbsolutePath().normalize();
        if (!mountFiles.contains(key)) {
            run.protect(file);
            mounts.add(MountFile.read(file, run::warn));
            mountFiles.add(key);
        }
        return mountFiles.indexOf(key);
    }

    private static Path beside(Path file, String ending) {
        return file.resolveSibling(String.valueOf(file.getFileName()).replaceFirst("(\\.[^.]*)?$", "") + ending);
    }
}
