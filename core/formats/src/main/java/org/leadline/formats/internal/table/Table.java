package org.leadline.formats.internal.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.io.InputFile;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.internal.Text;

/** A text table, read by column name and streamed in blocks. The caller closes the file. */
public final class Table {
    private final Path path;
    private final Lines lines;
    private final Dialect dialect;
    private final Naming naming;
    private final List<List<String>> firstRows = new ArrayList<>();
    private List<Column> columns = List.of();
    private Lines.@Nullable Block first;

    /**
     * What the user has said about a table.
     *
     * @param names the columns' names, or none
     * @param setting what the caller calls the setting that gives those names; empty where there is none
     * @param dateOrder "dmy", "mdy", or empty
     */
    public record Naming(List<String> names, String setting, String dateOrder) {
        public Naming(List<String> names, String setting) {
            this(names, setting, "");
        }
    }

    public Table(InputFile file, Naming naming) {
        this(file, naming, false);
    }

    /** A labelled table whose columns the user has no way to name. */
    public static Table labelled(InputFile file) {
        return labelled(file, new Naming(List.of(), ""));
    }

    /** A table whose rows may be mostly text, such as a file's name and its time. */
    public static Table labelled(InputFile file, Naming naming) {
        return new Table(file, naming, true);
    }

    private Table(InputFile file, Naming naming, boolean labelled) {
        this.naming = naming;
        path = file.path();
        if (Arrays.equals(file.peek(4), new byte[] {'P', 'K', 3, 4})) {
            throw new LeadlineException(path + " is a workbook or a zip archive. Save the sheet as CSV, or unpack it.");
        }
        lines = new Lines(file);
        Lines.Block head = lines.next();
        Dialect sniffed = head == null ? null : DialectSniffer.sniff(head, labelled);
        if (head == null || sniffed == null) {
            throw new LeadlineException(path + (head == null ? " is empty." : " has no rows of numbers.")
                    + " Check that it is the right file, saved as CSV or plain text.");
        }
        first = head;
        dialect = sniffed;
        if (dialect.width() > Cells.MAX_COLUMNS) {
            throw new LeadlineException(path + " has more than " + Text.count(Cells.MAX_COLUMNS, "column")
                    + ". Export only the columns that are needed.");
        }
        if (!naming.names().isEmpty() && naming.names().size() != dialect.columnCount()) {
            throw new LeadlineException(
                    path + " has " + Text.count(dialect.columnCount(), "column") + ", but " + naming.setting()
                            + " names " + naming.names().size() + ". Name each one, with - for those to leave out.");
        }
        for (Row row = new Row(path, dialect, head, naming.setting());
                firstRows.size() < DialectSniffer.ROWS_TO_JUDGE && row.next(); ) {
            firstRows.add(row.texts());
        }
        name(naming.names().isEmpty() ? dialect.header().names() : naming.names());
    }

    public Path path() {
        return path;
    }

    public List<Column> columns() {
        return columns;
    }

    /** The text above the rows. */
    public String preamble() {
        return dialect.preamble();
    }

    /** Whether the first rows have words, and no number, in a column. */
    public boolean holdsText(Column column) {
        return firstCells(column).stream().noneMatch(Numbers::isNumber)
                && !firstCells(column).stream().allMatch(Numbers::isMissing);
    }

    /** Whether the first rows have only whole numbers in a column, some with more digits than a double holds. */
    public boolean holdsLongIntegers(Column column) {
        List<String> cells = firstCells(column);
        return cells.stream().allMatch(cell -> cell.matches("-?\\d{1,20}"))
                && cells.stream().anyMatch(cell -> Math.abs(number(cell)) >= 0x1p53);
    }

    /** The size of the largest number in a column of the first rows. */
    public double largestInFirstRows(Column column) {
        DoubleStream numbers = firstCells(column).stream().mapToDouble(this::number);
        return numbers.filter(Double::isFinite).map(Math::abs).max().orElse(0);
    }

    /** Whether the first rows have a minus sign in a column. */
    public boolean holdsNegatives(Column column) {
        return firstCells(column).stream().anyMatch(cell -> cell.startsWith("-"));
    }

    List<String> firstCells(Column column) {
        return firstRows.stream().map(cells -> cells.get(column.index())).toList();
    }

    double number(String cell) {
        return Numbers.parse(cell, dialect.decimalComma());
    }

    String dateOrder() {
        return naming.dateOrder();
    }

    /** Gives a table that has no names these, if it has as many columns. */
    public void assumeIfUnnamed(List<String> names) {
        if (columns.isEmpty() && names.size() == dialect.columnCount()) {
            name(names);
        }
    }

    /** The column that holds a quantity, or null. Two that fit equally well, or a wrong unit, are errors. */
    public @Nullable Column find(Quantity quantity) {
        return findPreferring(quantity, -1);
    }

    /** As {@link #find}, but of two that fit equally well, one at the given index is taken. */
    public @Nullable Column findPreferring(Quantity quantity, int index) {
        int best = columns.stream().mapToInt(quantity::fit).max().orElse(0);
        if (best == 0) {
            return null;
        }
        List<Column> found =
                columns.stream().filter(column -> quantity.fit(column) == best).toList();
        Stream<Column> chosen = found.stream().filter(candidate -> candidate.index() == index);
        Column column = chosen.findFirst().orElse(found.get(0));
        if (found.size() > 1 && column.index() != index) {
            throw namingError("has two columns for " + quantity.label() + ": " + column.name() + " and "
                    + found.get(1).name());
        }
        Unit unit = column.unit();
        boolean understood = unit == null ? !column.hasUnknownUnit() : unit.dimension() == quantity.dimension();
        if (!understood && quantity.dimension() != Unit.Dimension.NONE) {
            throw namingError("gives " + quantity.label() + " in \"" + column.unitText() + "\", which is not a known"
                    + " unit of " + quantity.dimension().name().toLowerCase(Locale.ROOT));
        }
        return column;
    }

    public boolean has(Quantity... quantities) {
        return Arrays.stream(quantities).allMatch(quantity -> find(quantity) != null);
    }

    public Column require(Quantity quantity) {
        Column column = find(quantity);
        if (column == null) {
            throw namingError("has no " + quantity.label() + " column");
        }
        return column;
    }

    /** An error about what the columns are, which lists them and says how to name them. */
    public LeadlineException namingError(String problem) {
        String found = columns.isEmpty()
                ? "It has " + Text.count(dialect.columnCount(), "column") + " and no header."
                : columns.stream()
                        .limit(30)
                        .map(Column::name)
                        .collect(Collectors.joining(", ", "Its columns are ", "."));
        return new LeadlineException(path + " " + problem + ". " + found + " Correct the header"
                + (naming.setting().isEmpty()
                        ? "."
                        : ", or name every column with " + naming.setting() + " (- leaves one out)."));
    }

    /** The rows of the next block, or null at the end. A block may be read on another thread. */
    public @Nullable Row nextBlock() {
        Lines.Block block = first == null ? lines.next() : first;
        first = null;
        return block == null ? null : new Row(path, dialect, block, naming.setting());
    }

    public void forEachRow(Consumer<Row> action) {
        for (Row row = nextBlock(); row != null; row = nextBlock()) {
            while (row.next()) {
                action.accept(row);
            }
        }
    }

    static boolean isKnownName(String name) {
        Column column = Column.named(0, name, "");
        return Arrays.stream(Quantity.values()).anyMatch(quantity -> quantity.fit(column) > 0);
    }

    private void name(List<String> names) {
        List<Column> named = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            List<String> units = dialect.header().units();
            named.add(Column.named(i, names.get(i), i < units.size() ? units.get(i) : ""));
        }
        columns = List.copyOf(named);
    }
}
