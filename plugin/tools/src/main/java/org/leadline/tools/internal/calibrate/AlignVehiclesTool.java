package org.leadline.tools.internal.calibrate;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.leadline.formats.internal.acoustic.BeaconTable;
import org.leadline.formats.internal.acoustic.FixTable;
import org.leadline.formats.internal.table.Table;
import org.leadline.formats.internal.table.Unit;
import org.leadline.formats.internal.time.ClockOffset;
import org.leadline.formats.internal.time.Timeline;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.internal.AcousticFix;
import org.leadline.geometry.internal.Text;
import org.leadline.methods.internal.formation.Aligner;
import org.leadline.methods.internal.formation.Formation;
import org.leadline.methods.internal.formation.FormationFit;
import org.leadline.tools.internal.framework.Arguments;
import org.leadline.tools.internal.framework.BadRequest;
import org.leadline.tools.internal.framework.Option;
import org.leadline.tools.internal.framework.Run;
import org.leadline.tools.internal.framework.ToolDefinition;
import org.leadline.tools.internal.input.Inputs;
import org.leadline.tools.internal.input.NavigationFlags;

/** Several vehicles' navigation and the acoustic fixes between them in; each one's corrected navigation out. */
public final class AlignVehiclesTool extends ToolDefinition {

    private static final Option<Path> RANGES =
            Option.inputFile("ranges", "Acoustic ranges, as time,from,to,range and perhaps sigma.");
    private static final Option<Path> USBL = Option.inputFile(
            "usbl",
            "USBL fixes, as time,from,to and then x,y,z or range,bearing,elevation in the body axes of from; or as"
                    + " time,to and a place, such as latitude,longitude,depth. Sigma is optional.");
    private static final Option<Path> OUT = Option.outputFolder(
                    "out", "The folder for each vehicle's NAME.csv, and for " + FormationReport.REJECTED + ".csv.")
            .required();

    private static final Option<Path> BEACONS = Option.inputFile(
            "beacons",
            "Fixed beacons of known place, as name,north,east,down or name,latitude,longitude,depth, and perhaps"
                    + " sigma.");
    private static final Option<String> BEACON =
            Option.repeated("beacon", "NAME", "A fixed beacon whose place is to be found.", String::strip);
    private static final Option<Aligner.Options> SOLVE = Option.text(
            "solve",
            "PART,...",
            "Also find any of sound-speed (a scale on all distances) and usbl-heading (each USBL's bias).",
            AlignVehiclesTool::parseSolve);

    public AlignVehiclesTool() {
        super(
                "align-vehicles",
                "Put a formation of vehicles in one frame, from acoustic ranges and USBL fixes.",
                "It corrects each vehicle's dead reckoning until the fixes hold, and writes every pose with its"
                        + " sigma. Weights come from the sigma columns, or from the data. Multipath is rejected and"
                        + " listed. One AUV under a ship's USBL needs only two --nav and --usbl.",
                "leadline align-vehicles --nav ship=ship.csv --nav auv=auv.csv --usbl usbl.csv --out aligned",
                List.of(
                        Fleet.NAV,
                        RANGES,
                        USBL,
                        OUT,
                        Fleet.LEVER_ARM,
                        BEACONS,
                        BEACON,
                        SOLVE,
                        Fleet.REFERENCE,
                        NavigationFlags.ORIGIN,
                        Fleet.NAV_ORIGIN),
                NavigationFlags.TABLE_OPTIONS);
    }

    @Override
    protected void validate(Arguments arguments) {
        if (!arguments.has(RANGES) && !arguments.has(USBL)) {
            throw new BadRequest("align-vehicles needs --ranges or --usbl, or both.");
        }
    }

    @Override
    protected void execute(Run run) {
        Inputs inputs = new Inputs(run.arguments, run.workspace, run.report);
        Fleet fleet = new Fleet(run.arguments, inputs, run.report);
        List<String> names = new ArrayList<>(fleet.names());
        List<Formation.Beacon> beacons = beacons(run, fleet, names);
        run.workspace.checkOutputs(Stream.concat(fleet.names().stream(), Stream.of(FormationReport.REJECTED))
                .map(name -> run.get(OUT).resolve(name + ".csv"))
                .toList());
        Timeline timeline = fleet.logs.get(0).navigation().timeline();
        Unit angles = inputs.tableOptions(NavigationFlags.COLUMNS).angles;
        FixTable.Context context = new FixTable.Context(
                names, timeline, inputs.gpsWeek(), fleet.origin, fleet.waterLevel, angles, inputs.naming());
        List<AcousticFix> fixes =
                new ArrayList<>(run.has(RANGES) ? FixTable.ranges(run.get(RANGES), context) : List.of());
        fixes.addAll(run.has(USBL) ? FixTable.usbl(run.get(USBL), context) : List.of());
        boolean anchored = run.has(BEACONS) || fixes.stream().anyMatch(fix -> fix.kind() == AcousticFix.Kind.POSITION);
        Formation formation = new Formation(fleet.members(fixes, anchored), beacons, fixes);
        Aligner.Options options = run.arguments.orElse(SOLVE, new Aligner.Options(false, false));
        check(run, fleet, formation, names, options);
        FormationFit fit =
                Aligner.align(formation, options, done -> run.report.progress("aligning the vehicles", done));
        FormationReport.Files files =
                new FormationReport.Files(run.find(RANGES), run.find(USBL), run.get(OUT), run.outputs());
        new FormationReport(run.report, files, fleet, names, fit).write(options);
    }

    private static List<Formation.Beacon> beacons(Run run, Fleet fleet, List<String> names) {
        List<Formation.Beacon> beacons = new ArrayList<>();
        for (BeaconTable.Entry entry : run.has(BEACONS)
                ? BeaconTable.read(
                        run.get(BEACONS), Table.Naming.none("", run.report::warn), fleet.origin, fleet.waterLevel)
                : List.<BeaconTable.Entry>of()) {
            names.add(entry.name());
            beacons.add(new Formation.Beacon(entry.place(), entry.sigma()));
        }
        for (String name : run.arguments.all(BEACON)) {
            names.add(name);
            beacons.add(Formation.Beacon.UNKNOWN);
        }
        Set<String> seen = new HashSet<>();
        for (String name : names) {
            if (!seen.add(name.toLowerCase(Locale.ROOT))) {
                throw new BadRequest("two vehicles or beacons are both called " + name + ". Give each its own name.");
            }
        }
        return beacons;
    }

    private static void check(Run run, Fleet fleet, Formation formation, List<String> names, Aligner.Options options) {
        if (!Aligner.hasUsableFix(formation)) {
            DoubleSummaryStatistics times =
                    formation.fixes().stream().mapToDouble(AcousticFix::time).summaryStatistics();
            String fixes =
                    " The fixes run from " + Text.fixed(times.getMin(), 1) + " to " + Text.fixed(times.getMax(), 1);
            String logs = fleet.logs.stream().map(FormationReport::span).collect(Collectors.joining("; "));
            throw new LeadlineException("no fix in " + run.get(run.has(USBL) ? USBL : RANGES)
                    + " has a distance and navigation at both ends." + (times.getCount() == 0 ? " " : fixes + " s; ")
                    + logs + ". Put them on one clock, or give --gps-week."
                    + (times.getCount() == 0
                            ? ""
                            : ClockOffset.hint(
                                    times.getMin(),
                                    times.getMax(),
                                    fleet.logs.get(0).navigation().timeline())));
        }
        double[] gross = options.usblHeading() ? new double[0] : Aligner.grossBiases(formation);
        for (int end = 0; end < gross.length; end++) {
            if (gross[end] != 0) {
                throw new LeadlineException("the bearings from " + names.get(end) + " in " + run.get(USBL)
                        + " are all about " + Text.fixed(Math.abs(Math.toDegrees(gross[end])), 0)
                        + " deg off what the navigation gives. Check that x is forward, y is right and"
                        + " bearings run clockwise from the bow; or pass --solve usbl-heading.");
            }
        }
    }

    private static Aligner.Options parseSolve(String text) {
        List<String> parts = Arrays.stream(text.toLowerCase(Locale.ROOT).split(",", -1))
                .map(String::strip)
                .toList();
        if (!List.of("sound-speed", "usbl-heading").containsAll(parts)) {
            throw new IllegalArgumentException("any of sound-speed and usbl-heading, between commas");
        }
        return new Aligner.Options(parts.contains("sound-speed"), parts.contains("usbl-heading"));
    }
}
