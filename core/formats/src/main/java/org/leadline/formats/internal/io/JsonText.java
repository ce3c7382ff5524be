package org.leadline.formats.internal.io;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.io.NumberOutput;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.leadline.geometry.Vector3;

/** Writes maps, lists, vectors, numbers and text as JSON. A number that is not finite becomes null. */
public final class JsonText {
    private JsonText() {}

    /** The fewest digits that read back as the same double, with no exponent at any everyday size. */
    public static String shortest(double value) {
        String text = NumberOutput.toString(value, true);
        boolean everyday = Math.abs(value) > 1e-12 && Math.abs(value) < 1e21;
        return everyday && text.indexOf('E') >= 0
                ? new BigDecimal(text).stripTrailingZeros().toPlainString()
                : text;
    }

    /** Indented, in ASCII, with a final line break. */
    public static String of(Map<String, ?> object) {
        StringWriter text = new StringWriter();
        JsonFactory factory =
                JsonFactory.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();
        try (JsonGenerator json = factory.createGenerator(text)) {
            Separators separators = Separators.createDefaultInstance()
                    .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                    .withArrayValueSpacing(Separators.Spacing.AFTER)
                    .withArrayEmptySeparator("");
            json.setPrettyPrinter(new DefaultPrettyPrinter(separators)
                    .withArrayIndenter(DefaultPrettyPrinter.NopIndenter.instance)
                    .withObjectIndenter(new DefaultIndenter("  ", "\n")));
            write(json, object);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text + "\n";
    }

    private static void write(JsonGenerator json, @Nullable Object value) throws IOException {
        if (value instanceof Map<?, ?> map) {
            json.writeStartObject();
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                json.writeFieldName(String.valueOf(entry.getKey()));
                write(json, entry.getValue());
            }
            json.writeEndObject();
        } else if (value instanceof Iterable<?> items) {
            json.writeStartArray();
            for (Object item : items) {
                write(json, item);
            }
            json.writeEndArray();
        } else if (value instanceof Vector3 vector) {
            write(json, vector.toArray());
        } else if (value instanceof double[] numbers) {
            write(json, Arrays.stream(numbers).boxed().toList());
        } else if (value instanceof Double number && Double.isFinite(number)) {
            json.writeNumber(shortest(number));
        } else if (value == null || value instanceof Double) {
            json.writeNull();
        } else if (value instanceof Number || value instanceof Boolean) {
            json.writeObject(value);
        } else {
            json.writeString(value.toString());
        }
    }
}
