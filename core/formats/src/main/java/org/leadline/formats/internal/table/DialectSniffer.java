package org.leadline.formats.internal.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.io.Encodings;

/** Works out a table's delimiter, decimal mark and header from its first lines. */
final class DialectSniffer {
    static final int ROWS_TO_JUDGE = 40;

    static final int MAX_LINES_ABOVE = 1000;
    static final List<Byte> DELIMITERS = List.of((byte) '\t', (byte) ';', (byte) ',', (byte) '|', Cells.BLANKS);

    private record Line(long number, boolean comment, String text, List<String> cells, int values, int words) {
        int width() {
            return cells.size();
        }

        boolean isRow(boolean labelled) {
            return !comment && (labelled ? values >= 1 && values + words >= 2 : values >= 2 && values >= words);
        }

        /** A rule of dashes, or a remark in brackets. */
        boolean isDecoration() {
            return text.matches("[-=_+:|,;\\s]*") || (values == 0 && text.matches("\\s*\\([^()]*\\)\\s*"));
        }
    }

    private final byte delimiter;
    private final boolean labelled;
    private final List<Line> lines = new ArrayList<>();
    private final List<Line> rows = new ArrayList<>();
    private final int usualWidth;

    private DialectSniffer(Lines.Block block, byte delimiter, boolean labelled, boolean markedRows) {
        this.delimiter = delimiter;
        this.labelled = labelled;
        Cells cells = new Cells(delimiter);
        Map<Integer, Integer> widths = new HashMap<>();
        int usual = 0;
        long number = block.firstLine();
        for (int start = 0;
                start < block.length()
                        && rows.size() < ROWS_TO_JUDGE
                        && lines.size() <= (rows.isEmpty() ? 1 : 2) * MAX_LINES_ABOVE;
                number++) {
            int end = block.endOfLine(start);
            int afterMark = Row.afterCommentMark(block.bytes(), start, end);
            if (afterMark > start && markedRows) {
                cells.split(block.bytes(), start, end);
                afterMark = RowShape.values(cells.texts()) > 0 && block.bytes()[afterMark] != ' ' ? start : afterMark;
            }
            int last = end;
            if (afterMark > start) {
                cells.split(block.bytes(), afterMark, end);
            } else {
                last = cells.splitRecord(block, start, end);
            }
            if (cells.filledCount() > 0) {
                Line line = classify(
                        number, afterMark > start, Encodings.decode(block.bytes(), afterMark, last), cells.texts());
                lines.add(line);
                if (line.isRow(labelled)) {
                    rows.add(line);
                    if (widths.merge(line.width(), 1, Integer::sum) > widths.getOrDefault(usual, 0)) {
                        usual = line.width();
                    }
                }
            }
            for (start = end + 1; start <= last; number++) {
                start = block.endOfLine(start) + 1;
            }
        }
        usualWidth = usual;
    }

    /** The dialect, or null where no line holds a row of numbers. A {@code labelled} row needs only one. */
    static @Nullable Dialect sniff(Lines.Block block, boolean labelled, List<Byte> delimiters) {
        Dialect plain = sniff(block, labelled, false, delimiters);
        if (plain != null && (!block.hasComments() || known(plain.header().names()) > 0)) {
            return plain;
        }
        // Rows may have more words than numbers, and all their names may start as comments do.
        Dialect loose = sniff(block, true, true, delimiters);
        boolean named = loose != null && known(loose.header().names()) > 0;
        return named || (plain == null && labelled) ? loose : plain;
    }

    private static @Nullable Dialect sniff(
            Lines.Block block, boolean labelled, boolean markedRows, List<Byte> delimiters) {
        DialectSniffer best = null;
        for (byte delimiter : delimiters) {
            // A row has two cells, so without the delimiter a thousand lines would be tried in vain.
            if (!occurs(block, delimiter) && !(delimiter == Cells.BLANKS && occurs(block, (byte) '\t'))) {
                continue;
            }
            DialectSniffer candidate = new DialectSniffer(block, delimiter, labelled, markedRows);
            if (candidate.score() > (best == null ? 0 : best.score())) {
                best = candidate;
            }
        }
        return best == null ? null : best.dialect();
    }

    private static boolean occurs(Lines.Block block, byte wanted) {
        byte[] bytes = block.bytes();
        for (int i = 0; i < block.length(); i++) {
            if (bytes[i] == wanted) {
                return true;
            }
        }
        return false;
    }

    private static Line classify(long number, boolean comment, String text, List<String> cells) {
        return new Line(number, comment, text, cells, RowShape.values(cells), RowShape.words(cells));
    }

    private List<Line> usualRows() {
        return rows.stream().filter(row -> row.width() == usualWidth).toList();
    }

    /** Many rows of one width, whose cells are all values, speak for a delimiter. */
    private double score() {
        return usualRows().stream()
                .mapToDouble(row -> labelled ? 1 : (double) row.values() / (row.values() + row.words()))
                .sum();
    }

    private Dialect dialect() {
        Line firstUsual = usualRows().get(0);
        IntStream widths = usualRows().stream()
                .mapToInt(row -> withoutEmptyEnd(row.cells()).size());
        int filled = widths.max().orElseThrow();
        Line units = null;
        for (int i = lines.indexOf(firstUsual) - 1; i >= 0; i--) {
            Line line = lines.get(i);
            if (i > 0 && units == null && isUnitRow(line) && !isNameAlone(i)) {
                units = line;
            } else if (line.words() > line.values() && !line.isDecoration() && !isLabelledRow(i)) {
                Dialect.Header header = header(line, units, filled);
                if (header != null) {
                    long last = (units == null ? line : units).number();
                    Line first = lines.stream()
                            .filter(below ->
                                    below.equals(firstUsual) || (below.number() > last && !below.isDecoration()))
                            .findFirst()
                            .orElseThrow();
                    int count =
                            header.spans().length > 0 ? filled : header.names().size();
                    // With the user's names for the columns, nothing else would show that this was a row.
                    boolean doubtful = line.values() > 0 && known(header.names()) == 0;
                    return dialect(header, count, first, doubtful ? line : null);
                }
            }
        }
        // A damaged first row must be reported, not taken for a title.
        Line first = lines.stream()
                .filter(line -> line.equals(firstUsual)
                        || (line.comment()
                                ? line.width() == usualWidth
                                        && shape(Dialect.Header.NONE).isResembledBy(line.cells(), usualWidth)
                                : 2 * line.values() >= usualWidth))
                .findFirst()
                .orElseThrow();
        return dialect(Dialect.Header.NONE, filled, first, null);
    }

    /** A point called M or S that lacks its numbers is no row of units. */
    private boolean isNameAlone(int index) {
        return labelled
                && withoutEmptyEnd(lines.get(index).cells()).size() == 1
                && !Table.isKnownName(lines.get(index - 1).cells().get(0));
    }

    /** A row that lacks its numbers is mostly words, but names no column as a line above it does. */
    private boolean isLabelledRow(int index) {
        return (labelled || lines.get(index).values() > 0)
                && known(lines.get(index).cells()) == 0
                && lines.subList(0, index).stream()
                        .anyMatch(above -> above.width() == usualWidth && known(above.cells()) > 0);
    }

    private Dialect dialect(Dialect.Header header, int width, Line first, @Nullable Line doubtfulHeader) {
        List<Line> above =
                lines.stream().filter(line -> line.number() < first.number()).toList();
        String preamble = above.stream().map(Line::text).collect(Collectors.joining("\n"));
        RowShape shape = shape(header);
        // With no header to mark the start, even a row with one value left in it may be the first.
        Predicate<Line> isLikeRow = line -> shape.isResembledBy(line.cells(), usualWidth)
                || (header.names().isEmpty() && line.width() > 1 && line.values() > 0 && line.words() <= shape.words());
        // Comments above a header often hold numbers, but seldom a whole row with a name.
        Predicate<Line> mayBeData = line -> !line.comment()
                || (shape.startsWithName()
                        && line.width() == usualWidth
                        && !line.text().startsWith(" "));
        List<Long> rowsAbove = above.stream()
                .filter(mayBeData)
                .filter(line ->
                        line.equals(doubtfulHeader) || (!header.lines().contains(line.cells()) && isLikeRow.test(line)))
                .map(Line::number)
                .toList();
        return new Dialect(delimiter, hasDecimalCommas(), header, width, first.number(), preamble, shape, rowsAbove);
    }

    private RowShape shape(Dialect.Header header) {
        List<Line> usual = usualRows();
        boolean text = usual.stream().anyMatch(row -> RowShape.words(row.cells().subList(0, 1)) > 0);
        boolean called = labelled
                && !header.names().isEmpty()
                && !Table.isKnownName(header.names().get(0));
        int skipped = text || called ? 1 : 0;
        IntStream values =
                usual.stream().mapToInt(row -> RowShape.values(row.cells().subList(skipped, usualWidth)));
        IntStream words =
                usual.stream().mapToInt(row -> RowShape.words(row.cells().subList(skipped, usualWidth)));
        return new RowShape(
                Math.max(1, values.max().orElseThrow()), skipped + words.max().orElseThrow(), text || called);
    }

    private Dialect.@Nullable Header header(Line line, @Nullable Line unitRow, int filled) {
        List<List<String>> own = unitRow == null ? List.of(line.cells()) : List.of(line.cells(), unitRow.cells());
        List<String> units = unitRow == null
                ? List.of()
                : delimiter == Cells.BLANKS ? AlignedHeader.units(unitRow.text()) : unitRow.cells();
        List<String> names = withoutEmptyEnd(line.cells());
        if (delimiter == Cells.BLANKS || delimiter == '\t') {
            for (List<String> reading : AlignedHeader.readings(line.text(), names)) {
                int[] spans =
                        AlignedHeader.spans(reading, units, usualRows().get(0).cells());
                if (spans != null && known(reading) >= (line.comment() ? 3 : 1)) {
                    return new Dialect.Header(reading, units, spans.length == filled ? new int[0] : spans, own);
                }
            }
        }
        // A line that names known columns is the header even if the rows are wider or narrower: they are then in error.
        boolean fits =
                !line.comment() && names.size() >= filled && names.size() <= usualWidth && delimiter != Cells.BLANKS;
        return fits || known(names) >= 3 ? new Dialect.Header(names, units, new int[0], own) : null;
    }

    static long known(List<String> names) {
        return names.stream().filter(Table::isKnownName).count();
    }

    private boolean isUnitRow(Line line) {
        List<String> cells = delimiter == Cells.BLANKS ? AlignedHeader.units(line.text()) : line.cells();
        long units = cells.stream()
                .filter(cell -> Unit.spelt(cell) != null || cell.matches("[(\\[].*[)\\]]"))
                .count();
        long others = cells.stream().filter(cell -> !Numbers.isMissing(cell)).count() - units;
        return (units >= 2 ? units >= others : units == 1 && others == 0) && known(cells) < 3;
    }

    private boolean hasDecimalCommas() {
        int votes = 0;
        for (Line row : rows) {
            for (String cell : row.cells()) {
                votes += Boolean.compare(
                        Double.isNaN(Numbers.parse(cell, false)), Double.isNaN(Numbers.parse(cell, true)));
            }
        }
        return votes > 0;
    }

    private static List<String> withoutEmptyEnd(List<String> cells) {
        int count = cells.size();
        while (count > 0 && cells.get(count - 1).isEmpty()) {
            count--;
        }
        return cells.subList(0, count);
    }
}
