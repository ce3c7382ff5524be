package org.leadline.formats.internal.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.table.PrefixedName.Trust;
import org.leadline.formats.internal.time.Zone;

/**
 * Gives roles to the columns whose names say more than a quantity: a source before it, or a time zone after it. Such a
 * name takes only a role that no plain name has.
 */
final class Headings {
    /** The key of the nanoseconds that a ROS stamp has beside its seconds. */
    static final String NANOSECONDS = "stampnanoseconds";

    private final List<Column> columns;
    private final List<PrefixedName> possible = new ArrayList<>();
    private final List<PrefixedName> taken = new ArrayList<>();
    private final List<String> remarks = new ArrayList<>();

    /** {@code chosen} are the indices of the columns that the user has named. */
    Headings(List<Column> named, Set<Integer> chosen, Function<Column, List<String>> firstCells) {
        columns = new ArrayList<>(named);
        if (chosen.stream().noneMatch(index -> Roles.of(named.get(index)) == Quantity.TIME)) {
            preferStamp(firstCells);
        }
        takeZoned(Quantity.TIME, chosen);
        takeZoned(Quantity.DATE, chosen);
        Stream<Column> unknown =
                columns.stream().filter(column -> !column.key().equals(NANOSECONDS) && Roles.of(column) == null);
        unknown.map(PrefixedName::of).filter(Objects::nonNull).forEach(possible::add);
        for (Trust trust : List.of(Trust.SURE, Trust.LIKELY, Trust.POSSIBLE)) {
            List<Quantity> held =
                    columns.stream().map(Roles::of).filter(Objects::nonNull).toList();
            for (PrefixedName name : possible) {
                if (name.trust() == trust
                        && isFree(name.quantity(), held)
                        && (trust != Trust.POSSIBLE || hasSibling(name))) {
                    taken.add(name);
                    set(name.column().keyed(name.quantity().label()));
                }
            }
        }
    }

    List<Column> columns() {
        return List.copyOf(columns);
    }

    /** What the user should know of how the time was chosen. */
    List<String> remarks() {
        return remarks;
    }

    /** Whether a column has its role from a name with words that are not known. */
    boolean isGuess(Column column) {
        PrefixedName name = takenAs(column);
        return name != null && name.trust() != Trust.SURE;
    }

    /** The columns of other sources that could as well stand for one whose name has a prefix. */
    List<PrefixedName> rivals(Column column) {
        PrefixedName own = takenAs(column);
        if (own == null) {
            return List.of();
        }
        // An altitude yields to any other vertical, as it does among plain names.
        return taken.stream()
                .filter(other -> other.quantity() == own.quantity()
                        ? !other.equals(own)
                        : Roles.compete(own.quantity(), other.quantity())
                                && !own.source().equals(other.source())
                                && own.quantity().dimension() != Unit.Dimension.NONE
                                && other.quantity().dimension() != Unit.Dimension.NONE
                                && own.quantity() != Quantity.ALTITUDE
                                && other.quantity() != Quantity.ALTITUDE)
                .toList();
    }

    /** The columns that could fill a role that is still open, the likeliest first. */
    List<PrefixedName> candidates() {
        List<Quantity> held =
                columns.stream().map(Roles::of).filter(Objects::nonNull).toList();
        return possible.stream()
                .filter(name -> !held.contains(name.quantity()) && !taken.contains(name))
                .sorted(Comparator.comparing(PrefixedName::trust))
                .toList();
    }

    private @Nullable PrefixedName takenAs(Column column) {
        return taken.stream()
                .filter(name -> name.column().index() == column.index())
                .findFirst()
                .orElse(null);
    }

    private static boolean isFree(Quantity quantity, List<Quantity> held) {
        boolean profile = held.contains(Quantity.RANGE) && held.contains(Quantity.ANGLE);
        return held.stream().noneMatch(other -> Roles.compete(quantity, other))
                && !(profile && Roles.isPosition(quantity));
    }

    // An unknown word before several quantities, as in phins_roll and phins_pitch, is the name of a source.
    private boolean hasSibling(PrefixedName name) {
        List<String> words = PrefixedName.words(name.column());
        return words.subList(0, name.source().size()).equals(name.source())
                && possible.stream()
                        .anyMatch(other -> other.quantity() != name.quantity()
                                && other.source().equals(name.source()));
    }

    /** A ROS message's own stamp is the time of its pose. The first column is only that of its arrival. */
    private void preferStamp(Function<Column, List<String>> firstCells) {
        List<Column> stamps = matching(".*header[./_]stamp([./_]secs?)?");
        List<Column> nanoseconds = matching(".*header[./_]stamp[./_]n(ano)?secs?");
        List<Column> arrivals = columns.stream()
                .filter(column -> Roles.of(column) == Quantity.TIME)
                .toList();
        boolean rostopic = !matching("field\\..*").isEmpty();
        if (rostopic) {
            // It writes times as whole nanoseconds, even those of a simulation that starts at zero.
            Stream.concat(stamps.stream(), arrivals.stream())
                    .filter(column -> column.unit() == null
                            && firstCells.apply(column).stream().allMatch(cell -> cell.matches("\\d+")))
                    .forEach(column -> set(column.in(Unit.NANOSECOND)));
        }
        if (stamps.size() != 1) {
            return;
        }
        Column stamp = columns.get(stamps.get(0).index());
        List<String> cells = Stream.concat(Stream.of(stamp), nanoseconds.stream())
                .flatMap(column -> firstCells.apply(column).stream())
                .toList();
        if (!arrivals.isEmpty() && cells.size() > 1 && cells.stream().allMatch(cell -> cell.matches("[0.]*"))) {
            remarks.add(stamp.name() + " is zero, so times are taken from "
                    + arrivals.get(0).name() + ", which is when each message arrived.");
            return;
        }
        arrivals.forEach(column -> set(column.keyed("")));
        set(stamp.keyed(Quantity.TIME.label()));
        nanoseconds.forEach(column -> set(column.keyed(NANOSECONDS)));
    }

    /** Of several clocks, one in UTC is the best, and one in a zone that is not clear the worst. */
    private void takeZoned(Quantity quantity, Set<Integer> chosen) {
        List<Column> zoned = new ArrayList<>();
        for (Column column : List.copyOf(columns)) {
            Zone zone = column.key().isEmpty() ? null : zoneOf(column);
            if (zone == null || (zone.isUtc() && Roles.of(column) == quantity && !column.hasUnknownUnit())) {
                continue;
            }
            String name = Zone.without(column.name());
            String unit = Zone.without("(" + column.unitText() + ")");
            Column bare =
                    Column.named(0, name.isEmpty() && zone.text().matches("(?i)(utc|gmt).*") ? "time" : name, unit);
            if (Roles.of(bare) == quantity) {
                zoned.add(new Column(column.index(), column.name(), bare.key(), bare.unitText(), bare.unit()));
                set(column.keyed(""));
            }
        }
        List<Column> best =
                zoned.stream().filter(column -> chosen.contains(column.index())).toList();
        if (best.isEmpty() && columns.stream().noneMatch(column -> Roles.of(column) == quantity)) {
            best = zoned.stream()
                    .filter(column -> isClear(zoneOf(column)))
                    .limit(1)
                    .toList();
            best = best.isEmpty() ? zoned : best;
        }
        best.forEach(this::set);
    }

    private static @Nullable Zone zoneOf(Column column) {
        Zone named = Zone.in(column.name());
        return named == null ? Zone.in(column.unitText()) : named;
    }

    private static boolean isClear(@Nullable Zone zone) {
        return zone != null && zone.id() != null;
    }

    private List<Column> matching(String pattern) {
        return columns.stream().filter(column -> column.name().matches(pattern)).toList();
    }

    private void set(Column column) {
        columns.set(column.index(), column);
    }
}
