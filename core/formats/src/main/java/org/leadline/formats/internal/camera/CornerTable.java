package org.leadline.formats.internal.camera;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.leadline.formats.internal.io.InputFile;
import org.leadline.formats.internal.io.OutputFile;
import org.leadline.formats.internal.io.TableWriter;
import org.leadline.formats.internal.table.Column;
import org.leadline.formats.internal.table.NamedColumns;
import org.leadline.formats.internal.table.Row;
import org.leadline.formats.internal.table.Table;
import org.leadline.formats.internal.table.TimeColumn;
import org.leadline.geometry.internal.camera.Board;
import org.leadline.geometry.internal.camera.Lens;
import org.leadline.geometry.internal.camera.Sighting;

/** Corners as a table: a row for each, with its image's time or name or both. */
public record CornerTable(List<Shot> shots, TimeHeading heading) {
    // Noise can carry a corner a little over the edge.
    private static final double MARGIN = 2;

    private record Key(String image, double time) {}

    public static CornerTable read(Path path, Table.Naming naming, Board board, Lens lens) {
        try (InputFile file = InputFile.open(path)) {
            Table table = new Table(file, naming);
            table.assumeIfUnnamed(List.of("time", "corner", "u", "v"));
            TimeColumn time = TimeColumn.find(table, TimeColumn.Pace.SAMPLES);
            Column image = CameraColumns.image(table);
            if (time == null && image == null) {
                throw table.namingError("has neither a time nor an image column");
            }
            Column number = NamedColumns.require(table, "corner", "cornerid", "id");
            Column u = NamedColumns.require(table, "u", "upx", "xpx");
            Column v = NamedColumns.require(table, "v", "vpx", "ypx");
            Map<Key, Map<Integer, Sighting.Corner>> images = new LinkedHashMap<>();
            table.forEachRow(row -> {
                double seconds = time == null
                        ? Double.NaN
                        : NamedColumns.present(row, time.columns().get(0), time.seconds(row));
                Key key = new Key(image == null ? "" : row.text(image), seconds);
                if (image != null && time == null && key.image.isEmpty()) {
                    throw row.error(image, "is missing. Fill it in or remove the row.");
                }
                Sighting.Corner corner = new Sighting.Corner(
                        number(row, number, board), pixel(row, u, lens.width()), pixel(row, v, lens.height()));
                if (images.computeIfAbsent(key, first -> new TreeMap<>()).put(corner.number(), corner) != null) {
                    throw row.error(number, "comes twice in one image. Give each image its own time or name.");
                }
            });
            List<Shot> shots = new ArrayList<>();
            images.forEach((key, corners) ->
                    shots.add(new Shot(key.image, key.time, new Sighting(List.copyOf(corners.values())))));
            return new CornerTable(shots, time == null ? TimeHeading.PLAIN : new TimeHeading(time.scale()));
        }
    }

    public void write(OutputFile file) {
        TableWriter table = new TableWriter(file, columns(List.of("corner", "u", "v")));
        for (Shot shot : shots) {
            for (Sighting.Corner corner : shot.sighting().corners()) {
                startRow(table, shot)
                        .fixed(0, corner.number())
                        .fixed(4, corner.pixel().u(), corner.pixel().v());
                endRow(table, shot);
            }
        }
        table.flush();
    }

    /** A header for rows about these shots: the time first and the name last, where they have them. */
    List<String> columns(List<String> between) {
        List<String> columns = new ArrayList<>(between);
        if (shots.stream().anyMatch(Shot::hasTime)) {
            columns.add(0, heading.name());
        }
        if (isNamed()) {
            columns.add("image");
        }
        return columns;
    }

    TableWriter startRow(TableWriter table, Shot shot) {
        return shot.hasTime() ? table.exact(heading.written(shot.time())) : table;
    }

    void endRow(TableWriter table, Shot shot) {
        if (!shot.image().isEmpty() || isNamed()) {
            table.text(shot.image());
        }
        table.endRow();
    }

    private boolean isNamed() {
        return shots.stream().anyMatch(shot -> !shot.image().isEmpty());
    }

    private static int number(Row row, Column column, Board board) {
        double number = row.number(column);
        if (number != Math.rint(number) || number < 0 || number >= board.cornerCount()) {
            throw row.error(
                    column,
                    "is not a corner of the board, which has 0 to " + (board.cornerCount() - 1)
                            + ". Check the board's file: it counts squares, not corners.");
        }
        return (int) number;
    }

    private static double pixel(Row row, Column column, int size) {
        double value = NamedColumns.present(row, column, row.number(column));
        if (size > 0 && (value < -MARGIN || value > size + MARGIN)) {
            throw row.error(
                    column,
                    "is outside the lens's " + size + " pixels. Give the lens that was calibrated at this image size.");
        }
        return value;
    }
}
