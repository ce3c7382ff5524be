package org.leadline.formats.internal.pcd;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.leadline.formats.internal.cloud.ValueType;
import org.leadline.formats.internal.fields.Field;
import org.leadline.formats.internal.fields.HeaderLines;
import org.leadline.formats.internal.fields.Notes;
import org.leadline.geometry.internal.Text;

/**
 * A PCD header.
 *
 * @param entries the fields as it lists them
 * @param viewpoint the words of the sensor's pose; none where it is the identity
 */
record PcdHeader(String encoding, List<Entry> entries, long points, List<String> viewpoint, Notes notes) {
    static final String ASCII = "ascii";
    static final String BINARY = "binary";
    static final String COMPRESSED = "binary_compressed";

    private static final String DATA = "DATA";
    private static final List<String> KEYWORDS = List.of(
            "VERSION", "FIELDS", "COLUMNS", "SIZE", "TYPE", "COUNT", "WIDTH", "HEIGHT", "VIEWPOINT", "POINTS", DATA);
    private static final Pattern IDENTITY = Pattern.compile("(-?0(\\.0*)? ){3}1(\\.0*)?( -?0(\\.0*)?){3}");

    /** A field of {@code count} values. */
    record Entry(String name, ValueType type, int count) {
        int bytes() {
            return type.bytes() * count;
        }

        boolean isPadding() {
            return name.equals(Field.PADDING);
        }
    }

    static String letterOf(ValueType type) {
        return !type.isInteger() ? "F" : type.isSigned() ? "I" : "U";
    }

    static PcdHeader read(HeaderLines lines) {
        Map<String, List<String>> values = new HashMap<>();
        Notes notes = new Notes();
        while (!values.containsKey(DATA)) {
            String line = lines.next(DATA);
            List<String> words = HeaderLines.words(line);
            String keyword = words.get(0).toUpperCase(Locale.ROOT);
            if (line.startsWith("#")) {
                notes.read(line.substring(1).strip());
            } else if (!KEYWORDS.contains(keyword) || words.size() < 2) {
                throw lines.error(HeaderLines.quoted(line) + " is not a line of a PCD header, which ends with " + DATA);
            } else if (values.put(keyword.replace("COLUMNS", "FIELDS"), words.subList(1, words.size())) != null) {
                throw lines.error("the header has " + keyword + " twice");
            }
        }
        String encoding = String.join(" ", values.getOrDefault(DATA, List.of())).toLowerCase(Locale.ROOT);
        if (!List.of(ASCII, BINARY, COMPRESSED).contains(encoding)) {
            throw lines.error(DATA + " must be " + ASCII + ", " + BINARY + " or " + COMPRESSED);
        }
        List<String> viewpoint = values.getOrDefault("VIEWPOINT", List.of());
        return new PcdHeader(
                encoding,
                entries(values, encoding.equals(ASCII), lines),
                points(values, lines),
                IDENTITY.matcher(String.join(" ", viewpoint)).matches() ? List.of() : viewpoint,
                notes);
    }

    private static List<Entry> entries(Map<String, List<String>> values, boolean text, HeaderLines lines) {
        List<String> names = values.getOrDefault("FIELDS", List.of());
        if (names.stream().allMatch(Field.PADDING::equals)) {
            throw lines.error("the header names no FIELDS");
        }
        // The oldest files are text with no types, and all their values are floats.
        List<String> sizes = perField(values, "SIZE", text ? "4" : "", names.size(), lines);
        List<String> letters = perField(values, "TYPE", text ? "F" : "", names.size(), lines);
        List<String> counts = perField(values, "COUNT", "1", names.size(), lines);
        List<Entry> entries = new ArrayList<>();
        long total = 0;
        for (int i = 0; i < names.size(); i++) {
            long count = lines.wholeNumber(counts.get(i));
            total += Math.max(1, count);
            lines.requireFewFields(total);
            if (count == 0 && !names.get(i).equals(Field.PADDING)) {
                throw lines.error("the field " + names.get(i) + " has a COUNT of 0");
            }
            String spelt = letters.get(i) + sizes.get(i);
            ValueType type = Stream.of(ValueType.values())
                    .filter(known -> spelt.equalsIgnoreCase(letterOf(known) + known.bytes()))
                    .findFirst()
                    .orElseThrow(
                            () -> lines.error("TYPE and SIZE " + HeaderLines.quoted(spelt) + " are not a PCD type"));
            entries.add(new Entry(names.get(i), type, (int) count));
        }
        return entries;
    }

    private static List<String> perField(
            Map<String, List<String>> values, String keyword, String usual, int fields, HeaderLines lines) {
        List<String> words = values.getOrDefault(keyword, Collections.nCopies(usual.isEmpty() ? 0 : fields, usual));
        if (words.size() != fields) {
            throw lines.error("the header has " + Text.count(fields, "field") + ", but "
                    + Text.count(words.size(), "value") + " for " + keyword);
        }
        return words;
    }

    private static long points(Map<String, List<String>> values, HeaderLines lines) {
        long points = number(values, "POINTS", -1, lines);
        long width = number(values, "WIDTH", -1, lines);
        double grid = (double) width * (double) number(values, "HEIGHT", 1, lines);
        if (width < 0 && points < 0) {
            throw lines.error("the header has neither POINTS nor WIDTH");
        }
        if (grid > 1e15 || (points >= 0 && grid > 0 && grid != (double) points)) {
            throw lines.error("WIDTH times HEIGHT is " + Text.trimmed(grid, 0) + ", which is not the number of POINTS");
        }
        return points >= 0 ? points : (long) grid;
    }

    private static long number(Map<String, List<String>> values, String keyword, long absent, HeaderLines lines) {
        List<String> words = values.get(keyword);
        return words == null ? absent : lines.wholeNumber(String.join(" ", words));
    }
}
