package org.leadline.formats.internal.control;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.cloud.CloudFrame;
import org.leadline.formats.internal.io.InputFile;
import org.leadline.formats.internal.table.Column;
import org.leadline.formats.internal.table.NamedColumns;
import org.leadline.formats.internal.table.Quantity;
import org.leadline.formats.internal.table.Row;
import org.leadline.formats.internal.table.Table;
import org.leadline.geometry.Vector3;

/** Surveyed places that a cloud is checked against, brought into the cloud's axes. */
public final class CheckpointTable {
    /**
     * One row.
     *
     * @param seen where the user found it in the cloud, if the table says
     */
    public record Entry(
            String name, Vector3 place, @Nullable Vector3 seen) {
        public Entry moved(UnaryOperator<Vector3> move) {
            return new Entry(name, move.apply(place), seen == null ? null : move.apply(seen));
        }
    }

    private CheckpointTable() {}

    public static List<Entry> read(Path path, CloudFrame frame, Consumer<String> warnings) {
        try (InputFile file = InputFile.open(path)) {
            Table table = Table.labelled(file, Table.Naming.none("", warnings));
            table.assumeIfUnnamed(List.of("x", "y", "z"));
            table.assumeIfUnnamed(List.of("name", "x", "y", "z"));
            Function<Row, Vector3> place = places(table, frame);
            Column name = NamedColumns.find(table, "name", "id", "point", "label", "pointname", "pointid");
            List<Column> seen = NamedColumns.seen(table, "x", "y", "z");
            List<Entry> entries = new ArrayList<>();
            table.forEachRow(row -> entries.add(new Entry(
                    name == null ? "line " + row.line() : row.text(name),
                    place.apply(row),
                    seen.isEmpty() ? null : inUnits(row, seen, frame))));
            return entries;
        }
    }

    private static Function<Row, Vector3> places(Table table, CloudFrame frame) {
        if (table.has(Quantity.X, Quantity.Y, Quantity.Z)) {
            return vectors(table, frame, Quantity.X, Quantity.Y, Quantity.Z);
        }
        if (frame.isLocal()) {
            PlaceColumns ned = new PlaceColumns(table, frame.origin(), 0);
            return row -> {
                Vector3 place = ned.read(row);
                return frame.axes() == CloudFrame.Axes.NED ? place : new Vector3(place.y(), place.x(), -place.z());
            };
        }
        if (frame.axes() == CloudFrame.Axes.UNSPECIFIED || !table.has(Quantity.EASTING, Quantity.NORTHING)) {
            throw table.namingError("has no "
                    + (frame.axes() == CloudFrame.Axes.UNSPECIFIED ? "" : "easting, northing and height, nor ")
                    + "x, y and z in the cloud's own axes");
        }
        boolean isDepth = table.has(Quantity.DEPTH) && !table.has(Quantity.HEIGHT);
        Quantity up = table.has(Quantity.ALTITUDE) && !table.has(Quantity.HEIGHT) ? Quantity.ALTITUDE : Quantity.HEIGHT;
        double sign = isDepth == frame.heights().isDown() ? 1 : -1;
        return vectors(table, frame, Quantity.EASTING, Quantity.NORTHING, isDepth ? Quantity.DEPTH : up)
                .andThen(place -> new Vector3(place.x(), place.y(), sign * place.z()));
    }

    private static Function<Row, Vector3> vectors(Table table, CloudFrame frame, Quantity... quantities) {
        List<Column> axes = Stream.of(quantities).map(table::require).toList();
        return row -> inUnits(row, axes, frame);
    }

    /** A column with a unit is read as metres, and one without is in the cloud's unit already. */
    private static Vector3 inUnits(Row row, List<Column> axes, CloudFrame frame) {
        double[] place = NamedColumns.vector(row, axes).toArray();
        for (int i = 0; i < place.length; i++) {
            place[i] /= axes.get(i).unit() == null
                    ? 1
                    : i < 2 ? frame.metresPerUnit() : frame.heights().metresPerUnit();
        }
        return new Vector3(place[0], place[1], place[2]);
    }
}
