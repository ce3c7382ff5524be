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
import org.leadline.formats.internal.cloud.CloudHeader;
import org.leadline.formats.internal.cloud.CloudWriter;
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
    private static final String AS_DOUBLE = " as a double";
    private static final long MOST_POINTS = 999_999_999_999_999L;

    /** Where an attribute goes, with what to name if a value does not fit. */
    private record Slot(Attribute target, String misfit) {}

    private final OutputFile file;
    private final Dialect dialect;
    private final List<CloudHeader> sources;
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
        MEASURES.subList(0, measureCount).forEach(name -> Field.append(fields, name, ValueType.F64, false));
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
        boolean alike = attributes.stream().allMatch(other -> other.type() == first && !other.isScaled());
        ValueType type = alike ? first : ValueType.F64;
        String misfit = name + AS_DOUBLE;
        boolean tooLong = isLong(type) && !dialect.hasLongIntegers();
        if (AttributeNames.COLOURS.contains(name) && !widened.contains(BYTE_COLOUR)) {
            type = ValueType.U8;
            misfit = BYTE_COLOUR;
        } else if (tooLong && !widened.contains(misfit)) {
            type = ValueType.F64;
        }
        slots.add(new Slot(new Attribute(name, type, Field.rowLength(fields)), misfit));
        String plain = name.replaceAll("[^A-Za-z0-9_]+", "_").replaceAll("^_+|_+$", "");
        String wanted = plain.isEmpty() ? "field" : plain;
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
            for (int i = 0; i < count; i++) {
                ValueType.putDouble(rows, i * length + m * Double.BYTES, measures[m][i]);
            }
        }
        for (Slot slot : slots) {
            Attribute from = sources.get(source).layout().find(slot.target().name());
            if (from != null) {
                copy(batch, from, slot, rows, length);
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

    private static void copy(PointBatch batch, Attribute from, Slot slot, byte[] rows, int length) {
        Attribute to = slot.target();
        if (from.type() == to.type() && !from.isScaled()) {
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
