package org.leadline.tools.internal.front;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.Formats;
import org.leadline.formats.internal.cloud.ReadOptions;
import org.leadline.formats.internal.io.Companions;
import org.leadline.formats.internal.io.InputFile;
import org.leadline.formats.internal.spi.Content;
import org.leadline.formats.internal.table.Column;
import org.leadline.formats.internal.table.Quantity;
import org.leadline.formats.internal.table.Table;
import org.leadline.formats.internal.table.TimeColumn;
import org.leadline.geometry.LeadlineException;

/** What a file is to a host. */
public enum FileKind {
    CLOUD,
    TRACK;

    /** With their dots. Those that other kinds of file have too, such as csv, are left out. */
    public static String[] extensions() {
        return Formats.all()
                .flatMap(format -> format.ownExtensions().stream())
                .map(end -> "." + end)
                .toArray(String[]::new);
    }

    /** What a file plainly is, or null for one that may as well be another store's, such as a table of towns. */
    public static @Nullable FileKind certain(Path path) {
        if (!Files.isRegularFile(path)) {
            return !Files.exists(path) && Formats.LAS.writes(path) ? CLOUD : null;
        }
        if (Formats.hasBinaryCloudName(path) || Files.exists(Companions.frameOf(path))) {
            return CLOUD;
        }
        if (!Formats.hasCloudName(path) && !Formats.hasLogName(path)) {
            return null;
        }
        try (InputFile file = InputFile.open(path)) {
            if (Formats.of(Content.NAVIGATION).anyMatch(format -> format.claims(file))) {
                return TRACK;
            }
            return Formats.all().anyMatch(format -> format.isTable() && format.isNamedBy(path))
                    ? ofTable(new Table(file, ReadOptions.strict().columns()))
                    : null;
        } catch (LeadlineException unreadable) {
            return null;
        }
    }

    private static @Nullable FileKind ofTable(Table table) {
        if (table.has(Quantity.ROLL, Quantity.PITCH) || table.has(Quantity.QW)) {
            boolean placed = Stream.of(Quantity.X, Quantity.NORTH, Quantity.LATITUDE, Quantity.EASTING)
                    .anyMatch(table::has);
            return placed && TimeColumn.find(table) != null ? TRACK : null;
        }
        if (Formats.TEXT.ownExtensions().contains(InputFile.extension(table.path()))) {
            return CLOUD;
        }
        boolean placed = table.has(Quantity.X, Quantity.Y, Quantity.Z)
                || table.has(Quantity.NORTH, Quantity.EAST, Quantity.DOWN)
                || table.has(Quantity.EAST, Quantity.NORTH, Quantity.UP)
                || table.has(Quantity.EASTING, Quantity.NORTHING, Quantity.HEIGHT);
        TimeColumn time = TimeColumn.find(table);
        List<Column> times = time == null ? List.of() : time.columns();
        Predicate<Column> isLabel = column -> !times.contains(column) && table.holdsText(column);
        return placed && table.columns().stream().noneMatch(isLabel) ? CLOUD : null;
    }
}
