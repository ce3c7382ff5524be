package org.leadline.formats.internal.table;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leadline.geometry.Vector3;

/** Columns that are no {@link Quantity}, by their usual names without case or punctuation. */
public final class NamedColumns {
    private static final List<String> NAME_KEYS = List.of(
            ("name id point pointid pointname label beacon from to source target src dst vehicle image imagename imagefile file"
                            + " filename photo path frame")
                    .split(" ", -1));

    private NamedColumns() {}

    static boolean holdsNames(Column column) {
        return NAME_KEYS.contains(column.key());
    }

    public static Column require(Table table, String... keys) {
        Column column = findAfterPrefix(table, keys);
        if (column == null) {
            throw table.namingError("has no " + keys[0] + " column");
        }
        return column;
    }

    /** The first of these names that the table has. */
    public static @Nullable Column find(Table table, String... keys) {
        for (String key : keys) {
            List<Column> found = table.columns().stream()
                    .filter(column -> column.key().equals(key))
                    .toList();
            if (found.size() > 1) {
                throw table.namingError("has two columns for " + keys[0]);
            }
            if (!found.isEmpty()) {
                return found.get(0);
            }
        }
        return null;
    }

    /** As {@link #find}; failing that, the one column whose dotted name ends in one of these, with a warning. */
    public static @Nullable Column findAfterPrefix(Table table, String... keys) {
        Column plain = find(table, keys);
        List<Column> dotted = table.columns().stream()
                .filter(column -> column.name().matches(".*\\w[./:]\\p{L}.*")
                        && !column.key().isEmpty())
                .filter(column -> List.of(keys)
                        .contains(Column.named(0, column.name().replaceFirst(".*\\w[./:](?=\\p{L})", ""), "")
                                .key()))
                .toList();
        if (plain != null || dotted.isEmpty()) {
            return plain;
        }
        if (dotted.size() > 1) {
            throw table.namingError("has two columns for " + keys[0] + ": "
                    + dotted.get(0).name() + " and " + dotted.get(1).name());
        }
        table.warn(table.path() + ": " + dotted.get(0).name() + " is taken for " + keys[0] + " by its name alone.");
        return dotted.get(0);
    }

    /** The columns seen_AXIS, which a table has for every axis or for none. */
    public static List<Column> seen(Table table, String... axes) {
        boolean any = table.columns().stream().anyMatch(column -> column.key().startsWith("seen"));
        return any
                ? Stream.of(axes)
                        .map(axis -> require(table, "seen_" + axis, "seen" + axis))
                        .toList()
                : List.of();
    }

    /** A value that was read from a cell, or an error if that was empty. */
    public static double present(Row row, Column column, double value) {
        if (Double.isNaN(value)) {
            throw row.error(column, "is missing. Fill it in or remove the row.");
        }
        return value;
    }

    /** In metres, where the column is a length. */
    public static double length(Row row, Column column) {
        if (column.hasUnknownUnit() || (column.unit() != null && column.unit().dimension() != Unit.METRE.dimension())) {
            throw row.error(
                    column, "is in " + column.unitText() + ", which is no unit of length. Use m, cm, mm or ft.");
        }
        return present(row, column, row.measure(column));
    }

    /** Three lengths. */
    public static Vector3 vector(Row row, List<Column> columns) {
        return Vector3.of(
                columns.stream().mapToDouble(column -> length(row, column)).toArray(), 0);
    }

    /** As {@link #length}, and above zero. */
    public static double positiveLength(Row row, Column column) {
        double length = length(row, column);
        if (length <= 0) {
            throw row.error(column, "is not above zero. Correct it or remove the row.");
        }
        return length;
    }
}
