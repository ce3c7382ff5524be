package org.leadline.formats.internal.io;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.leadline.geometry.internal.Text;

/** Writes a table of numbers as CSV: one header row and nothing above it. */
public final class TableWriter {
    private static final Pattern FORMULA = Pattern.compile("(?s)=.*|[-+@].*[(|!].*");
    private static final int FLUSH_CHARACTERS = 1 << 16;

    private final OutputFile file;
    private final StringBuilder text = new StringBuilder();
    private boolean rowStarted;

    public TableWriter(OutputFile file, List<String> columns) {
        this.file = file;
        text.append(header(columns, ','));
    }

    /**
     * A header row with its line break. Names that a reader would split are quoted, and those that a spreadsheet would
     * run get an apostrophe.
     */
    public static String header(List<String> columns, char delimiter) {
        return columns.stream()
                .map(name -> FORMULA.matcher(name).matches() ? "'" + name : name)
                .map(name -> name.matches("[^\\s,;\"|]*")
                        ? name
                        : '"' + name.replace("\"", "\"\"").replaceAll("\\R", " ") + '"')
                .collect(Collectors.joining(String.valueOf(delimiter), "", "\n"));
    }

    /** Adds a number with all its digits. */
    public TableWriter exact(double value) {
        nextCell().append(JsonText.shortest(value));
        return this;
    }

    /** Adds numbers with this many decimals each. */
    public TableWriter fixed(int decimals, double... values) {
        for (double value : values) {
            Text.appendFixed(nextCell(), value, decimals);
        }
        return this;
    }

    /** Adds text, in quotes where a reader would split it. */
    public TableWriter text(String value) {
        nextCell().append(header(List.of(value), ',').stripTrailing());
        return this;
    }

    public void endRow() {
        text.append('\n');
        rowStarted = false;
        if (text.length() > FLUSH_CHARACTERS) {
            flush();
        }
    }

    /** Writes what is still held back; call it after the last row. */
    public void flush() {
        file.append(text.toString());
        text.setLength(0);
    }

    private StringBuilder nextCell() {
        if (rowStarted) {
            text.append(',');
        }
        rowStarted = true;
        return text;
    }
}
