package org.leadline.pdal.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.leadline.formats.internal.cloud.AttributeNames;
import org.leadline.formats.internal.cloud.ValueType;
import org.leadline.formats.internal.fields.Field;
import org.leadline.geometry.LeadlineException;

/** PDAL's names for types and dimensions, and Leadline's. */
final class Dimensions {
    static final String GPS_TIME = "GpsTime";
    static final String E57_TIME = "timeStamp";

    private static final Map<String, String> IRREGULAR =
            Map.of(AttributeNames.SCAN_ANGLE, "ScanAngleRank", "scanner_channel", "ScanChannel", "nir", "Infrared");

    private Dimensions() {}

    /** As PLY spells it; PDAL's own spelling of an integer adds _t. */
    static String typeName(ValueType type) {
        if (!type.isInteger()) {
            return type == ValueType.F32 ? "float" : "double";
        }
        return (type.isSigned() ? "int" : "uint") + Byte.SIZE * type.bytes();
    }

    /** Adds the field for a dimension that is given as name=type. */
    static void append(List<Field> fields, String dimension) {
        String name = dimension.substring(0, dimension.lastIndexOf('='));
        String typeName = dimension.substring(name.length() + 1).replace("_t", "");
        ValueType type = Arrays.stream(ValueType.values())
                .filter(candidate -> typeName(candidate).equals(typeName))
                .findFirst()
                .orElseThrow(() ->
                        new LeadlineException("PDAL's dimension " + dimension + " has an unknown type. Use PDAL 2.8."));
        // PDAL files any field called time under OffsetTime, which is otherwise a count of milliseconds.
        Field.append(fields, name.equals("OffsetTime") && !type.isInteger() ? "time" : name, type, false);
    }

    /** The dimension for an attribute whose name holds only letters, digits and underscores. */
    static String forAttribute(String name) {
        if (!AttributeNames.isStandard(name)) {
            return name.matches("(?i)\\d.*|where") ? "field_" + name : name;
        }
        String camel = Pattern.compile("(?:^|_)(.)")
                .matcher(name)
                .replaceAll(word -> word.group(1).toUpperCase(Locale.ROOT));
        return IRREGULAR.getOrDefault(name, camel);
    }
}
