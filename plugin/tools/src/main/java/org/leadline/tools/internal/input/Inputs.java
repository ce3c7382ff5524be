package org.leadline.tools.internal.input;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.Formats;
import org.leadline.formats.internal.MountFile;
import org.leadline.formats.internal.cloud.ReadOptions;
import org.leadline.formats.internal.nav.Chain;
import org.leadline.formats.internal.nav.Convention;
import org.leadline.formats.internal.nav.Navigation;
import org.leadline.formats.internal.nav.NavigationOptions;
import org.leadline.formats.internal.nav.PositionKind;
import org.leadline.formats.internal.spi.Content;
import org.leadline.formats.internal.table.Table;
import org.leadline.formats.internal.table.Unit;
import org.leadline.geometry.Geodetic;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Mount;
import org.leadline.geometry.Vector3;
import org.leadline.pdal.internal.Pdal;
import org.leadline.pdal.internal.PdalCloud;
import org.leadline.pdal.internal.PdalSbet;
import org.leadline.tools.internal.crs.DatumShifts;
import org.leadline.tools.internal.framework.Arguments;
import org.leadline.tools.internal.framework.BadRequest;
import org.leadline.tools.internal.framework.Option;
import org.leadline.tools.internal.framework.Workspace;
import org.leadline.tools.internal.report.Report;

/** Turns the options that tools share into navigation, clouds and mounts. */
public final class Inputs {
    private final Arguments arguments;
    private final Workspace workspace;
    private final Report report;
    private final Scans scanner;
    private final DatumShifts shifts;
    private final NavigationCrs navigationCrs;
    private final Set<String> assumptions = new LinkedHashSet<>();

    // Listed once, as a folder gives no file that is an input already.
    private @Nullable List<Path> logFiles;
    private @Nullable List<Path> scanFiles;

    public Inputs(Arguments arguments, Workspace workspace, Report report) {
        this.arguments = arguments;
        this.workspace = workspace;
        this.report = report;
        scanner = new Scans(arguments, workspace, naming(), report);
        navigationCrs = NavigationCrs.of(arguments.orElse(NavigationFlags.NAV_CRS, 0));
        shifts = new DatumShifts(
                arguments.orElse(NavigationFlags.DATUM_SHIFT, DatumShifts.Wanted.BY_SITE),
                arguments.orElse(NavigationFlags.OUTPUT_CRS, 0),
                navigationCrs.epsg(),
                report);
    }

    /** Chosen for the start of the first navigation or cloud that is read. */
    public DatumShifts shifts() {
        return shifts;
    }

    public Mount mount(Path file) {
        workspace.protect(file);
        return MountFile.read(file, report::warn);
    }

    /** The scans' own. */
    public Mount mount() {
        return Formats.readMount(scanFiles(), report::warn);
    }

    /** Whether every scan holds this beside its points. */
    public boolean scansHold(Content content) {
        // The logs come first, so that none in a folder of scans is taken for a scan.
        logFiles();
        return scanFiles().stream()
                .allMatch(scan -> Formats.contentsOfScan(scan).contains(content));
    }

    /** That of {@link NavigationFlags#NAV}, or else the scans' own, with attitudes. */
    public Navigation navigation() {
        return navigation(options -> {});
    }

    /** With settings that no option gives. */
    public Navigation navigation(Consumer<NavigationOptions> adjust) {
        return positions(logFiles(), adjust)
                .requireAttitude("Add the file that has it to --nav, or name the columns with --columns.");
    }

    /** Another vehicle's, in the world of the first. */
    public Navigation navigationBeside(List<Path> files, Navigation first, Consumer<NavigationOptions> adjust) {
        Navigation other = positions(files, adjust.andThen(options -> options.origin = first.origin()))
                .requireAttitude("Give a log that has it.");
        if (first.origin() == null && other.origin() != null) {
            throw new LeadlineException(other.name() + " is placed on the Earth, but " + first.name()
                    + " is in a local frame. Say where that frame is with --origin.");
        }
        other.requireHeightsLike(first);
        return other;
    }

    public List<Path> logs(Option<String> option) {
        return workspace.files(arguments.texts(option), Formats::hasLogName);
    }

    public List<Path> logs(String pattern) {
        return workspace.files(List.of(pattern), Formats::hasLogName);
    }

    /** Navigation that may lack attitudes. */
    public Navigation positions(List<Path> files) {
        return positions(files, options -> {});
    }

    public Navigation positions(List<Path> files, Consumer<NavigationOptions> adjust) {
        for (Path file : files) {
            Set<Content> held = Formats.contentsOfScan(file);
            if ((held.contains(Content.POINTS) && !held.contains(Content.NAVIGATION)) || Pdal.hasOwnExtension(file)) {
                throw new LeadlineException(
                        file + " is a cloud, not navigation. Check which file goes with which flag.");
            }
        }
        NavigationOptions options = tableOptions(NavigationFlags.COLUMNS);
        if (usesPdal()) {
            options.sbetSource = new PdalSbet(pdal(), workspace::protect);
        } else {
            files.forEach(Inputs::refusePdalInput);
        }

        String heading = arguments.find(NavigationFlags.HEADING);
        Path chain = arguments.find(NavigationFlags.CHAIN);
        options.crs = shifts.navigationGrid();
        options.crsHeights = navigationCrs.heights();
        String convention = arguments.find(NavigationFlags.CONVENTION);
        options.convention = convention == null ? null : Convention.valueOf(convention.toUpperCase(Locale.ROOT));
        options.negativeDepths = arguments.get(NavigationFlags.NEGATIVE_DEPTHS);
        options.gridHeading = heading == null ? null : heading.equals("grid");
        options.origin = arguments.find(NavigationFlags.ORIGIN);
        options.accuracy = arguments.find(NavigationFlags.ACCURACY);
        options.maxGap = arguments.find(NavigationFlags.MAX_GAP);
        options.timeScale = arguments.find(TimeFlags.NAV_TIME);
        options.wheels = arguments.find(NavigationFlags.WHEELS);
        if (chain != null && options.wheels != null) {
            throw new BadRequest("the navigation is a log of joints or of wheels. Give one of --chain and --wheels.");
        }
        options.chain = chain == null ? null : Chain.read(chain);
        adjust.accept(options);
        return located(Formats.readNavigation(files, options));
    }

    private Navigation located(Navigation navigation) {
        Geodetic origin = navigation.origin();
        if (origin != null) {
            Vector3 start = navigation.track().pose(0).translation();
            shifts.locate(() -> Optional.of(Geodetic.ofEcef(origin.ecefFromNed().apply(start))));
            shifts.check();
        }
        if (navigation.kind() == PositionKind.GEODETIC) {
            shifts.navigationMayBeOnOtherDatum();
        }
        return navigation;
    }

    /** Whether a file holds poses rather than points. */
    public boolean holdsPoses(Path file) {
        if (arguments.has(NavigationFlags.CHAIN) || arguments.has(NavigationFlags.WHEELS)) {
            return true;
        }
        if (!usesPdal()) {
            refusePdalInput(file);
        } else if (Formats.of(Content.NAVIGATION).noneMatch(format -> format.isNamedBy(file))) {
            return PdalSbet.isTrackPipeline(file);
        }
        return Formats.isTrack(file, tableOptions(NavigationFlags.COLUMNS));
    }

    /** For a table of poses whose columns this option names. */
    public NavigationOptions tableOptions(Option<List<String>> columns) {
        NavigationOptions options = new NavigationOptions(report::warn);
        options.columns = naming(columns);
        options.assumptions = this::assume;
        options.gpsWeek = gpsWeek();
        if (arguments.has(NavigationFlags.ANGLES)) {
            options.angles = arguments.get(NavigationFlags.ANGLES).equals("deg") ? Unit.DEGREE : Unit.RADIAN;
        }
        return options;
    }

    /** Says in the summary, and among the figures, how an input was read that could have been read otherwise. */
    public void assume(String assumption) {
        if (assumptions.add(assumption)) {
            report.say(assumption);
            report.figure("assumptions", List.copyOf(assumptions));
        }
    }

    public Table.Naming naming(Option<List<String>> columns) {
        return new Table.Naming(
                arguments.orElse(columns, List.of()),
                columns.flag(),
                arguments.orElse(TimeFlags.DATES, ""),
                report::warn);
    }

    /** For a table whose columns no option names. */
    public Table.Naming naming() {
        return Table.Naming.none(arguments.orElse(TimeFlags.DATES, ""), report::warn);
    }

    public @Nullable Long gpsWeek() {
        return arguments.find(TimeFlags.GPS_WEEK);
    }

    /** The clouds that an option names; from a folder, those that the reader knows. */
    public List<Path> cloudFiles(Option<String> option) {
        return workspace.files(
                arguments.texts(option),
                file -> Formats.hasCloudName(file) || (usesPdal() && Pdal.hasOwnExtension(file)));
    }

    public CloudInput clouds(List<Path> files, Option<List<String>> columns) {
        return clouds(files, columns, ReadOptions.Role.CLOUD);
    }

    private CloudInput clouds(List<Path> files, Option<List<String>> columns, ReadOptions.Role role) {
        Map<Path, PdalCloud> readByPdal = new HashMap<>();
        Pdal pdal = usesPdal() && !files.stream().allMatch(PdalCloud::isMisread) ? pdal() : null;
        for (Path file : files) {
            if (pdal == null) {
                refusePdalInput(file);
            } else if (!Formats.TEXT.isNamedBy(file) && !PdalCloud.isMisread(file)) {
                PdalCloud.pipelineInputs(file).forEach(workspace::protect);
                PdalCloud cloud = new PdalCloud(pdal, file);
                workspace.whenClosed(cloud::close);
                readByPdal.put(file, cloud);
            }
        }
        return new CloudInput(files, readByPdal, naming(columns), arguments.get(CloudFlags.DROP_INVALID), role, report);
    }

    /** Those of {@link CloudFlags#SCAN}, which must have times. */
    public CloudInput scans() {
        return scans(scanFiles());
    }

    /** For a cluster's task: reads the scans as was chosen for all of them. */
    public void follow(ScanChoices choices) {
        scanner.follow(choices);
    }

    /** Those of a further scanner. */
    public CloudInput scans(String pattern) {
        return scans(workspace.files(List.of(pattern), Formats::hasCloudName));
    }

    public ScanTimes times(CloudInput scans, Navigation navigation, Mount mount) {
        scanner.checkTimes(scans, navigation);
        return new ScanTimes(scans, navigation, mount, arguments.find(TimeFlags.SCAN_TIME), gpsWeek(), report);
    }

    public Pdal pdal() {
        return new Pdal(report::warn, () -> report.progress("running PDAL", 0));
    }

    private CloudInput scans(List<Path> files) {
        return scanner.open(files, role -> clouds(files, CloudFlags.SCAN_COLUMNS, role));
    }

    private List<Path> logFiles() {
        if (logFiles == null) {
            logFiles = arguments.has(NavigationFlags.NAV) ? logs(NavigationFlags.NAV) : scanFiles();
        }
        return logFiles;
    }

    private List<Path> scanFiles() {
        if (scanFiles == null) {
            scanFiles = cloudFiles(CloudFlags.SCAN);
        }
        return scanFiles;
    }

    private boolean usesPdal() {
        return CloudFlags.usesPdal(arguments);
    }

    /** The built-in readers would take such a file for a bad table. */
    private static void refusePdalInput(Path file) {
        if (PdalCloud.needsPdal(file)) {
            throw new LeadlineException(file + " can be read only through PDAL. Add --reader pdal.");
        }
    }
}
