package org.leadline.formats.internal.text;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.cloud.Attribute;
import org.leadline.formats.internal.cloud.AttributeNames;
import org.leadline.formats.internal.cloud.CloudFrame;
import org.leadline.formats.internal.cloud.CloudFrame.Axes;
import org.leadline.formats.internal.cloud.CloudHeader;
import org.leadline.formats.internal.cloud.CloudReader;
import org.leadline.formats.internal.cloud.Heights;
import org.leadline.formats.internal.cloud.ReadOptions;
import org.leadline.formats.internal.cloud.RecordLayout;
import org.leadline.formats.internal.cloud.SweepOffsets;
import org.leadline.formats.internal.cloud.TableDetails;
import org.leadline.formats.internal.cloud.ValueType;
import org.leadline.formats.internal.io.Companions;
import org.leadline.formats.internal.io.Encodings;
import org.leadline.formats.internal.io.InputFile;
import org.leadline.formats.internal.nav.HeightNames;
import org.leadline.formats.internal.poses.VerticalColumn;
import org.leadline.formats.internal.table.Column;
import org.leadline.formats.internal.table.Quantity;
import org.leadline.formats.internal.table.Row;
import org.leadline.formats.internal.table.Table;
import org.leadline.formats.internal.table.TimeColumn;
import org.leadline.formats.internal.table.Unit;
import org.leadline.formats.internal.table.Words;
import org.leadline.formats.internal.time.TimeScale;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.internal.PointBatch;
import org.leadline.geometry.internal.Remedy;

/** Points from a table. Every column besides the place and the time becomes an attribute. */
final class TextCloudReader implements CloudReader {
    private final InputFile file;
    private final ReadOptions options;
    private final Table table;
    private final List<Column> required = new ArrayList<>();
    private final List<Column> others = new ArrayList<>();
    private final @Nullable Column offsets;
    private final @Nullable TimeColumn time;
    private final @Nullable ProfileColumns profile;
    private final CloudHeader header;
    private boolean depths;
    private Heights named = Heights.UNSTATED;

    TextCloudReader(InputFile file, ReadOptions options) {
        this.file = file;
        this.options = options;
        table = new Table(file, options.columns());
        table.assumeIfUnnamed(List.of("time", "x", "y", "z"));
        table.assumeIfUnnamed(List.of("x", "y", "z"));
        if (!table.has(Quantity.X) && table.has(Quantity.LATITUDE, Quantity.ROLL)) {
            throw new LeadlineException(file.path() + " is navigation, not a cloud. Check which file goes with which "
                    + Remedy.INPUT.words() + ".");
        }
        boolean hasPlace = table.has(Quantity.X) || table.has(Quantity.NORTH) || table.has(Quantity.EASTING);
        profile = !hasPlace && table.has(Quantity.RANGE, Quantity.ANGLE) ? ProfileColumns.of(table) : null;
        Axes axes = profile == null ? findCoordinates() : Axes.UNSPECIFIED;
        offsets = options.role == ReadOptions.Role.SWEEP ? findOffsets() : null;
        time = offsets == null ? TimeColumn.find(table) : null;
        List<Column> timeColumns = time == null ? List.of() : time.columns();
        List<String> warnings = new ArrayList<>();
        for (Column column : table.columns()) {
            boolean isCoordinate = required.stream().anyMatch(coordinate -> coordinate.index() == column.index());
            boolean isOffset = offsets != null && offsets.index() == column.index();
            if (isCoordinate || isOffset || timeColumns.contains(column) || column.isSkipped()) {
                continue;
            }
            if (table.holdsText(column)) {
                warnings.add(file.path() + ": the column " + column.name()
                        + " holds text, which a cloud cannot carry, and is left out.");
            } else {
                others.add(column);
            }
        }
        List<Attribute> attributes = new ArrayList<>();
        for (String name :
                AttributeNames.standardised(others.stream().map(Column::name).toList())) {
            Column column = others.get(attributes.size());
            ValueType whole = table.holdsNegatives(column) ? ValueType.I64 : ValueType.U64;
            attributes.add(new Attribute(
                    name, table.holdsLongIntegers(column) ? whole : ValueType.F64, attributes.size() * Double.BYTES));
        }
        Path frameFile = Companions.frameOf(file.path());
        CloudFrame frame = Files.isRegularFile(frameFile)
                ? CloudFrame.parse(Encodings.readDocument(frameFile, "a cloud's frame"), frameFile.toString())
                : CloudFrame.local(axes, null);
        frame = named.isStated() ? frame.with(frame.heights().orElse(named)) : frame;

        RecordLayout layout = new RecordLayout(attributes.size() * Double.BYTES, attributes);
        TableDetails details = new TableDetails(time == null ? TimeScale.UNKNOWN : time.scale(), required, axes);
        boolean hasTime = time != null || offsets != null;
        CloudHeader.Details known = offsets == null ? details : SweepOffsets.of(offsets);
        header = new CloudHeader(file.path(), "text", layout, hasTime, details.asRead(frame), known, warnings);
    }

    /** Null where no column says that it is above sea level, or another is plainly the third coordinate. */
    private @Nullable VerticalColumn findSeaLevel() {
        boolean saysSoInBrackets = table.columns().stream()
                .anyMatch(column -> HeightNames.in(column.unitText()).isStated()
                        && column.key().matches("z|h|height"));
        Stream<Quantity> thirds = Stream.of(Quantity.Z, Quantity.HEIGHT, Quantity.UP, Quantity.DOWN, Quantity.DEPTH);
        return saysSoInBrackets || thirds.noneMatch(table::has) ? VerticalColumn.aboveSeaLevel(table) : null;
    }

    private @Nullable Column findOffsets() {
        Column column = SweepOffsets.find(table.columns());
        if (column == null || table.holdsText(table.columns().get(column.index()))) {
            return null;
        }
        Unit unit = column.unit();
        if (unit == null ? !column.unitText().isEmpty() : !Words.measureAlike(unit, Unit.SECOND)) {
            throw table.namingError("gives " + column.name() + " in a unit that is not known for it");
        }
        return column;
    }

    private Axes findCoordinates() {
        VerticalColumn sea = findSeaLevel();
        if (sea != null) {
            Axes axes = take(Quantity.EASTING, Quantity.NORTHING)
                    ? Axes.PROJECTED
                    : take(Quantity.LONGITUDE, Quantity.LATITUDE) ? Axes.GEOGRAPHIC : Axes.UNSPECIFIED;
            if (axes == Axes.UNSPECIFIED) {
                Stream.of(Quantity.X, Quantity.Y).map(table::require).forEach(required::add);
            }
            required.add(sea.column());
            named = sea.heights();
            return axes;
        }
        if (!table.has(Quantity.X)) {
            if (take(Quantity.NORTH, Quantity.EAST, Quantity.DOWN)) {
                return Axes.NED;
            }
            if (take(Quantity.EAST, Quantity.NORTH, Quantity.UP)) {
                return Axes.ENU;
            }
            if (take(Quantity.EASTING, Quantity.NORTHING, Quantity.HEIGHT)) {
                return Axes.PROJECTED;
            }
            if (take(Quantity.LONGITUDE, Quantity.LATITUDE, Quantity.HEIGHT)) {
                return Axes.GEOGRAPHIC;
            }
            if (takeWestward()) {
                return Axes.PROJECTED;
            }
            depths = true;
            if (take(Quantity.EAST, Quantity.NORTH, Quantity.DEPTH)) {
                return Axes.ENU;
            }
            if (take(Quantity.EASTING, Quantity.NORTHING, Quantity.DEPTH)) {
                return Axes.PROJECTED;
            }
            if (take(Quantity.LONGITUDE, Quantity.LATITUDE, Quantity.DEPTH)) {
                return Axes.GEOGRAPHIC;
            }
        }
        if (!table.has(Quantity.X)
                && (table.has(Quantity.EASTING, Quantity.NORTHING)
                        || table.has(Quantity.LONGITUDE, Quantity.LATITUDE)
                        || table.has(Quantity.NORTH, Quantity.EAST))) {
            throw table.namingError("has no height or depth column to go with its positions");
        }
        Stream.of(Quantity.X, Quantity.Y, Quantity.Z).map(table::require).forEach(required::add);
        return Axes.UNSPECIFIED;
    }

    /** A grid that counts west has its axes in either order, so they are taken as they stand and checked against the CRS. */
    private boolean takeWestward() {
        List<Column> plan = table.columns().stream()
                .filter(column -> column.key().matches("(west|south|north)ing"))
                .toList();
        if (plan.size() != 2 || plan.stream().noneMatch(column -> column.key().equals("westing"))) {
            return false;
        }
        depths = !table.has(Quantity.HEIGHT);
        required.addAll(plan);
        required.add(table.require(depths && table.has(Quantity.DEPTH) ? Quantity.DEPTH : Quantity.HEIGHT));
        return true;
    }

    private boolean take(Quantity... coordinates) {
        return table.has(coordinates)
                && required.addAll(Stream.of(coordinates).map(table::require).toList());
    }

    @Override
    public CloudHeader header() {
        return header;
    }

    @Override
    public @Nullable Chunk next() {
        Row rows = table.nextBlock();
        return rows == null ? null : Chunk.of(rows.maxCount(), header.layout().length(), () -> decode(rows));
    }

    private PointBatch decode(Row row) {
        PointBatch batch = new PointBatch(row.maxCount(), header.layout().length());
        double[][] targets = {batch.x, batch.y, batch.z};
        while (row.next()) {
            boolean placed =
                    profile == null ? readRequired(row, targets, batch.size) : profile.read(row, batch, options);
            if (placed && readTime(row, batch)) {
                for (int i = 0; i < others.size(); i++) {
                    int at = batch.size * batch.recordLength + i * Double.BYTES;
                    ValueType type = header.layout().attributes().get(i).type();
                    Column column = others.get(i);
                    long bits = type.isInteger()
                            ? row.longInteger(column, type.isSigned())
                            : type.bitsOf(row.number(column));
                    type.putBits(batch.records, at, bits);
                }
                if (depths) {
                    batch.z[batch.size] = 0 - batch.z[batch.size];
                }
                batch.size++;
            }
        }
        return batch;
    }

    private boolean readTime(Row row, PointBatch batch) {
        if (offsets != null) {
            batch.time[batch.size] =
                    Objects.requireNonNullElse(offsets.unit(), Unit.SECOND).toStandard(row.number(offsets));
        } else if (time != null) {
            batch.time[batch.size] = time.seconds(row);
        }
        if (Double.isFinite(batch.time[batch.size])) {
            return true;
        }
        Column column = time != null ? time.columns().get(0) : Objects.requireNonNull(offsets);
        options.invalidPoint(() -> row.place(column));
        return false;
    }

    private boolean readRequired(Row row, double[][] targets, int index) {
        for (int i = 0; i < required.size(); i++) {
            Column column = required.get(i);
            targets[i][index] = row.measure(column);
            if (!Double.isFinite(targets[i][index])) {
                options.invalidPoint(() -> row.place(column));
                return false;
            }
        }
        return true;
    }

    @Override
    public double progress() {
        return file.progress();
    }

    @Override
    public void close() {
        file.close();
    }
}
