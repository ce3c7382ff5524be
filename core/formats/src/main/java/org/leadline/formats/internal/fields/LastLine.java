package org.leadline.formats.internal.fields;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.leadline.formats.internal.table.Lines;
import org.leadline.geometry.LeadlineException;

/** Text whose last line has no line break may have lost the end of its last number, which no count shows. */
final class LastLine {
    private static final int LINES_TO_COMPARE = 50;

    private LastLine() {}

    /** Refuses a last list that lacks values, and a last number that is shorter than all of those above it. */
    static void requireWhole(Path path, Lines.Block block, int headerLines, boolean endsWithList) {
        List<List<String>> rows = new String(block.bytes(), 0, block.length(), StandardCharsets.ISO_8859_1)
                .lines()
                .skip(Math.max(block.lineCount() - LINES_TO_COMPARE, Math.max(0, headerLines + 1 - block.firstLine())))
                .filter(line -> !line.isBlank() && !line.strip().startsWith("#"))
                .map(line -> HeaderLines.words(line.strip()))
                .toList();
        if (rows.size() < 2) {
            return;
        }
        List<String> last = rows.get(rows.size() - 1);
        List<List<String>> above = rows.subList(0, rows.size() - 1);
        boolean isCut = endsWithList
                ? above.stream()
                        .anyMatch(row -> row.get(0).equals(last.get(0)) && row.size() > last.size() && isList(row))
                : above.size() > 1 && above.stream().allMatch(row -> decimals(row) > decimals(last));
        if (isCut) {
            throw new LeadlineException(path + " is truncated: its last line has no line break, and is shorter than"
                    + " those above it. Copy or export it again, or end the line if it is whole.");
        }
    }

    private static boolean isList(List<String> row) {
        return row.get(0).equals(Integer.toString(row.size() - 1));
    }

    /** The length of the last value from its decimal point on. */
    private static int decimals(List<String> row) {
        String value = row.get(row.size() - 1);
        return value.contains(".") ? value.length() - value.indexOf('.') : 0;
    }
}
