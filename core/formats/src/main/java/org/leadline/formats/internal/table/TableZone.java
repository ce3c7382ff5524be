package org.leadline.formats.internal.table;

import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.time.Stamps;
import org.leadline.formats.internal.time.Zone;
import org.leadline.geometry.LeadlineException;

/** The zone of a table's clock: from the user's name for the time, the header, a column of zones, or the title. */
final class TableZone {
    private static final Pattern IN_TITLE = Pattern.compile("(?i)(?:(?<bare>time ?zone|\\b(?:utc|gmt)["
            + " _]offset)|\\b(?:times|timestamps|clock)\\b|\\btime (?:is|in|given)\\b|\\btime *(?=[(\\[])|\\b(?=local"
            + " times?\\b))[ \\t:,;=]*(?<zone>[^,;)\\]\\n]{0,40})");
    private static final Pattern PLAIN_STATEMENT =
            Pattern.compile("(?i)(?:(?:are|is|given|in|local|times?) *|[ (\\[])*");

    private final @Nullable Zone zone;
    private final @Nullable Column zones;

    /** {@code showsClock} is false for a count of seconds, to which no zone applies. */
    TableZone(Table table, List<Column> columns, boolean showsClock, boolean dated) {
        Column time = columns.get(0);
        Stream<String> headings =
                columns.stream().map(table::heading).flatMap(own -> Stream.of(own.name(), own.unitText()));
        Zone named = Stream.concat(columns.stream().map(Column::name), headings)
                .map(Zone::in)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        boolean open = showsClock && !table.firstCells(time).stream().allMatch(Stamps::hasZone);
        zones = open && named == null ? zoneColumn(table) : null;
        zone = open && named == null && zones == null ? ofTitle(table, time) : showsClock ? named : null;
        if (open && zone != null && (zone.id() == null || (zone.needsDate() && !dated))) {
            throw new LeadlineException(table.path() + " gives its times in \"" + zone.text() + "\", which leaves their"
                    + " offset from UTC open. " + advice(table, time));
        }
        if (!showsClock && named != null && !named.isUtc() && table.largestInFirstRows(time) > 1e9) {
            table.warn(table.path() + ": " + time.name() + " holds a count since an epoch, which has no time zone, so"
                    + " \"" + named.text() + "\" is not applied. If it does count local time, convert it to UTC.");
        } else if (!showsClock
                && named != null
                && named.id() != null
                && !named.isUtc()
                && !table.firstCells(time).stream().allMatch(Numbers::isMissing)) {
            throw new LeadlineException(table.path() + " gives " + time.name() + " in \"" + named.text() + "\", but as"
                    + " plain seconds. If they count from midnight, call the column \"time_of_day (" + named.text()
                    + ")\".");
        }
    }

    /** Whether times are brought to UTC. */
    boolean isStated() {
        return zone != null || zones != null;
    }

    /** A time that the row's clock shows, in UTC. */
    double toUtc(double local, Row row, Column time) {
        if (!isStated() || Double.isNaN(local) || Stamps.hasZone(row.text(time))) {
            return local;
        }
        Zone own = zones == null ? zone : Zone.in(row.text(zones));
        if (zones != null && (own == null || own.needsDate())) {
            throw row.error(
                    zones,
                    "is no clear offset from UTC. Write it as UTC+1 or -05:00, or state one for all rows in the header,"
                            + " as in \"time (UTC+1)\".");
        }
        double offset = own == null ? 0 : own.offsetAt(local);
        if (own != null && Double.isNaN(offset)) {
            throw row.error(
                    time,
                    "is no one time in " + own.text() + ", whose clocks may change then. Write the times in UTC, or"
                            + " each with its offset.");
        }
        return local - offset;
    }

    /** A column called zone is more often a map's, so its cells must show that it is a clock's. */
    private static @Nullable Column zoneColumn(Table table) {
        Column plain = NamedColumns.find(table, "timezone", "tz", "utcoffset");
        Column vague = NamedColumns.find(table, "zone");
        return plain == null
                        && vague != null
                        && table.firstCells(vague).stream()
                                .anyMatch(
                                        cell -> cell.length() > 1 && Zone.in(cell) != null && !cell.matches("[-+]\\d+"))
                ? vague
                : plain;
    }

    private static @Nullable Zone ofTitle(Table table, Column time) {
        Matcher phrase = IN_TITLE.matcher(table.preamble());
        while (phrase.find()) {
            String words = phrase.group("zone");
            Zone said = Zone.in(words);
            // Tide tables write "zone -0100" for an hour ahead of UTC, so a bare offset proves nothing.
            boolean bare = phrase.group("bare") != null && words.matches("\\W*[-+]\\d.*");
            // Other words may turn the sense, as in "times were converted from UTC+1".
            boolean plain = said != null
                    && (phrase.group("bare") != null
                            || PLAIN_STATEMENT
                                    .matcher(words.substring(0, Math.max(0, words.indexOf(said.text()))))
                                    .matches());
            if (said != null && said.id() != null && !bare && (plain || said.isUtc())) {
                if (!said.isUtc()) {
                    table.warn(table.path() + ": times are taken to be in " + said.text() + ", as its title says.");
                }
                return said.isUtc() ? null : said;
            }
            if (said != null || bare) {
                table.warn(table.path() + ": times are taken as UTC, though its title says \""
                        + phrase.group().strip() + "\". " + advice(table, time));
                return null;
            }
        }
        return null;
    }

    private static String advice(Table table, Column time) {
        String pair = table.setting().isEmpty()
                ? ""
                : " or with " + table.setting() + " \"time (UTC+1)=" + (time.index() + 1) + "\"";
        return "State the offset or the region, as in \"time (UTC+1)\" or \"time (Europe/Oslo)\", in the header" + pair
                + "; or convert the times to UTC.";
    }
}
