package org.leadline.tools.internal.calibrate;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.leadline.adjust.internal.parameter.Priors;
import org.leadline.adjust.internal.parameter.Quantity;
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
import org.leadline.tools.internal.framework.Arguments;
import org.leadline.tools.internal.framework.BadRequest;
import org.leadline.tools.internal.framework.Option;
import org.leadline.tools.internal.input.Inputs;
import org.leadline.tools.internal.input.NavigationFlags;
import org.leadline.tools.internal.report.Report;

/** The options that give acoustic fixes and beacons, and the formation that they make of a fleet. */
final class FormationInput {
    static final Option<Path> RANGES =
            Option.inputFile("ranges", "Acoustic ranges, as time,from,to,range and perhaps sigma.");
    static final Option<Path> USBL = Option.inputFile(
            "usbl",
            "USBL fixes, as time,from,to and then x,y,z or range,bearing,elevation in the body axes of from; or as"
                    + " time,to and a place, such as latitude,longitude,depth. Sigma is optional.");
    static final Option<Path> BEACONS = Option.inputFile(
            "beacons",
            "Fixed beacons of known place, as name,north,east,down or name,latitude,longitude,depth, and perhaps"
                    + " sigma.");
    static final Option<String> BEACON =
            Option.repeated("beacon", "NAME", "A fixed beacon whose place is to be found.", String::strip);

    /** A half turn is within so many sigmas of a prior of one radian, which says that nothing is known. */
    private static final double MOST_SIGMAS = Math.PI;

    private FormationInput() {}

    static boolean isGiven(Arguments arguments) {
        return arguments.has(RANGES) || arguments.has(USBL);
    }

    /** It has a usable fix, and no bearings that are further off than the priors allow. */
    static Formation read(Arguments arguments, Inputs inputs, Report report, Fleet fleet, Priors priors) {
        List<Formation.Beacon> beacons = beacons(arguments, report, fleet);
        List<String> names = Stream.concat(
                        fleet.names().stream(), beacons.stream().map(Formation.Beacon::name))
                .toList();
        Set<String> seen = new HashSet<>();
        for (String name : names) {
            if (!seen.add(name.toLowerCase(Locale.ROOT))) {
                throw new BadRequest("two vehicles or beacons are both called " + name + ". Give each its own name.");
            }
        }
        Timeline timeline = fleet.logs.get(0).navigation().timeline();
        Unit angles = inputs.tableOptions(NavigationFlags.COLUMNS).angles;
        FixTable.Context context = new FixTable.Context(
                names, timeline, inputs.gpsWeek(), fleet.origin, fleet.waterLevel, angles, inputs.naming());
        List<AcousticFix> fixes =
                new ArrayList<>(arguments.has(RANGES) ? FixTable.ranges(arguments.get(RANGES), context) : List.of());
        fixes.addAll(arguments.has(USBL) ? FixTable.usbl(arguments.get(USBL), context) : List.of());
        boolean anchored =
                arguments.has(BEACONS) || fixes.stream().anyMatch(fix -> fix.kind() == AcousticFix.Kind.POSITION);
        Formation formation = new Formation(fleet.members(fixes, anchored), beacons, fixes);
        requireFix(arguments, fleet, formation);
        requireBearings(arguments, formation, priors);
        return formation;
    }

    private static List<Formation.Beacon> beacons(Arguments arguments, Report report, Fleet fleet) {
        List<Formation.Beacon> beacons = new ArrayList<>();
        if (arguments.has(BEACONS)) {
            BeaconTable.read(
                            arguments.get(BEACONS), Table.Naming.none("", report::warn), fleet.origin, fleet.waterLevel)
                    .forEach(entry -> beacons.add(new Formation.Beacon(entry.name(), entry.place(), entry.sigma())));
        }
        arguments.all(BEACON).forEach(name -> beacons.add(Formation.Beacon.unknown(name)));
        return beacons;
    }

    private static void requireFix(Arguments arguments, Fleet fleet, Formation formation) {
        if (formation.usable().fixes().isEmpty()) {
            DoubleSummaryStatistics times =
                    formation.fixes().stream().mapToDouble(AcousticFix::time).summaryStatistics();
            String fixes =
                    " The fixes run from " + Text.fixed(times.getMin(), 1) + " to " + Text.fixed(times.getMax(), 1);
            String logs = fleet.logs.stream().map(FormationReport::span).collect(Collectors.joining("; "));
            throw new LeadlineException("no fix in " + arguments.get(arguments.has(USBL) ? USBL : RANGES)
                    + " has a distance and navigation at both ends." + (times.getCount() == 0 ? " " : fixes + " s; ")
                    + logs + ". Put them on one clock, or give --gps-week."
                    + (times.getCount() == 0
                            ? ""
                            : ClockOffset.hint(
                                    times.getMin(),
                                    times.getMax(),
                                    fleet.logs.get(0).navigation().timeline())));
        }
    }

    private static void requireBearings(Arguments arguments, Formation formation, Priors priors) {
        double[] gross = Aligner.grossBiases(formation);
        for (int end = 0; end < gross.length; end++) {
            if (Math.abs(gross[end]) > MOST_SIGMAS * priors.sigma(Quantity.USBL_HEADING)) {
                throw new LeadlineException(
                        "the bearings from " + formation.names().get(end) + " in " + arguments.get(USBL)
                                + " are all about " + Text.fixed(Math.abs(Math.toDegrees(gross[end])), 0)
                                + " deg off what the navigation gives. Check that x is forward, y is right and"
                                + " bearings run clockwise from the bow; or pass " + SystematicErrors.PRIOR.flag()
                                + " usbl-heading=60.");
            }
        }
    }
}
