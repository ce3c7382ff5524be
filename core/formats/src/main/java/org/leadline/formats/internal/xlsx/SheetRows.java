package org.leadline.formats.internal.xlsx;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A cursor over the rows of a sheet that hold something, with each cell as text. */
final class SheetRows {
    // The size of a sheet in Excel.
    private static final int MAX_ROWS = 1 << 20;
    private static final int MAX_COLUMNS = 1 << 14;
    private static final Pattern ESCAPED = Pattern.compile("_x(\\p{XDigit}{4})_");

    private final XmlPart part;
    private final Workbook workbook;
    private final Consumer<String> uncalculated;
    private final List<String> cells = new ArrayList<>();
    private int number;

    /** {@code uncalculated} hears of each formula that was saved without its value, as in "C7". */
    SheetRows(XmlPart part, Workbook workbook, Consumer<String> uncalculated) {
        this.part = part;
        this.workbook = workbook;
        this.uncalculated = uncalculated;
    }

    boolean next() {
        cells.clear();
        while (part.next()) {
            if (part.is("row")) {
                readRow();
                if (!cells.isEmpty()) {
                    return true;
                }
            }
        }
        return false;
    }

    /** From 1, as the spreadsheet shows it. */
    int number() {
        return number;
    }

    /** Up to the last that is filled. */
    List<String> cells() {
        return cells;
    }

    private void readRow() {
        int stated = part.attribute("r").isEmpty() ? number + 1 : part.whole(part.attribute("r"));
        if (stated <= number || stated > MAX_ROWS) {
            throw part.damaged("has row " + stated + " after row " + number);
        }
        number = stated;
        int column = -1;
        for (int outer = part.depth(); part.nextWithin(outer); ) {
            if (!part.is("c")) {
                continue;
            }
            String place = part.attribute("r");
            column = place.isEmpty() ? column + 1 : columnOf(place);
            if (column < cells.size() || column >= MAX_COLUMNS) {
                throw part.damaged("has a cell out of its place in row " + number);
            }
            String text = readCell(place.isEmpty() ? "row " + number : place);
            if (!text.isBlank()) {
                while (cells.size() < column) {
                    cells.add("");
                }
                cells.add(text);
                requireShortRow();
            }
        }
    }

    private void requireShortRow() {
        // Many cells can refer to one long text. Only long ones are worth adding up.
        boolean isLong = cells.get(cells.size() - 1).length() > 64;
        if (isLong && cells.stream().mapToInt(String::length).sum() > 1 << 16) {
            throw part.refused("has more than 65,536 characters in row " + number);
        }
    }

    private String readCell(String place) {
        String type = part.attribute("t");
        int style = part.attribute("s").isEmpty() ? 0 : part.whole(part.attribute("s"));
        String value = "";
        boolean formula = false;
        for (int outer = part.depth(); part.nextWithin(outer); ) {
            if (part.is("v")) {
                value = part.text();
            } else if (part.is("is")) {
                value = part.richText();
            } else {
                formula |= part.is("f");
            }
        }
        // Libraries that cannot calculate write no value, or a zero with a request to calculate on opening.
        if (formula && (value.isEmpty() ? !type.equals("str") : value.equals("0") && workbook.awaitsCalculation())) {
            uncalculated.accept(place);
            return "#UNCALCULATED!";
        }
        return switch (value.isEmpty() ? "str" : type) {
            case "s" -> unescaped(workbook.strings().get(part.whole(value), part));
            case "", "n" -> workbook.dates().spelt(value, style);
            case "b" -> value.equals("0") ? "FALSE" : "TRUE";
            default -> unescaped(value);
        };
    }

    private static int columnOf(String place) {
        int column = 0;
        for (int i = 0; i < Math.min(4, place.length()) && Character.isLetter(place.charAt(i)); i++) {
            column = 26 * column + Character.toUpperCase(place.charAt(i)) - 'A' + 1;
        }
        return column - 1;
    }

    private static String unescaped(String text) {
        return ESCAPED.matcher(text)
                .replaceAll(code -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
    }
}
