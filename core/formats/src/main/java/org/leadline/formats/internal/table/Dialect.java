package org.leadline.formats.internal.table;

import java.util.List;

/**
 * How a table is written.
 *
 * @param width the number of cells in a row
 * @param firstDataLine the line, counted from 1, at which the rows start
 * @param preamble the text above that line
 * @param rowsAbove the lines of that text which are like rows
 */
record Dialect(
        byte delimiter,
        boolean decimalComma,
        Header header,
        int width,
        long firstDataLine,
        String preamble,
        RowShape shape,
        List<Long> rowsAbove) {
    /**
     * What stands above the rows. Each part is empty where the table has none.
     *
     * @param spans how many cells each column takes, where a value such as 71 05 30.8 takes several
     * @param lines the cells of the header's own lines, by which a repeat of them is known
     */
    record Header(List<String> names, List<String> units, int[] spans, List<List<String>> lines) {
        static final Header NONE = new Header(List.of(), List.of(), new int[0], List.of());
    }

    /** Whether a line that starts with a comment mark is a row, whose name starts so. */
    boolean isNamedRow(Cells cells) {
        return shape.startsWithName()
                && cells.count() >= width
                && cells.filledCount() <= width
                && shape.isResembledBy(cells.texts(), width);
    }

    int columnCount() {
        return header.spans().length > 0 ? header.spans().length : width;
    }
}
