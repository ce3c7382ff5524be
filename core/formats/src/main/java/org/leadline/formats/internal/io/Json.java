package org.leadline.formats.internal.io;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.internal.Text;

/** A JSON value that knows its file, line and key, so that every complaint about it can name them. */
public final class Json {
    /** The deepest nesting that is read, in JSON and in YAML. */
    public static final int MAX_DEPTH = 32;

    private static final int MAX_VALUES = 100_000;
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
            .enable(JsonReadFeature.ALLOW_LEADING_PLUS_SIGN_FOR_NUMBERS, JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(JsonReadFeature.ALLOW_LEADING_DECIMAL_POINT_FOR_NUMBERS)
            .streamReadConstraints(
                    StreamReadConstraints.builder().maxNestingDepth(MAX_DEPTH).build())
            .build();

    private final String source;
    private final int maxValues;
    private final int line;
    private final String key;
    private final JsonToken kind;
    private final String text;
    private final Map<String, Json> members = new LinkedHashMap<>(0);
    private final List<Json> items = new ArrayList<>(0);
    private int values = 1;

    private Json(String source, String key, JsonParser parser, int maxValues) throws IOException {
        this.maxValues = maxValues;
        this.source = source;
        this.key = key;
        line = parser.currentTokenLocation().getLineNr();
        kind = parser.currentToken();
        text = parser.getText();
        if (kind == JsonToken.START_OBJECT) {
            for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
                parser.nextToken();
                members.put(name, counted(new Json(source, name, parser, maxValues)));
            }
        } else if (kind == JsonToken.START_ARRAY) {
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                items.add(counted(new Json(source, key, parser, maxValues)));
            }
        }
    }

    /** Parses one JSON object; {@code source} names it in errors. */
    public static Json parseObject(String text, String source) {
        return parse(text, source, MAX_VALUES);
    }

    /** For what Leadline itself wrote, which grows with the work that it records. */
    public static Json parseOwnRecord(String text, String source) {
        return parse(text, source, Integer.MAX_VALUE);
    }

    private static Json parse(String text, String source, int maxValues) {
        try (JsonParser parser = FACTORY.createParser(text)) {
            if (parser.nextToken() != JsonToken.START_OBJECT) {
                throw new LeadlineException(source + " is not a JSON object: it must start with {.");
            }
            Json root = new Json(source, "the file", parser, maxValues);
            if (parser.nextToken() != null) {
                throw new LeadlineException(source + ", line "
                        + parser.currentLocation().getLineNr() + ": there is more after the closing }. Remove it.");
            }
            return root;
        } catch (JsonProcessingException e) {
            JsonLocation place = e.getLocation();
            String problem = String.valueOf(e.getOriginalMessage())
                    .replaceAll("(?s) \\((start marker|for \\w+ starting) at .*|, from `[^`]*`", "");
            throw new LeadlineException(
                    source + (place == null ? "" : ", line " + place.getLineNr()) + ": not valid JSON. " + problem
                            + ". Correct it in a text editor.",
                    e);
        } catch (IOException e) {
            throw new LeadlineException(source + " is not valid JSON. Correct it in a text editor.", e);
        }
    }

    /** Refuses any other key, because a misspelt optional key would otherwise be ignored. */
    public void allowOnly(List<String> keys) {
        members.forEach((name, value) -> {
            if (!keys.contains(name)) {
                throw value.error("unknown key \"" + name + "\"." + Text.didYouMean(name, keys) + " The keys are "
                        + String.join(", ", new TreeSet<>(keys)) + ".");
            }
        });
    }

    /** Refuses a document whose "format" is later than this release reads. */
    public void requireFormatUpTo(int newest) {
        Json format = find("format");
        if (format != null && !(format.number() >= 1 && format.number() <= newest)) {
            throw format.error("format " + format.text + " is not one that this Leadline reads (up to " + newest
                    + "). Upgrade Leadline.");
        }
    }

    /** A member, or null where it is absent or null. */
    public @Nullable Json find(String name) {
        Json member = members.get(name);
        return member == null || member.kind == JsonToken.VALUE_NULL ? null : member;
    }

    public Json get(String name) {
        Json member = find(name);
        if (member == null) {
            throw error(key + " has no \"" + name + "\". Add it.");
        }
        return member;
    }

    public String text() {
        if (kind != JsonToken.VALUE_STRING) {
            throw error(key + " must be text in quotes.");
        }
        return text;
    }

    public double number() {
        double value = kind.isNumeric() && !text.contains("I") ? Double.parseDouble(text) : Double.NaN;
        if (!Double.isFinite(value)) {
            throw error(key + " must hold a finite number, without quotes, but has "
                    + (kind == JsonToken.VALUE_STRING ? "\"" + text + "\"" : text) + ".");
        }
        return value;
    }

    public List<Json> items() {
        if (kind != JsonToken.START_ARRAY) {
            throw error(key + " must be a list in square brackets.");
        }
        return items;
    }

    public double[] numbers(int count) {
        if (items.size() != count) {
            throw error(
                    key + " must be a list of " + count + " numbers in square brackets, but has " + items.size() + ".");
        }
        return items.stream().mapToDouble(Json::number).toArray();
    }

    /** An object as {@link JsonText} takes it, in which null is NaN. */
    public Map<String, Object> toMap() {
        Map<String, Object> map = new LinkedHashMap<>();
        members.forEach((name, value) -> map.put(name, value.toPlain()));
        return map;
    }

    private Object toPlain() {
        return switch (kind) {
            case START_OBJECT -> toMap();
            case START_ARRAY -> items.stream().map(Json::toPlain).toList();
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT ->
                text.matches("-?\\d{1,18}")
                        ? (Object) Long.parseLong(text)
                        : (Object) (text.equals("NaN") ? Double.NaN : number());
            case VALUE_TRUE, VALUE_FALSE -> kind == JsonToken.VALUE_TRUE;
            case VALUE_NULL -> Double.NaN;
            default -> text;
        };
    }

    public LeadlineException error(String problem) {
        return new LeadlineException(source + ", line " + line + ": " + problem);
    }

    private Json counted(Json child) {
        values += child.values;
        if (values > maxValues) {
            throw child.error("more than " + Text.count(MAX_VALUES, "value") + ". Check that it is the right file.");
        }
        return child;
    }
}
