package org.leadline.formats.internal.table;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.leadline.formats.internal.io.Encodings;

/** The cells of one line, as places in its bytes. One instance is reused from line to line. */
final class Cells {
    /** The delimiter of aligned columns: any run of spaces and tabs. */
    static final byte BLANKS = ' ';

    /** The most columns that are read. */
    static final int MAX_COLUMNS = 1000;

    private final byte delimiter;
    private final int[] starts = new int[MAX_COLUMNS + 1];
    private final int[] ends = new int[MAX_COLUMNS + 1];
    private byte[] bytes = new byte[0];
    private int count;
    private int openQuote;

    Cells(byte delimiter) {
        this.delimiter = delimiter;
    }

    /** Splits a line, trimming blanks and quotes. Past the most columns it stops, with one too many. */
    void split(byte[] line, int from, int to) {
        bytes = line;
        count = 0;
        openQuote = -1;
        int at = from;
        while (count <= MAX_COLUMNS) {
            while (at < to && isPadding(line[at])) {
                at++;
            }
            if (at == to && delimiter == BLANKS) {
                return;
            }
            int start = at;
            if (at < to && line[at] == '"') {
                at = afterQuote(at + 1, to);
                openQuote = at == start + 1 && openQuote < 0 ? start : openQuote;
            }
            while (at < to && line[at] != delimiter && !(delimiter == BLANKS && line[at] == '\t')) {
                at++;
            }
            add(start, at);
            if (at++ == to) {
                return;
            }
        }
    }

    /**
     * As {@link #split}, but a quoted cell may go on over further lines. Returns the end of the last line taken.
     *
     * @param end that of the first line
     */
    int splitRecord(Lines.Block block, int start, int end) {
        split(block.bytes(), start, end);
        if (openQuote < 0) {
            return end;
        }
        int last = end;
        int limit = Math.min(block.length(), start + Lines.MAX_LINE_BYTES);
        while (openQuote >= 0) {
            int opened = openQuote + 1;
            int closed = afterQuote(opened, limit);
            if (closed == opened || !endsCell(closed)) {
                break;
            }
            last = block.endOfLine(closed);
            split(bytes, start, last);
        }
        boolean stray = openQuote >= 0 || holdsRows(block, start, last);
        split(bytes, start, stray ? end : last);
        return stray ? end : last;
    }

    private boolean endsCell(int from) {
        int at = from;
        while (isPadding(bytes[at])) {
            at++;
        }
        return bytes[at] == '\n' || bytes[at] == delimiter || (delimiter == BLANKS && at > from);
    }

    /** Whether two of the lines are rows by themselves. The quotes are then ditto marks or slips, and must hide no row. */
    private boolean holdsRows(Lines.Block block, int start, int last) {
        int width = count;
        List<List<String>> wide = new ArrayList<>();
        for (int at = start; at <= last; at = block.endOfLine(at) + 1) {
            split(bytes, at, block.endOfLine(at));
            if (count >= width) {
                wide.add(texts());
            }
        }
        return wide.size() > 1
                && wide.stream().filter(line -> RowShape.values(line) > 0).count() > 1;
    }

    /** Makes one cell of each run of so many. */
    void join(int[] spans) {
        int next = 0;
        for (int i = 0; i < spans.length; i++) {
            starts[i] = starts[next];
            next += spans[i];
            ends[i] = ends[next - 1];
        }
        count = spans.length > 0 ? spans.length : count;
    }

    int count() {
        return count;
    }

    /** The count without the empty cells at the end, which spreadsheets add freely. */
    int filledCount() {
        int filled = count;
        while (filled > 0 && isEmpty(filled - 1)) {
            filled--;
        }
        return filled;
    }

    boolean isEmpty(int index) {
        return starts[index] == ends[index];
    }

    boolean startsWithDigit(int index) {
        return !isEmpty(index) && bytes[starts[index]] >= '0' && bytes[starts[index]] <= '9';
    }

    double plainNumber(int index, byte decimalMark) {
        return Numbers.plain(bytes, starts[index], ends[index], decimalMark);
    }

    String text(int index) {
        String text = Encodings.decode(bytes, starts[index], ends[index]);
        return (text.indexOf('\n') < 0 ? text : text.lines().map(String::strip).collect(Collectors.joining(" ")))
                .replace("\"\"", "\"")
                .replace('\u00a0', ' ')
                .replace('\u202f', ' ')
                .replace("\ufeff", "")
                .replace("\u200b", "")
                .strip();
    }

    boolean hasGuessedLetters(int index) {
        return Encodings.isGuessed(bytes, starts[index], ends[index]);
    }

    List<String> texts() {
        List<String> texts = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            texts.add(text(i));
        }
        return texts;
    }

    private void add(int from, int to) {
        int start = from;
        int end = to;
        while (end > start && isPadding(bytes[end - 1])) {
            end--;
        }
        if (end - start >= 2 && bytes[start] == '"' && bytes[end - 1] == '"') {
            start++;
            end--;
        }
        starts[count] = start;
        ends[count++] = end;
    }

    private int afterQuote(int from, int to) {
        int at = from;
        while (at < to) {
            if (bytes[at++] == '"') {
                if (at == to || bytes[at] != '"') {
                    return at;
                }
                at++;
            }
        }
        return from;
    }

    private boolean isPadding(byte character) {
        // DOS programs end a file with 0x1a, and a logger that lost power with zeros.
        return character == ' ' || character == 0x1a || character == 0 || (character == '\t' && delimiter != '\t');
    }
}
