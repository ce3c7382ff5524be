package org.leadline.tools.internal.input;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.cloud.CloudHeader;
import org.leadline.formats.internal.cloud.ReadOptions;
import org.leadline.formats.internal.nav.Navigation;
import org.leadline.formats.internal.table.Table;
import org.leadline.geometry.LeadlineException;
import org.leadline.tools.internal.framework.Arguments;
import org.leadline.tools.internal.framework.Workspace;
import org.leadline.tools.internal.report.Report;

/** Opens clouds as scans: with a time for every point, and without the rays that had no return. */
final class Scans {
    // A scanner that saw nothing has more empty rays than this in one line.
    private static final int MOST_TYPED_POINTS = 20;

    private final Arguments arguments;
    private final Report report;
    private final Table.Naming naming;
    private final @Nullable Path table;
    private @Nullable ScanChoices given;

    /** The naming is for the table of sweep times. */
    Scans(Arguments arguments, Workspace workspace, Table.Naming naming, Report report) {
        this.arguments = arguments;
        this.naming = naming;
        this.report = report;
        String source = arguments.orElse(TimeFlags.SWEEP_TIMES, SweepStarts.FROM_NAME);
        table = source.equalsIgnoreCase(SweepStarts.FROM_NAME) ? null : arguments.folder.resolve(source);
        if (table != null) {
            workspace.protect(table);
        }
    }

    /** For a cluster's task, whose scans have been judged with all the others. */
    void follow(ScanChoices choices) {
        given = choices;
    }

    CloudInput open(List<Path> files, Function<ReadOptions.Role, CloudInput> opener) {
        boolean areSweeps =
                given == null ? arguments.has(TimeFlags.SWEEP_TIMES) : given.role() == ReadOptions.Role.SWEEP;
        SweepStarts starts = !areSweeps
                ? SweepStarts.NONE
                : table == null ? SweepStarts.ofNames(files, report) : SweepStarts.ofTable(files, table, naming);
        CloudInput scans = opener.apply(areSweeps ? ReadOptions.Role.SWEEP : ReadOptions.Role.SCAN);
        if (given != null) {
            return scans.following(given, starts);
        }
        SweepUnits sweeps = areSweeps ? new SweepUnits(scans, starts) : null;
        if (sweeps != null && sweeps.areAbsolute()) {
            report.warn(scans.name() + ": the points' times are absolute already, so --sweep-times is not applied.");
            return settle(opener.apply(ReadOptions.Role.SCAN), Map.of(), SweepStarts.NONE);
        }
        starts.requireDistinct(scans.name(), report);
        return settle(scans, sweeps == null ? Map.of() : sweeps.choose(report), starts);
    }

    void checkTimes(CloudInput scans, Navigation navigation) {
        if (given != null || scans.choices().role() == ReadOptions.Role.SWEEP) {
            return;
        }
        ScanChecks checks = new ScanChecks(scans, report);
        if (!arguments.has(TimeFlags.SCAN_TIME)) {
            checks.refuseSweeps(navigation.timeline());
        }
        checks.refuseLostDigits();
    }

    private CloudInput settle(CloudInput scans, Map<String, Double> units, SweepStarts starts) {
        scans.headers().forEach(this::requireScan);
        ReadOptions.Role role = scans.choices().role();
        // Nothing but zeros is how one asks where the sensor itself was.
        boolean isProbe = !arguments.get(CloudFlags.DROP_INVALID) && !holdsPoints(scans);
        scans.following(new ScanChoices(role, units, isProbe), starts);
        long zeros = !isProbe
                ? 0
                : scans.headers().stream()
                        .mapToLong(header -> scans.firstPoints(header).size)
                        .sum();
        String reading = scans.name() + ": every point is at 0,0,0, and is taken for the sensor's own place.";
        if (zeros > MOST_TYPED_POINTS) {
            report.warn(reading + " If they are rays with no return, the scanner saw nothing.");
        } else if (zeros > 0) {
            report.say(reading);
        }
        return scans;
    }

    private static boolean holdsPoints(CloudInput scans) {
        return scans.headers().stream().anyMatch(header -> scans.firstPoints(header).size > 0);
    }

    private void requireScan(CloudHeader header) {
        if (!header.hasTime()) {
            throw new LeadlineException(header.path() + " (" + header.format() + ") has no time for its points, so"
                    + " they cannot be matched to the navigation. Export the scan with its times (in LAS, point"
                    + " format 1, 3 or above), or name its time column or field with --scan-columns. If each file is a"
                    + " sweep, whose times count from its start, pass --sweep-times name or --sweep-times TABLE.");
        }
        if (header.frame().isLocal() || header.frame().epsg() != 0) {
            report.warn(header.path() + " says that it is already georeferenced ("
                    + header.frame().describe() + "), but its points are taken to be in the sensor's frame.");
        }
    }
}
