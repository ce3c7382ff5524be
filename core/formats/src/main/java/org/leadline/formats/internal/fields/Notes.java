package org.leadline.formats.internal.fields;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.cloud.CloudFrame;
import org.leadline.formats.internal.cloud.ValueType;
import org.leadline.formats.internal.io.Json;
import org.leadline.formats.internal.io.JsonText;
import org.leadline.geometry.LeadlineException;

/** What a header cannot say by itself, as JSON in its comments: the frame, and the attributes behind some fields. */
public final class Notes {
    private static final String FRAME = "leadline frame ";
    private static final String FIELDS = "leadline fields ";
    // Common readers refuse a comment of a thousand characters, which a CRS can exceed.
    private static final int LINE_CHARACTERS = 200;

    /**
     * A field that is an attribute of this name, whatever its own name suggests.
     *
     * @param split the 64-bit type whose low half the field is, the next field being the high half
     */
    record Alias(String field, String name, @Nullable ValueType split) {}

    private final StringBuilder frame = new StringBuilder();
    private final StringBuilder fields = new StringBuilder();

    /** Takes any comment of a header, without its mark. */
    public void read(String comment) {
        if (comment.startsWith(FRAME)) {
            frame.append(comment.substring(FRAME.length()));
        } else if (comment.startsWith(FIELDS)) {
            fields.append(comment.substring(FIELDS.length()));
        }
    }

    /** A frame that cannot be interpreted is a warning: the points can be read without it. */
    CloudFrame frame(Path path, List<String> warnings) {
        try {
            return frame.isEmpty()
                    ? CloudFrame.UNSPECIFIED
                    : CloudFrame.parse(frame.toString(), path + " (its frame comment)");
        } catch (LeadlineException e) {
            warnings.add(String.valueOf(e.getMessage()));
            return CloudFrame.UNSPECIFIED;
        }
    }

    Map<String, Alias> aliasesByField(Path path) {
        Map<String, Alias> aliases = new HashMap<>();
        if (!fields.isEmpty()) {
            Json json = Json.parseObject(fields.toString(), path + " (its fields comment)");
            json.requireFormatUpTo(1);
            for (Json item : json.get("fields").items()) {
                Json split = item.find("split");
                ValueType type = split == null ? null : split.text().equals("i64") ? ValueType.I64 : ValueType.U64;
                String field = item.get("field").text();
                aliases.put(field, new Alias(field, item.get("name").text(), type));
            }
        }
        return aliases;
    }

    static List<String> comments(CloudFrame frame, List<Alias> aliases) {
        List<String> comments = new ArrayList<>();
        if (!frame.equals(CloudFrame.UNSPECIFIED)) {
            wrap(FRAME, frame.toJson(), comments);
        }
        if (!aliases.isEmpty()) {
            Map<String, Object> json = new LinkedHashMap<>(Map.of("format", 1));
            json.put("fields", aliases.stream().map(Notes::toJson).toList());
            wrap(FIELDS, json, comments);
        }
        return comments;
    }

    /** The comments that state a frame alone. */
    public static List<String> comments(CloudFrame frame) {
        return comments(frame, List.of());
    }

    private static Map<String, String> toJson(Alias alias) {
        Map<String, String> json = new LinkedHashMap<>(Map.of("field", alias.field()));
        json.put("name", alias.name());
        if (alias.split() != null) {
            json.put("split", alias.split().name().toLowerCase(Locale.ROOT));
        }
        return json;
    }

    private static void wrap(String prefix, Map<String, ?> json, List<String> comments) {
        String text = JsonText.of(json).replaceAll(",\n *", ", ").replaceAll("\n *", "");
        for (int start = 0; start < text.length(); ) {
            int end = Math.min(text.length(), start + LINE_CHARACTERS);
            // Blanks at the end of a line would be lost.
            while (text.charAt(end - 1) == ' ') {
                end++;
            }
            comments.add(prefix + text.substring(start, end));
            start = end;
        }
    }
}
