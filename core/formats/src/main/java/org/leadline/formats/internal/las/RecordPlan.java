package org.leadline.formats.internal.las;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.leadline.formats.internal.cloud.Attribute;
import org.leadline.formats.internal.cloud.AttributeNames;
import org.leadline.formats.internal.cloud.CloudHeader;
import org.leadline.formats.internal.cloud.ValueType;
import org.leadline.formats.internal.cloud.WriteOptions;

/** Chooses the point format and the extra bytes of an output, so that every attribute of its sources has a place. */
final class RecordPlan {
    // LAS 1.2 has no field for these. They are nearly always zero, and take extra bytes only where they are not.
    private static final Set<String> ZERO_IF_ABSENT = Set.of("overlap", "scanner_channel");

    private final PointFormat format;
    private final Map<String, Attribute> standard = new LinkedHashMap<>();
    private final Map<String, Attribute> extra = new HashMap<>();
    private final List<ExtraField> extraFields = new ArrayList<>();
    private final Set<String> storedNames = new HashSet<>();
    private final List<String> warnings = new ArrayList<>();
    private final Set<String> widened;
    private int length;

    RecordPlan(List<CloudHeader> sources, WriteOptions options) {
        widened = options.widened();
        format = chooseFormat(sources, options.las12());
        format.attributes().forEach(attribute -> standard.put(attribute.name(), attribute));
        storedNames.addAll(standard.keySet());
        length = format.length();
        for (CloudHeader source : sources) {
            if (source.details() instanceof LasHeader las) {
                adoptExtraFields(source, las, sources.size() == 1);
            }
            source.layout().attributes().forEach(this::place);
        }
    }

    PointFormat format() {
        return format;
    }

    int length() {
        return length;
    }

    List<String> warnings() {
        return warnings;
    }

    /** The descriptors of the extra bytes; empty where there are none. */
    byte[] descriptors() {
        ByteBuffer bytes = ByteBuffer.allocate(extraFields.size() * ExtraField.DESCRIPTOR_BYTES);
        extraFields.forEach(field -> bytes.put(field.descriptor()));
        return bytes.array();
    }

    RecordCopier copierFrom(CloudHeader source) {
        RecordCopier copier = new RecordCopier(length);
        for (Attribute from : source.layout().attributes()) {
            Attribute field = standard.get(from.name());
            Attribute extraField = extra.get(from.name());
            if (field != null) {
                copier.copy(from.asDeepColour(), field, extraField == null);
            }
            if (extraField != null) {
                copier.copy(from, extraField, true);
            } else if (field == null) {
                copier.requireZero(from);
            }
        }
        for (String name : List.of(AttributeNames.RETURN_NUMBER, AttributeNames.NUMBER_OF_RETURNS)) {
            Attribute field = standard.get(name);
            if (field != null && source.layout().find(name) == null) {
                copier.fill(field, 1);
            }
        }
        return copier;
    }

    private static PointFormat chooseFormat(List<CloudHeader> sources, boolean las12) {
        Set<String> names = sources.stream()
                .flatMap(source -> source.layout().names().stream())
                .collect(Collectors.toSet());
        boolean colour = names.containsAll(List.of("red", "green", "blue"));
        if (las12) {
            return new PointFormat((sources.stream().anyMatch(CloudHeader::hasTime) ? 1 : 0) + (colour ? 2 : 0));
        }
        if (names.contains(PointFormat.WAVE_PACKET_INDEX)) {
            return new PointFormat(colour ? 10 : 9);
        }
        return new PointFormat(!colour ? 6 : names.contains("nir") ? 8 : 7);
    }

    // With their own descriptors, which also hold a description and a no-data value.
    private void adoptExtraFields(CloudHeader source, LasHeader las, boolean onlySource) {
        int first = las.format().attributes().size();
        for (ExtraField field : las.extraFields()) {
            List<Attribute> parts = field.attributes(length);
            List<String> names = source.layout().names().subList(first, first + parts.size());
            first += parts.size();
            if (names.stream()
                    .noneMatch(
                            name -> standard.containsKey(name) || extra.containsKey(name) || widened.contains(name))) {
                for (int i = 0; i < parts.size(); i++) {
                    extra.put(names.get(i), parts.get(i));
                }
                add(onlySource ? field : field.withoutRange());
            }
        }
    }

    private void place(Attribute attribute) {
        String name = attribute.name();
        boolean wide = widened.contains(name);
        boolean hasField = standard.containsKey(name);
        if (extra.containsKey(name) || (!wide && (hasField || ZERO_IF_ABSENT.contains(name)))) {
            return;
        }
        String wanted = hasField ? name + "_full" : name;
        String stored = LasBytes.fitted(wanted, ExtraField.NAME_BYTES);
        if (storedNames.contains(stored)) {
            stored = AttributeNames.unused(LasBytes.fitted(wanted, ExtraField.NAME_BYTES - 5), storedNames);
        }
        if (!stored.equals(name)) {
            warnings.add((hasField
                            ? "the values of " + name + " do not all fit its LAS field"
                            : "the name " + name + " is too long for LAS")
                    + ", so it is stored in the extra bytes as " + stored + ".");
        }
        ExtraField field = wide
                ? ExtraField.of(stored, ValueType.F64, 1, 0)
                : ExtraField.of(stored, attribute.type(), attribute.scale(), attribute.bias());
        extra.put(name, field.attributes(length).get(0));
        add(field);
    }

    private void add(ExtraField field) {
        extraFields.add(field);
        storedNames.add(field.name());
        length += field.length();
    }
}
