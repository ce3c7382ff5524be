package org.leadline.formats.internal.table;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.internal.Text;

/**
 * Tells what reading a table leaves out: rows behind a comment mark or above the header, and the end of a last row that
 * was cut. It works on the thread that reads the file, and only on the blocks that can hold such things.
 */
final class Omissions {
    private static final int LINES_TO_NAME = 20;
    private static final int ROWS_TO_COMPARE = 8;
    private static final int ROWS_THAT_SHOW_A_HABIT = 100;

    private final Path path;
    private final Dialect dialect;
    private final Consumer<String> warnings;
    private final LineList above = new LineList();
    private final LineList commented = new LineList();
    private final LineList named = new LineList();
    private final LineList otherHeaders = new LineList();

    Omissions(Path path, Dialect dialect, Consumer<String> warnings) {
        this.path = path;
        this.dialect = dialect;
        this.warnings = warnings;
        dialect.rowsAbove().forEach(above::add);
    }

    void checkComments(Lines.Block block) {
        Cells cells = new Cells(dialect.delimiter());
        long line = block.firstLine();
        for (int start = 0; start < block.length(); line++) {
            int end = block.endOfLine(start);
            int afterMark = Row.afterCommentMark(block.bytes(), start, end);
            if (afterMark > start && line >= dialect.firstDataLine()) {
                cells.split(block.bytes(), start, end);
                if (!dialect.isNamedRow(cells)) {
                    cells.split(block.bytes(), afterMark, end);
                    checkComment(cells, line);
                } else if (!Character.isDigit(block.bytes()[afterMark])) {
                    named.add(line);
                }
            }
            start = end + 1;
        }
    }

    private void checkComment(Cells cells, long line) {
        if (cells.count() < 2) {
            return;
        }
        List<String> texts = cells.texts();
        List<String> names = dialect.header().names();
        boolean nameAlone = dialect.shape().startsWithName()
                && texts.size() == dialect.width()
                && texts.get(0).matches("\\S*\\d\\S*");
        if (nameAlone || dialect.shape().isResembledBy(texts, dialect.width())) {
            commented.add(line);
        } else if (!texts.equals(names) && texts.size() == names.size() && texts.containsAll(names)) {
            otherHeaders.add(line);
        }
    }

    /**
     * For a block whose last line has no end.
     *
     * @param earlier cells of the last column, for a block with too few rows of its own
     */
    void checkLastCell(Row rows, List<String> earlier) {
        Deque<String> before = new ArrayDeque<>(earlier.subList(0, Math.min(earlier.size(), ROWS_TO_COMPARE)));
        int habit = 0;
        boolean isRow = rows.next();
        for (; isRow && !rows.endsBlock(); isRow = rows.next()) {
            String cell = rows.lastCell();
            habit = habit > 0 && decimals(cell) == decimals(before.getLast()) ? habit + 1 : 1;
            before.addLast(cell);
            if (before.size() > ROWS_TO_COMPARE) {
                before.removeFirst();
            }
        }
        if (!isRow || before.isEmpty()) {
            return;
        }
        String last = rows.lastCell();
        String ending = "line " + rows.line() + " ends in \"" + last + "\" with no line break, where the rows above ";
        String advice = ". Remove the row, or end the line if it is whole.";
        if (habit >= ROWS_THAT_SHOW_A_HABIT && decimals(last) < decimals(before.getLast())) {
            throw new LeadlineException(path + " looks truncated: " + ending + "have "
                    + Text.count(decimals(before.getLast()), "decimal") + advice);
        }
        if (looksCut(last, List.copyOf(before))) {
            warnings.accept(path + " may be cut short in its last row: " + ending + "end in longer cells, such as \""
                    + before.getLast() + "\"" + advice);
        }
    }

    private boolean looksCut(String last, List<String> before) {
        List<String> values = before.stream().filter(RowShape::isValue).toList();
        if (values.isEmpty()) {
            // Remarks are of any length, but the names of photos are of one.
            return before.size() > 1
                    && before.stream().map(String::length).distinct().count() == 1
                    && last.length() < before.get(0).length();
        }
        if (last.isEmpty() ? values.size() < before.size() : last.length() > 1 && Numbers.isMissing(last)) {
            return false;
        }
        return values.stream().allMatch(cell -> unsignedLength(last) < unsignedLength(cell))
                || values.stream().allMatch(cell -> decimals(last) < decimals(cell));
    }

    private static int unsignedLength(String cell) {
        return cell.length() - (cell.startsWith("-") ? 1 : 0);
    }

    private int decimals(String cell) {
        int mark = cell.indexOf(dialect.decimalComma() ? ',' : '.');
        return mark < 0 ? 0 : cell.length() - mark - 1;
    }

    /** Warns of what has been found since the last call. */
    void report() {
        above.report("passed over above the table, though like its rows. If that is data, make it as the other rows"
                + " are, below the header.");
        commented.report("passed over as commented out, though like the table's rows. If that is data, remove the"
                + " #, % or // before it.");
        named.report("read as data, with a name that starts as a comment does. To leave a row out, delete it.");
        otherHeaders.report("passed over as a comment, though it names the columns in another order than the header."
                + " If the order changes there, split the file.");
    }

    private final class LineList {
        private final List<String> first = new ArrayList<>();
        private long count;

        void add(long line) {
            if (count++ < LINES_TO_NAME) {
                first.add(Long.toString(line));
            }
        }

        void report(String fate) {
            if (count > 0) {
                String more = count > first.size() ? " and " + (count - first.size()) + " more" : "";
                warnings.accept(
                        path + (count == 1 ? ", line " : ", lines ") + String.join(", ", first) + more + ": " + fate);
            }
            first.clear();
            count = 0;
        }
    }
}
