package org.leadline.formats.internal.fields;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.leadline.formats.internal.cloud.Attribute;
import org.leadline.formats.internal.cloud.AttributeMisfit;
import org.leadline.formats.internal.cloud.AttributeNames;
import org.leadline.formats.internal.cloud.CloudFrame;
import org.leadline.formats.internal.cloud.CloudHeader;
import org.leadline.formats.internal.cloud.CloudWriter;
import org.leadline.formats.internal.cloud.Flavour;
import org.leadline.formats.internal.cloud.ValueType;
import org.leadline.formats.internal.cloud.WriteOptions;
import org.leadline.formats.internal.io.Gzip;
import org.leadline.formats.internal.io.OutputFile;
import org.leadline.formats.internal.table.Words;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.internal.PointBatch;
import org.leadline.geometry.internal.Text;

/** Points as little-endian rows, with doubles for place and time. The header is written again once they are counted. */
public final class FieldWriter implements CloudWriter {
    /** A format's own part. */
    public interface Dialect {
        boolean hasLongIntegers();

        String header(List<String> comments, List<Field> fields, long points);
    }

    private static final List<String> MEASURES = List.of("x", "y", "z", "time");
    // Named in a misfit in place of the attributes, which another output of the same run may have room for.
    private static final String BYTE_COLOUR = "8-bit colour";
    private static final String SCALED_COLOUR = "8-bit colour scaled to 16 bits";
    private static final String AS_DOUBLE = " as a double";
    // Up to here a float is within half a millimetre.
    private static final double REACH_OF_FLOATS = 16_384;
    private static final List<String> NO_SCALARS = List.of("red", "green", "blue", "alpha", "nx", "ny", "nz");
    private static final long MOST_POINTS = 999_999_999_999_999L;

    /** Where an attribute goes, with what to name if a value does not fit. */
    private record Slot(Attribute target, String misfit) {}

    private final OutputFile file;
    private final Dialect dialect;
    private final List<CloudHeader> sources;
    private final Flavour flavour;
    private final int measureCount;
    private final List<Field> fields = new ArrayList<>();
    private final Set<String> fieldNames = new HashSet<>(MEASURES);
    private final List<Slot> slots = new ArrayList<>();
    private final List<Notes.Alias> aliases = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final List<String> comments;
    private long points;

    public FieldWriter(OutputFile file, Dialect dialect, List<CloudHeader> sources, WriteOptions options) {
        this.file = file;
        this.dialect = dialect;
        this.sources = sources;
        measureCount = sources.stream().anyMatch(CloudHeader::hasTime) ? 4 : 3;
        flavour = options.flavour();
        if (flavour == Flavour.PCL && options.frame().axes() == CloudFrame.Axes.GEOGRAPHIC) {
            throw new LeadlineException(
                    file.target() + " cannot hold longitudes and latitudes in PCL's 32-bit floats. Write the cloud in"
                            + " a local frame.");
        }
        ValueType placeType = flavour == Flavour.PCL ? ValueType.F32 : ValueType.F64;
        MEASURES.subList(0, 3).forEach(name -> Field.append(fields, name, placeType, false));
        if (measureCount > 3) {
            Field.append(fields, prefixed(MEASURES.get(3)), ValueType.F64, false);
            fieldNames.add(fields.get(3).name());
        }
        Map<String, List<Attribute>> byName = sources.stream()
                .flatMap(source -> source.layout().attributes().stream())
                .collect(Collectors.groupingBy(Attribute::name, LinkedHashMap::new, Collectors.toList()));
        byName.forEach((name, attributes) -> place(name, attributes, options.widened()));
        if (fields.size() > Words.MAX_COUNT) {
            throw new LeadlineException(file.target() + " would have more than " + Text.count(Words.MAX_COUNT, "field")
                    + ". Leave some attributes out.");
        }
        comments = Notes.comments(options.frame(), aliases);
        file.append(header());
    }

    private void place(String name, List<Attribute> attributes, Set<String> widened) {
        ValueType first = attributes.get(0).type();
        boolean isColour = AttributeNames.COLOURS.contains(name);
        boolean hasWords = attributes.stream()
                .allMatch(other -> other.isByteColour() || (other.type() == ValueType.U16 && !other.isScaled()));
        double scale = 1;
        boolean alike = attributes.stream().allMatch(other -> other.type() == first && !other.isScaled());
        ValueType type = alike ? first : ValueType.F64;
        String misfit = name + AS_DOUBLE;
        boolean tooLong = isLong(type) && !dialect.hasLongIntegers();
        if (isColour && !widened.contains(BYTE_COLOUR)) {
            type = ValueType.U8;
            misfit = BYTE_COLOUR;
        } else if (isColour && hasWords && !widened.contains(SCALED_COLOUR)) {
            type = ValueType.U8;
            scale = 1 << Byte.SIZE;
            misfit = SCALED_COLOUR;
        } else if (isColour && hasWords) {
            type = ValueType.U16;
        } else if (flavour == Flavour.PCL && name.equals(AttributeNames.INTENSITY)) {
            type = ValueType.F32;
        } else if (tooLong && !widened.contains(misfit)) {
            type = ValueType.F64;
        }
        slots.add(new Slot(new Attribute(name, type, Field.rowLength(fields), 0, 0, scale, 0), misfit));
        String plain = name.replaceAll("[^A-Za-z0-9_]+", "_").replaceAll("^_+|_+$", "");
        String wanted = prefixed(plain.isEmpty() ? "field" : plain);
        if (tooLong && isLong(type)) {
            String low = addField(wanted + "_low", ValueType.U32);
            String high = addField(wanted + "_high", ValueType.U32);
            aliases.add(new Notes.Alias(low, name, type));
            warnings.add(file.target() + " has no type for the 64-bit values of " + name + ", so it holds their halves"
                    + " as " + low + " and " + high + ". Leadline joins them when it reads the file.");
            return;
        }
        String field = addField(wanted, type);
        if (!field.equals(name) || !AttributeNames.isStandard(name)) {
            aliases.add(new Notes.Alias(field, name, null));
        }
    }

    private String prefixed(String name) {
        return flavour == Flavour.CLOUDCOMPARE && !NO_SCALARS.contains(name) ? "scalar_" + name : name;
    }

    private String addField(String wanted, ValueType type) {
        String name = AttributeNames.unused(wanted, fieldNames);
        fieldNames.add(name);
        Field.append(fields, name, type, false);
        return name;
    }

    private static boolean isLong(ValueType type) {
        return type == ValueType.U64 || type == ValueType.I64;
    }

    @Override
    public Runnable encode(int source, PointBatch batch) {
        int length = Field.rowLength(fields);
        int count = batch.size;
        byte[] rows = new byte[count * length];
        double[][] measures = {batch.x, batch.y, batch.z, batch.time};
        for (int m = 0; m < measureCount; m++) {
            put(measures[m], count, fields.get(m), rows, length);
        }
        for (Slot slot : slots) {
            Attribute from = sources.get(source).layout().find(slot.target().name());
            if (from != null) {
                copy(batch, slot.misfit().equals(BYTE_COLOUR) ? from : from.asDeepColour(), slot, rows, length);
            } else if (!slot.target().type().isInteger()) {
                for (int i = 0; i < count; i++) {
                    slot.target().set(rows, i * length, Double.NaN);
                }
            }
        }
        byte[] bytes = Gzip.isNamedBy(file.target()) ? Gzip.member(rows) : rows;
        return () -> {
            file.append(bytes);
            points += count;
        };
    }

    private void put(double[] values, int count, Field field, byte[] rows, int length) {
        for (int i = 0, at = field.offset(); i < count; i++, at += length) {
            if (field.type() == ValueType.F64) {
                ValueType.putDouble(rows, at, values[i]);
            } else if (Math.abs(values[i]) <= REACH_OF_FLOATS) {
                ValueType.putInt(rows, at, Float.floatToRawIntBits((float) values[i]));
            } else {
                throw new LeadlineException(file.target() + " cannot hold " + field.name() + " = "
                        + Text.trimmed(values[i], 3) + " in PCL's 32-bit floats, whose steps there are "
                        + Text.trimmed(Math.ulp((float) values[i]), 4)
                        + ". Write the cloud in a local frame, with its origin near the points.");
            }
        }
    }

    private static void copy(PointBatch batch, Attribute from, Slot slot, byte[] rows, int length) {
        Attribute to = slot.target();
        if (from.type() == to.type() && from.scale() == to.scale() && from.bias() == 0) {
            for (int i = 0; i < batch.size; i++) {
                to.type().putBits(rows, i * length + to.offset(), from.bits(batch.records, i * batch.recordLength));
            }
            return;
        }
        double exactBelow = isLong(from.type()) && !from.isScaled() ? 0x1p53 : Double.NaN;
        for (int i = 0; i < batch.size; i++) {
            double value = from.get(batch.records, i * batch.recordLength);
            to.set(rows, i * length, value);
            if (Math.abs(value) >= exactBelow || (to.type().isInteger() && to.get(rows, i * length) != value)) {
                throw new AttributeMisfit(slot.misfit(), value);
            }
        }
    }

    @Override
    public boolean isSettled() {
        return true;
    }

    @Override
    public List<String> finish() {
        file.writeAt(0, header());
        return warnings;
    }

    // A comment takes up the digits that the count leaves, so that the header's length never changes.
    private byte[] header() {
        int spare = headerText(MOST_POINTS, 0).length() - headerText(points, 0).length();
        byte[] bytes = headerText(points, spare).getBytes(StandardCharsets.US_ASCII);
        return Gzip.isNamedBy(file.target()) ? Gzip.storedMember(bytes) : bytes;
    }

    private String headerText(long count, int padding) {
        List<String> all = new ArrayList<>(List.of("Written by Leadline" + " ".repeat(padding)));
        all.addAll(comments);
        return dialect.header(all, fields, count);
    }
}
