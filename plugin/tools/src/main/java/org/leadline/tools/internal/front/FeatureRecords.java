package org.leadline.tools.internal.front;

import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.feature.type.AttributeDescriptor;
import org.geotools.api.feature.type.GeometryDescriptor;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.cloud.Attribute;
import org.leadline.formats.internal.cloud.AttributeNames;
import org.leadline.formats.internal.cloud.CloudFrame;
import org.leadline.formats.internal.cloud.CloudHeader;
import org.leadline.formats.internal.cloud.RecordLayout;
import org.leadline.formats.internal.cloud.ValueType;
import org.leadline.formats.internal.table.Column;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.PointBatch;
import org.locationtech.jts.geom.Point;

/** Packs features of one type into records: x, y, z and time, then the attributes. */
final class FeatureRecords {
    private static final int PLACE_BYTES = 4 * Double.BYTES;
    private static final Set<String> TIME_KEYS = Set.of("time", "gpstime");
    private static final Map<Class<?>, ValueType> TYPES = Map.of(
            Boolean.class, ValueType.U8,
            Byte.class, ValueType.I8,
            Short.class, ValueType.I16,
            Integer.class, ValueType.I32,
            Long.class, ValueType.I64,
            BigInteger.class, ValueType.U64,
            Float.class, ValueType.F32);

    private final List<String> names = new ArrayList<>();
    private final CloudHeader header;
    private @Nullable String time;

    FeatureRecords(SimpleFeatureType type, Path path) {
        GeometryDescriptor geometry = type.getGeometryDescriptor();
        if (geometry == null || !geometry.getType().getBinding().isAssignableFrom(Point.class)) {
            throw new LeadlineException(
                    path + " holds points, and " + type.getTypeName() + " has none. Give it a Point geometry.");
        }
        for (AttributeDescriptor descriptor : type.getAttributeDescriptors()) {
            String name = descriptor.getLocalName();
            Class<?> binding = descriptor.getType().getBinding();
            if (name.equals(geometry.getLocalName())) {
                continue;
            }
            if (!Number.class.isAssignableFrom(binding) && binding != Boolean.class) {
                throw new LeadlineException(path + " cannot hold " + name + ", which is a " + binding.getSimpleName()
                        + ": LAS has numbers only. Convert it, or leave it out of the schema.");
            }
            if (time == null && TIME_KEYS.contains(Column.keyOf(name))) {
                time = name;
            } else {
                names.add(name);
            }
        }
        List<Attribute> attributes = new ArrayList<>();
        int length = PLACE_BYTES;
        for (String name : AttributeNames.standardised(names)) {
            ValueType stored = TYPES.getOrDefault(
                    type.getType(names.get(attributes.size())).getBinding(), ValueType.F64);
            attributes.add(new Attribute(name, stored, length));
            length += stored.bytes();
        }
        RecordLayout layout = new RecordLayout(length, attributes);
        header = new CloudHeader(path, "features", layout, time != null, CloudFrame.UNSPECIFIED, null, List.of());
    }

    CloudHeader header() {
        return header;
    }

    int length() {
        return header.layout().length();
    }

    byte[] pack(SimpleFeature feature, UnaryOperator<Vector3> toFile) {
        if (!(feature.getDefaultGeometry() instanceof Point point) || point.isEmpty()) {
            throw refusal(feature, "has no point");
        }
        double seconds = time == null
                ? 0
                : Objects.requireNonNullElse(number(feature, time), 0).doubleValue();
        Vector3 place = toFile.apply(
                new Vector3(point.getX(), point.getY(), point.getCoordinate().getZ()));
        double[] values = {place.x(), place.y(), place.z(), seconds};
        byte[] record = new byte[length()];
        for (int i = 0; i < values.length; i++) {
            if (!Double.isFinite(values[i])) {
                throw refusal(feature, i < 3 ? "lacks a finite x, y or z" : "has a time that is not a number");
            }
            ValueType.putDouble(record, i * Double.BYTES, values[i]);
        }
        for (int i = 0; i < names.size(); i++) {
            Attribute attribute = header.layout().attributes().get(i);
            Number value = number(feature, names.get(i));
            if (value == null) {
                attribute.set(record, 0, absent(attribute));
            } else if (!attribute.type().isInteger()) {
                attribute.set(record, 0, value.doubleValue());
            } else {
                attribute.type().putBits(record, attribute.offset(), value.longValue());
                double error = attribute.get(record, 0) - value.doubleValue();
                if (!(Math.abs(error) <= Math.ulp(value.doubleValue()))) {
                    throw refusal(feature, "has " + names.get(i) + " = " + value + ", which its type cannot hold");
                }
            }
        }
        return record;
    }

    private static double absent(Attribute attribute) {
        return switch (attribute.name()) {
            case AttributeNames.RETURN_NUMBER, AttributeNames.NUMBER_OF_RETURNS -> 1;
            case AttributeNames.SCAN_ANGLE -> 0;
            default -> attribute.type().isInteger() ? 0 : Double.NaN;
        };
    }

    private @Nullable Number number(SimpleFeature feature, String name) {
        Object value = feature.getAttribute(name);
        if (value instanceof Boolean flag) {
            return flag ? 1 : 0;
        }
        if (value != null && !(value instanceof Number)) {
            throw refusal(feature, "has " + name + " = " + value + ", which is not a number");
        }
        return (Number) value;
    }

    PointBatch unpack(byte[] records) {
        PointBatch batch = new PointBatch(records.length / length(), length(), records);
        double[][] targets = {batch.x, batch.y, batch.z, batch.time};
        for (; batch.size < batch.capacity(); batch.size++) {
            for (int i = 0; i < targets.length; i++) {
                targets[i][batch.size] = ValueType.doubleAt(records, batch.size * length() + i * Double.BYTES);
            }
        }
        return batch;
    }

    private LeadlineException refusal(SimpleFeature feature, String problem) {
        return new LeadlineException(header.path() + " was not written: the feature " + feature.getID() + " " + problem
                + ". Correct it, or filter it out.");
    }
}
