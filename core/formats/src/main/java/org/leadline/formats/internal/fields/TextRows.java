package org.leadline.formats.internal.fields;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.cloud.ValueType;
import org.leadline.formats.internal.io.FileErrors;
import org.leadline.formats.internal.io.InputFile;
import org.leadline.formats.internal.table.Lines;
import org.leadline.formats.internal.table.Words;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.internal.Text;

/** Rows from lines of text, one point a line. */
public final class TextRows implements Rows {
    /**
     * Where the points are among a file's lines. Blank lines and comments below the header do not count.
     *
     * @param before the lines between the header and the points
     * @param after the lines that follow the points
     * @param isList for each item of a line, whether it is a length and as many values, in place of the next field
     */
    public record Shape(int headerLines, long before, long points, long after, List<Boolean> isList) {}

    private final InputFile file;
    private final Lines lines;
    private final List<Field> fields;
    private final Shape shape;
    private final int rowLength;
    private Lines.@Nullable Block block;
    private int position;
    private long line;
    private long rowsSeen;

    /** Opens the file afresh, so that it is decoded and its lines are numbered from its start. */
    public TextRows(Path path, List<Field> fields, Shape shape) {
        this.fields = fields;
        this.shape = shape;
        rowLength = Field.rowLength(fields);
        file = InputFile.open(path);
        lines = new Lines(file);
    }

    @Override
    public @Nullable Block next() {
        while (true) {
            if (block == null || position == block.length()) {
                Lines.Block last = block;
                block = lines.next();
                position = 0;
                if (block == null
                        && last != null
                        && (shape.after() > 0 ? file.endsWithinLine() : last.endsAbruptly())) {
                    LastLine.requireWhole(file.path(), last, shape.headerLines(), shape.after() > 0);
                }
            }
            if (block == null) {
                requireAllRows();
                return null;
            }
            Block rows = cut(block);
            if (rows.count() > 0) {
                return rows;
            }
        }
    }

    @Override
    public List<String> warnings() {
        return file.endsWithinLine()
                ? List.of(file.path() + " does not end with a line break. If it was cut short, its last value is"
                        + " wrong; compare it with the original.")
                : List.of();
    }

    private void requireAllRows() {
        long points = Math.max(0, rowsSeen - shape.before());
        if (points < shape.points()) {
            throw FileErrors.truncated(file.path(), shape.points(), points);
        }
        if (points < shape.points() + shape.after()) {
            throw new LeadlineException(
                    file.path() + " is truncated: it has fewer lines than its header counts. Copy or export it again.");
        }
    }

    private Block cut(Lines.Block text) {
        int[] starts = new int[Math.min(text.lineCount(), Rows.perBlock(rowLength))];
        long[] numbers = new long[starts.length];
        int count = 0;
        while (position < text.length() && count < starts.length) {
            int start = position;
            position = text.endOfLine(start) + 1;
            if (++line <= shape.headerLines() || holdsNothing(text.bytes(), start)) {
                continue;
            }
            long point = rowsSeen++ - shape.before();
            if (point >= shape.points() + shape.after()) {
                throw Rows.surplus(file.path(), shape.points());
            }
            if (point >= 0 && point < shape.points()) {
                starts[count] = start;
                numbers[count++] = line;
            }
        }
        int found = count;
        return new Block(found, () -> {
            byte[] rows = new byte[found * rowLength];
            Words words = new Words();
            for (int i = 0; i < found; i++) {
                int width = words.split(text.bytes(), starts[i], text.endOfLine(starts[i]));
                parse(words, width, numbers[i], rows, i * rowLength);
            }
            return rows;
        });
    }

    private static boolean holdsNothing(byte[] bytes, int start) {
        int at = start;
        while (bytes[at] != '\n' && bytes[at] >= 0 && bytes[at] <= ' ') {
            at++;
        }
        return bytes[at] == '\n' || bytes[at] == '#';
    }

    private void parse(Words words, int width, long lineNumber, byte[] rows, int row) {
        int word = 0;
        int next = 0;
        for (boolean isList : shape.isList()) {
            if (word >= width) {
                throw wrongWidth(lineNumber, width);
            }
            if (isList) {
                double length = words.number(word++);
                if (!(length >= 0 && length <= width && length == Math.rint(length))) {
                    throw wrongWidth(lineNumber, width);
                }
                word += (int) length;
            } else {
                Field field = fields.get(next++);
                if (!store(words, word, field, rows, row)) {
                    throw new LeadlineException(file.path() + ", line " + lineNumber + ", field " + field.name() + ": "
                            + HeaderLines.quoted(words.text(word)) + " is not a number of the header's type ("
                            + field.declared() + "). Correct the value or the header; decimals take a point.");
                }
                word++;
            }
        }
        if (word != width) {
            throw wrongWidth(lineNumber, width);
        }
    }

    private static boolean store(Words words, int word, Field field, byte[] rows, int row) {
        double value = words.number(word);
        ValueType type = field.type();
        int at = row + field.offset();
        if (Double.isNaN(value)) {
            if (type == ValueType.F64) {
                ValueType.putDouble(rows, at, infinityOrNan(words.text(word)));
            }
            // No integer stands for a missing value, but an empty place in an organised cloud needs none.
            return words.isMissing(word) && (type == ValueType.F64 || (word > 0 && Double.isNaN(words.number(0))));
        }
        if (type == ValueType.F32 && words.text(word).chars().allMatch(Character::isDigit)) {
            // A packed colour that is declared a float may be written as the integer of its bits.
            type = ValueType.U32;
        }
        if (type.isInteger() && Math.abs(value) >= 0x1p53) {
            return type.bytes() == Long.BYTES && storeLong(words.text(word), type, rows, at);
        }
        type.putBits(rows, at, type.bitsOf(value));
        return !type.isInteger() || type.valueOf(type.bitsAt(rows, at)) == value;
    }

    private static double infinityOrNan(String text) {
        if (!text.matches("(?i)[+-]?inf(inity)?")) {
            return Double.NaN;
        }
        return text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }

    private static boolean storeLong(String text, ValueType type, byte[] rows, int at) {
        try {
            type.putBits(rows, at, type.isSigned() ? Long.parseLong(text) : Long.parseUnsignedLong(text));
            return true;
        } catch (NumberFormatException e) {
            return false;
        }
    }

    private LeadlineException wrongWidth(long lineNumber, int width) {
        return new LeadlineException(file.path() + ", line " + lineNumber + " has " + Text.count(width, "value")
                + ", which does not fit the header's "
                + Text.count(shape.isList().size(), "field")
                + ". Each point takes one line, with blanks between its values. Correct it, or export the file again.");
    }

    @Override
    public double progress() {
        return file.progress();
    }

    @Override
    public void close() {
        file.close();
    }
}
