package org.leadline.guards;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.List;

/** The keys of a JSON text: a subject for each object, by its path, and a trait for each key with its value's type. */
final class JsonKeys {
    private JsonKeys() {}

    static void describe(String name, String json, Surface surface) throws IOException {
        try (JsonParser parser = new JsonFactory().createParser(json)) {
            parser.nextToken();
            describe(name + " $", parser, surface);
        }
    }

    private static void describe(String path, JsonParser parser, Surface surface) throws IOException {
        if (parser.currentToken() == JsonToken.START_ARRAY) {
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                describe(path + "[]", parser, surface);
            }
        } else if (parser.currentToken() == JsonToken.START_OBJECT) {
            for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
                surface.offer(path, List.of(key + ": " + type(parser.nextToken())));
                describe(path + "." + key, parser, surface);
            }
        }
    }

    private static String type(JsonToken value) {
        return switch (value) {
            case START_OBJECT -> "object";
            case START_ARRAY -> "list";
            case VALUE_STRING -> "text";
            case VALUE_TRUE, VALUE_FALSE -> "boolean";
            // Null is how NaN is written.
            default -> "number";
        };
    }
}
