package org.leadline.formats.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.time.Stamps;
import org.leadline.formats.internal.time.Zone;

/** Matches a header to aligned columns, in which a blank may also stand inside a name, a unit or a value. */
final class AlignedHeader {
    private static final Pattern UNIT = Pattern.compile("[(\\[][^)\\]]{0,40}[)\\]]|\\S+");

    private AlignedHeader() {}

    /** The ways in which the line could be cut into names, the plainest first. */
    static List<List<String>> readings(String line, List<String> words) {
        List<String> withUnits = new ArrayList<>();
        for (String word : units(line)) {
            if (!withUnits.isEmpty() && (word.startsWith("(") || word.startsWith("[") || Unit.spelt(word) != null)) {
                withUnits.set(withUnits.size() - 1, withUnits.get(withUnits.size() - 1) + " " + word);
            } else {
                withUnits.add(word);
            }
        }
        Stream<String> cells = Arrays.stream(line.split(",", -1)).map(String::strip);
        List<String> betweenCommas = cells.filter(name -> !name.isEmpty()).toList();
        List<String> betweenGaps = List.of(line.strip().split("[ \\t]{2,}|\\t", -1));
        boolean bracketed = words.stream().anyMatch(word -> word.startsWith("(") || word.startsWith("["));
        return betweenCommas.size() > 2
                ? List.of(betweenCommas)
                : bracketed ? List.of(withUnits, betweenGaps) : List.of(words, betweenGaps, withUnits);
    }

    /** The words of a line, with whatever stands in brackets as one. */
    static List<String> units(String line) {
        List<String> units = new ArrayList<>();
        for (Matcher unit = UNIT.matcher(line); unit.find(); ) {
            units.add(unit.group());
        }
        return units;
    }

    /** How many of a row's words each column takes, or null where the names do not account for the row. */
    static int @Nullable [] spans(List<String> names, List<String> units, List<String> row) {
        int[] spans = new int[names.size()];
        int at = 0;
        for (int i = 0; i < spans.length; i++) {
            int spare = row.size() - at - (spans.length - i);
            if (spare < 0) {
                return null;
            }
            Column column = Column.named(i, names.get(i), i < units.size() ? units.get(i) : "");
            spans[i] = span(column, row.subList(at, at + 1 + spare), i + 1 < spans.length ? names.get(i + 1) : "");
            at += spans[i];
        }
        return at == row.size() ? spans : null;
    }

    private static int span(Column column, List<String> words, String nextName) {
        if (words.size() > 1 && Stamps.hasDate(words.get(0)) && Stamps.hasClock(words.get(1))) {
            boolean timeFollows = Stream.of(nextName, Zone.without(nextName))
                    .anyMatch(name -> Quantity.TIME.fit(Column.named(0, name, "")) > 0);
            return timeFollows ? 1 : 1 + span(column, words.subList(1, words.size()), nextName);
        }
        boolean place = Quantity.LATITUDE.fit(column) > 0 || Quantity.LONGITUDE.fit(column) > 0;
        if (Stamps.hasClock(words.get(0)) && !place) {
            return words.size() > 1 && words.get(1).matches("[AP]M|UTC|GMT") ? 2 : 1;
        }
        if (!place && !Column.keyOf(column.unitText()).equals("dms")) {
            return 1;
        }
        for (int count = Math.min(4, words.size()); count > 1; count--) {
            boolean takesNextsLetter = words.get(count - 1).matches("[NSEW].+");
            if (!takesNextsLetter
                    && !Double.isNaN(Sexagesimal.degrees(String.join(" ", words.subList(0, count)), "NSEW"))) {
                return count;
            }
        }
        return 1;
    }
}
