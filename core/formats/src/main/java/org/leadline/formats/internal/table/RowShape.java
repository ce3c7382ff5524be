package org.leadline.formats.internal.table;

import java.util.List;
import org.leadline.formats.internal.time.Stamps;

/**
 * What a table's first rows are made of, by which a row is told from a title or a comment.
 *
 * @param values the most numbers, dates and angles in one of them
 * @param words the most cells of other text
 * @param startsWithName whether the first column holds names
 */
record RowShape(int values, int words, boolean startsWithName) {
    static boolean isValue(String cell) {
        return Numbers.isNumber(cell)
                || cell.equalsIgnoreCase("nan")
                || Stamps.hasDate(cell)
                || Stamps.hasClock(cell)
                || Sexagesimal.isAngle(cell);
    }

    static int values(List<String> cells) {
        return (int) cells.stream().filter(RowShape::isValue).count();
    }

    static int words(List<String> cells) {
        return (int) cells.stream()
                .filter(cell -> !Numbers.isMissing(cell) && !isValue(cell))
                .count();
    }

    /** Whether a line could be a row of this table, perhaps a damaged one. */
    boolean isResembledBy(List<String> cells, int width) {
        int found = values(cells);
        return found >= Math.min(2, values)
                && 2 * found >= values
                && (words(cells) <= words || (cells.size() == width && found >= Math.max(2, values - 1)));
    }
}
