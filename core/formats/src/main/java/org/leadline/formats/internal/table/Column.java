package org.leadline.formats.internal.table;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A table's column.
 *
 * @param name as the header has it
 * @param key the name without case, punctuation or unit
 * @param unitText what the header gives as the unit, known or not; empty where it gives none
 */
public record Column(
        int index,
        String name,
        String key,
        String unitText,
        @Nullable Unit unit) {
    private static final int MAX_NAME_CHARACTERS = 200;
    // What headers put in brackets that is no unit, and changes nothing about the numbers.
    private static final Pattern REMARK =
            Pattern.compile("(?i)\\b(utc|gpst?|unix|posix|epoch|iso ?8601|iso|true|wgs ?-?84|ellipsoid(al)?|sow|tow|of"
                    + " week|h+:?m+:?s+[.sf]*|h+:mm|hhmm|serial|excel|"
                    + "[dmy]{1,4}[-/.][dmy]{1,4}[-/.][dmy]{1,4}|[dmy]{3}|d+mm(\\.m+)?)\\b|[,;]|^-+$");
    private static final Pattern BRACKETED = Pattern.compile("(.+?)\\s*[(\\[]([^()\\[\\]]*)[)\\]]");
    private static final Pattern SUFFIXED = Pattern.compile("(.+?)(?:[\\s_/.,-]+|(?=[\u00b0\u00ba]))([^\\s_/.,-]+)");

    /** Reads a header cell such as "Roll (deg)" or "north_m", with the cell below it in a row of units. */
    static Column named(int index, String name, String unitBelow) {
        if (name.length() > MAX_NAME_CHARACTERS) {
            return new Column(index, name.substring(0, MAX_NAME_CHARACTERS), "", "", null);
        }
        String bare = name;
        String unitText = unitBelow.replaceAll("[()\\[\\]]", "").strip();
        Matcher bracketed = BRACKETED.matcher(name.replace('\uff08', '(').replace('\uff09', ')'));
        Matcher suffixed = SUFFIXED.matcher(name);
        if (bracketed.matches()) {
            bare = bracketed.group(1);
            unitText = bracketed.group(2).strip();
        } else if (suffixed.matches() && Unit.spelt(suffixed.group(2)) != null) {
            bare = suffixed.group(1);
            unitText = suffixed.group(2);
        }
        return new Column(index, name, keyOf(bare), unitText, Unit.spelt(withoutRemarks(unitText)));
    }

    /** The same column in a unit that is known from elsewhere. */
    public Column in(@Nullable Unit known) {
        return new Column(index, name, key, unitText, known);
    }

    /** The key of the whole name, even where a part of it has given the column a role. Empty if it has made way. */
    public String writtenKey() {
        return key.isEmpty() ? "" : named(index, name, "").key;
    }

    /** The same column, to be found by another name; by none if that is empty. */
    Column keyed(String other) {
        return new Column(index, name, other, unitText, unit);
    }

    boolean hasUnknownUnit() {
        return unit == null && !withoutRemarks(unitText).isBlank();
    }

    private static String withoutRemarks(String unitText) {
        return REMARK.matcher(unitText).replaceAll("");
    }

    /** A name without case or punctuation. */
    public static String keyOf(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", "");
    }

    /** Whether the user asked to leave the column out, by naming it "-" or nothing. */
    public boolean isSkipped() {
        return name.equals("-") || name.isEmpty();
    }
}
