package org.leadline.formats.internal.table;

import java.nio.file.Path;
import java.util.List;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.internal.Text;

/** A cursor over the rows of one block of a table. Comments, empty rows and repeated headers are passed over. */
public final class Row {
    private static final int MAX_QUOTED_CHARACTERS = 40;
    private static final double LARGEST_MEASURE = 1e15;

    private final Path path;
    private final Dialect dialect;
    private final Lines.Block block;
    private final String columnsFlag;
    private final Cells cells;
    private final byte decimalMark;
    private int position;
    private long line;
    private int breaksInRow;

    Row(Path path, Dialect dialect, Lines.Block block, String columnsFlag) {
        this.columnsFlag = columnsFlag;
        this.path = path;
        this.dialect = dialect;
        this.block = block;
        cells = new Cells(dialect.delimiter());
        decimalMark = (byte) (dialect.decimalComma() ? ',' : '.');
        line = block.firstLine() - 1;
    }

    /** The most rows that the block can hold. */
    public int maxCount() {
        return Math.min(block.lineCount(), block.length() / Math.max(1, dialect.width()));
    }

    /** Moves to the next row; false at the end of the block. */
    public boolean next() {
        while (position < block.length()) {
            int start = position;
            int end = block.endOfLine(start);
            position = end + 1;
            line += 1 + breaksInRow;
            breaksInRow = 0;
            if (line < dialect.firstDataLine() || isComment(start, end)) {
                continue;
            }
            for (int last = cells.splitRecord(block, start, end); position <= last; breaksInRow++) {
                position = block.endOfLine(position) + 1;
            }
            if (cells.filledCount() > 0 && !repeatsHeader()) {
                requireWidth();
                cells.join(dialect.header().spans());
                return true;
            }
        }
        return false;
    }

    public long line() {
        return line;
    }

    /** The number as it is written, or NaN where the cell says that it is missing. */
    public double number(Column column) {
        double value = cells.plainNumber(column.index(), decimalMark);
        if (Double.isFinite(value)) {
            return value;
        }
        String text = text(column);
        value = Numbers.parse(text, dialect.decimalComma());
        if (Double.isFinite(value) || Numbers.isMissing(text)) {
            return value;
        }
        if (text.matches("\\d\\d?:\\d\\d([.,]\\d+)?")) {
            throw partOfTime(column);
        }
        if (text.matches("[-+\\d.,]+ ?\\p{L}+") && Unit.spelt(text.replaceAll("[-+\\d., ]", "")) != null) {
            throw error(column, "has its unit in the cell. Put it in the header, as in height (ft).");
        }
        throw error(
                column,
                Double.isNaN(value) && Numbers.isNumber(text)
                        ? "does not use the decimal " + (dialect.decimalComma() ? "comma" : "point") + " of the first"
                                + " rows. Save the table with one decimal mark and no thousands" + " separator."
                        : "is not a number. Correct or remove the row"
                                + (columnsFlag.isEmpty()
                                        ? "."
                                        : "; or, if the column is text, leave it out by naming it - in " + columnsFlag
                                                + "."));
    }

    LeadlineException partOfTime(Column column) {
        return error(
                column,
                "is part of a time, as a spreadsheet shows it. Save the column formatted as yyyy-mm-dd hh:mm:ss.000.");
    }

    /** The bits of a 64-bit whole number. */
    public long longInteger(Column column, boolean signed) {
        try {
            return signed ? Long.parseLong(text(column)) : Long.parseUnsignedLong(text(column));
        } catch (NumberFormatException e) {
            throw error(
                    column, "is not a 64-bit whole number like those of the first rows. Correct or remove the row.");
        }
    }

    /** The number in metres, degrees or seconds where the column has a unit; NaN where it is missing. */
    public double measure(Column column) {
        Unit unit = column.unit();
        double value = unit == null ? number(column) : unit.toStandard(number(column));
        if (Math.abs(value) > LARGEST_MEASURE) {
            throw error(column, "is too large to be a measurement. Correct or remove the row.");
        }
        return value;
    }

    List<String> texts() {
        return cells.texts();
    }

    /** Whether the row ends with the block's last line. */
    boolean endsBlock() {
        return position == block.length();
    }

    String lastCell() {
        return cells.text(dialect.columnCount() - 1);
    }

    boolean hasGuessedLetters(Column column) {
        return cells.hasGuessedLetters(column.index());
    }

    boolean holdsNumber(Column column) {
        return !Double.isNaN(cells.plainNumber(column.index(), decimalMark)) || Numbers.isNumber(text(column));
    }

    public String text(Column column) {
        return cells.text(column.index());
    }

    /** Names the file, the line, the column and what the cell holds. */
    public String place(Column column) {
        String text = text(column).replaceAll("\\p{Cntrl}", "?");
        String quoted = text.length() > MAX_QUOTED_CHARACTERS ? text.substring(0, MAX_QUOTED_CHARACTERS) + "..." : text;
        return path + ", line " + line + ", column " + column.name() + ": \"" + quoted + "\"";
    }

    public LeadlineException error(Column column, String problem) {
        return new LeadlineException(place(column) + " " + problem);
    }

    /** The index after a line's comment mark, or its start where it is no comment. */
    static int afterCommentMark(byte[] bytes, int start, int end) {
        int at = start;
        while (at < end && bytes[at] == ' ') {
            at++;
        }
        if (bytes[at] == '/' && bytes[at + 1] == '/') {
            return at + 2;
        }
        return (bytes[at] == '#' && !isSpreadsheetError(bytes, at, end)) || bytes[at] == '%' ? at + 1 : start;
    }

    // A row that starts with #N/A or #VALUE! is a row with a missing value, not a comment.
    private static boolean isSpreadsheetError(byte[] bytes, int mark, int end) {
        int at = mark + 1;
        while (at < end && (Character.isUpperCase(bytes[at]) || bytes[at] == '/' || bytes[at] == '0')) {
            at++;
        }
        boolean numberFollows = at + 1 < end
                && ",;\t".indexOf(bytes[at]) >= 0
                && (bytes[at + 1] == '-' || Character.isDigit(bytes[at + 1]));
        return at - mark > 2 && (bytes[at] == '!' || bytes[at] == '?' || bytes[mark + 2] == '/' || numberFollows);
    }

    private boolean repeatsHeader() {
        return Double.isNaN(cells.plainNumber(0, decimalMark))
                && !cells.startsWithDigit(0)
                && dialect.header().lines().contains(cells.texts());
    }

    private boolean isComment(int start, int end) {
        if (!block.hasComments() || afterCommentMark(block.bytes(), start, end) == start) {
            return false;
        }
        cells.split(block.bytes(), start, end);
        return !dialect.isNamedRow(cells);
    }

    private void requireWidth() {
        if (cells.count() >= dialect.width() && cells.filledCount() <= dialect.width()) {
            return;
        }
        String found = cells.count() > Cells.MAX_COLUMNS
                ? "over " + Cells.MAX_COLUMNS + " values"
                : Text.count(cells.filledCount(), "value");
        String advice;
        if (breaksInRow > 0 || cells.texts().stream().anyMatch(cell -> cell.startsWith("\""))) {
            advice = "A quote in it may not be closed, or a cell may hold a line break. Correct or remove the row.";
        } else if (cells.count() < dialect.width()) {
            advice = "If it is the last line, the file was cut short. Complete or remove the row.";
        } else if (dialect.delimiter() == ',') {
            advice = "If its numbers have decimal commas, save the table with semicolons between the columns.";
        } else {
            advice = "Correct or remove the row.";
        }
        throw new LeadlineException(path + ", line " + line + " has " + found + ", but the table has "
                + Text.count(dialect.width(), "column") + ". " + advice);
    }
}
