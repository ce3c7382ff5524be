package org.leadline.pdal.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.cloud.Attribute;
import org.leadline.formats.internal.fields.Field;
import org.leadline.formats.internal.fields.Rows;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.internal.scratch.ScratchFile;
import org.leadline.geometry.internal.scratch.ScratchFolder;

/** What a pipeline gave, as packed rows in a temporary file that lasts until this is closed or collected. */
final class Points implements AutoCloseable {
    // The bindings fetch a view as one array, of 2 GiB at most. With a capacity in place of a count, the divider of
    // PDAL 2.8 would cut every view after the first into tiny pieces.
    private static final Map<String, ?> DIVIDER = Map.of("type", "filters.divider", "mode", "partition", "count", 256);

    private final List<Field> fields = new ArrayList<>();
    private final String wkt;
    private final ScratchFile rows;
    private final long count;

    Points(Pdal pdal, Stages stages, Path source) {
        List<Map<?, ?>> divided = new ArrayList<>(stages.list());
        divided.add(DIVIDER);
        try (ScratchFolder scratch = new ScratchFolder("leadline-pdal-", Pdal::noRoom)) {
            pdal.run(Worker.Task.FETCH, divided, stages.folder(), scratch, "read " + source);
            List<String> layout = Files.readAllLines(scratch.folder().resolve(Worker.LAYOUT));
            if (layout.size() == 1) {
                throw new LeadlineException("PDAL finds no points in " + source + ". Check that it is the right file.");
            }
            wkt = layout.get(0);
            layout.stream().skip(1).forEach(dimension -> Dimensions.append(fields, dimension));
            rows = ScratchFile.adopt(scratch.folder().resolve(Worker.ROWS), Pdal::noRoom);
            count = rows.size() / rowLength();
        } catch (IOException e) {
            throw Pdal.noRoom(e);
        }
    }

    List<Field> fields() {
        return fields;
    }

    @Nullable
    Attribute find(String dimension) {
        return fields.stream()
                .filter(field -> field.name().equals(dimension))
                .map(field -> new Attribute(dimension, field.type(), field.offset()))
                .findFirst()
                .orElse(null);
    }

    String wkt() {
        return wkt;
    }

    long count() {
        return count;
    }

    int rowLength() {
        return Field.rowLength(fields);
    }

    /** A batch's worth of rows, from the {@code first} on; none at the end. */
    byte[] block(long first) {
        return rows.read(first * rowLength(), (int) Math.min(Rows.perBlock(rowLength()), count - first) * rowLength());
    }

    @Override
    public void close() {
        rows.close();
    }
}
