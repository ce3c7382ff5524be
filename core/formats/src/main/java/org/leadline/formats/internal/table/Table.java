package org.leadline.formats.internal.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.io.InputFile;
import org.leadline.formats.internal.time.Zone;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.internal.Text;

/** A table in a text file or a workbook, read by column name and streamed in blocks. The caller closes the file. */
public final class Table {
    private static final int COLUMNS_TO_LIST = 30;
    private static final int CANDIDATES_TO_LIST = 8;
    private static final Pattern SUMMARY = Pattern.compile("(?i)((grand )?totals?|sum|mean|average|rmse?):?");

    private final Path path;
    private final Lines lines;
    private final Dialect dialect;
    private final Naming naming;
    private final List<List<String>> firstRows = new ArrayList<>();
    private final Omissions omissions;
    private final Set<String> pending = new LinkedHashSet<>();
    private List<Column> own = List.of();
    private List<Column> columns = List.of();
    private Map<Integer, String> chosen = Map.of();
    private Headings headings = new Headings(List.of(), Set.of(), column -> List.of());
    private Lines.@Nullable Block first;

    /**
     * What the user has said about a table.
     *
     * @param names a name for each column, or pairs such as depth=altitudeRelative for some, or none
     * @param setting what the caller calls the setting that gives those names; empty where there is none
     * @param dateOrder "dmy", "mdy", or empty
     * @param warnings hears what reading leaves out or assumes, on the thread that reads the file
     * @param shared whether the names are for several tables, so that a pair may be meant for another
     */
    public record Naming(
            List<String> names, String setting, String dateOrder, Consumer<String> warnings, boolean shared) {
        public Naming(List<String> names, String setting, String dateOrder, Consumer<String> warnings) {
            this(names, setting, dateOrder, warnings, false);
        }

        public Naming(List<String> names, String setting) {
            this(names, setting, "", warning -> {});
        }

        /** For a table whose columns the user has no way to name. */
        public static Naming none(String dateOrder, Consumer<String> warnings) {
            return new Naming(List.of(), "", dateOrder, warnings);
        }

        public Naming sharedIf(boolean several) {
            return new Naming(names, setting, dateOrder, warnings, several);
        }

        /** With a name for each of a binary file's fields, where pairs name only some. */
        public Naming inFull(Path path, List<String> fields) {
            List<Column> own = IntStream.range(0, fields.size())
                    .mapToObj(i -> Column.named(i, fields.get(i), ""))
                    .toList();
            Map<Integer, String> pairs = ColumnChoices.pairs(path, own, this);
            List<String> all = ColumnChoices.apply(own, pairs).stream()
                    .map(ColumnChoices::nameWithUnit)
                    .toList();
            return pairs.isEmpty() ? this : new Naming(all, setting, dateOrder, warnings, shared);
        }
    }

    public Table(InputFile file, Naming naming) {
        this(file, naming, false);
    }

    /** A table whose rows may be mostly text, such as a file's name and its time. */
    public static Table labelled(InputFile file, Naming naming) {
        return new Table(file, naming, true);
    }

    private Table(InputFile file, Naming naming, boolean labelled) {
        this.naming = naming;
        path = file.path();
        TableSource source = TableSource.open(file, naming, labelled);
        lines = source.lines();
        first = source.head();
        dialect = source.dialect();
        omissions = new Omissions(path, dialect, naming.warnings());
        if (dialect.width() > Cells.MAX_COLUMNS) {
            throw new LeadlineException(path + " has more than " + Text.count(Cells.MAX_COLUMNS, "column")
                    + ". Export only the columns that are needed.");
        }
        List<String> listed = ColumnChoices.list(naming);
        if (!listed.isEmpty() && listed.size() != dialect.columnCount()) {
            throw new LeadlineException(path + " has " + Text.count(dialect.columnCount(), "column") + ", but "
                    + naming.setting() + " names " + listed.size()
                    + ". Name each one, with - for those to leave out; or choose only some, as in time=COLUMN.");
        }
        for (Row row = new Row(path, dialect, source.head(), naming.setting());
                firstRows.size() < DialectSniffer.ROWS_TO_JUDGE && row.next(); ) {
            firstRows.add(row.texts());
        }
        name(listed);
        if (source.hasGuessedHeader()) {
            pending.add(codePageWarning(path + " has a header that"));
        }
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

    /** What the caller calls the setting that names columns; empty where there is none. */
    String setting() {
        return naming.setting();
    }

    /** A column as the file's own header has it, whatever the user calls it. */
    Column heading(Column column) {
        return own.get(column.index());
    }

    /** A column's name and, where the user chose it by its heading, that heading, which still describes it. */
    public String description(Column column) {
        return column.name()
                + (chosen.containsKey(column.index()) ? " " + heading(column).name() : "");
    }

    /** Warns once rows are read, so that a mere look at the columns says nothing. */
    void warn(String warning) {
        pending.add(warning);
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
        int best = columns.stream()
                .mapToInt(column -> Roles.fit(quantity, column))
                .max()
                .orElse(0);
        if (best == 0) {
            return null;
        }
        List<Column> found = columns.stream()
                .filter(column -> Roles.fit(quantity, column) == best)
                .toList();
        Stream<Column> preferred = found.stream().filter(candidate -> candidate.index() == index);
        Column column = preferred.findFirst().orElse(found.get(0));
        List<PrefixedName> rivals = headings.rivals(column);
        if (!rivals.isEmpty() || (found.size() > 1 && column.index() != index)) {
            Column other = rivals.isEmpty() ? found.get(1) : rivals.get(0).column();
            throw error(
                    "has two columns for " + quantity.label() + ": " + column.name() + " and " + other.name(),
                    quantity.label() + "=" + column.name());
        }
        if (headings.isGuess(column)) {
            warn(path + ": " + column.name() + " is taken for " + quantity.label() + " by its name alone."
                    + (naming.setting().isEmpty()
                            ? " If it is something else, correct the header."
                            : " To confirm that or to give it another role, pass " + naming.setting() + " "
                                    + quantity.label() + "=" + column.name() + " or the like."));
        }
        Unit unit = column.unit();
        boolean understood = unit == null ? !column.hasUnknownUnit() : unit.dimension() == quantity.dimension();
        if (!understood && quantity.dimension() != Unit.Dimension.NONE) {
            if (quantity == Quantity.TIME && column.unitText().matches("(?i).*\\b(tai|ptp)\\b.*")) {
                throw error(
                        "gives time in TAI, which is 37 s ahead of UTC since 2017 and is not converted. Put every input on"
                                + " one clock, then name the column without it",
                        "time_s=" + (column.index() + 1));
            }
            String usual =
                    switch (quantity.dimension()) {
                        case LENGTH -> "_m=";
                        case ANGLE -> "_deg=";
                        default -> "_s=";
                    };
            throw error(
                    "gives " + quantity.label() + " in \"" + column.unitText() + "\", which is not a known unit of "
                            + quantity.dimension().name().toLowerCase(Locale.ROOT),
                    quantity.label() + usual + (column.index() + 1));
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
        List<PrefixedName> likely = headings.candidates().stream()
                .sorted(Comparator.comparing(
                        name -> !problem.matches("(?s).*\\b" + name.quantity().label() + "\\b.*")))
                .limit(CANDIDATES_TO_LIST)
                .toList();
        if (likely.isEmpty()) {
            return error(problem, "ROLE=COLUMN");
        }
        String guesses = likely.stream()
                .map(name -> name.column().name() + " (" + name.quantity().label() + ")")
                .collect(Collectors.joining(", ", ". The likeliest columns are ", ""));
        return error(
                problem + guesses,
                likely.get(0).quantity().label() + "=" + likely.get(0).column().name());
    }

    /** For roles that no column has: warns of those whose names come close, if there are any. */
    public void suggest(Quantity... quantities) {
        List<String> pairs = headings.candidates().stream()
                .filter(name -> List.of(quantities).contains(name.quantity()))
                .limit(CANDIDATES_TO_LIST)
                .map(name -> name.quantity().label() + "=" + name.column().name())
                .toList();
        if (!pairs.isEmpty()) {
            warn(path + " has columns whose roles are in doubt, and which are not read. If one is right, choose it"
                    + " with " + naming.setting() + " " + String.join(" or ", pairs) + ".");
        }
    }

    private LeadlineException error(String problem, String pair) {
        // Of a wide table, those that have a role say the most.
        Stream<Column> shown = columns.stream()
                .sorted(Comparator.comparing(column -> Roles.of(column) == null))
                .limit(COLUMNS_TO_LIST)
                .sorted(Comparator.comparingInt(Column::index));
        String more = columns.size() > COLUMNS_TO_LIST ? " and " + (columns.size() - COLUMNS_TO_LIST) + " more." : ".";
        String found = columns.isEmpty()
                ? "It has " + Text.count(dialect.columnCount(), "column") + " and no header."
                : shown.map(Column::name).collect(Collectors.joining(", ", "Its columns are ", more));
        String ways = naming.setting().isEmpty()
                ? "."
                : ", or choose a column as in " + naming.setting() + " " + pair
                        + ", or name every column there (- leaves one out).";
        return new LeadlineException(path + " " + problem + ". " + found + " Correct the header" + ways);
    }

    /** The rows of the next block, or null at the end. A block may be read on another thread. */
    public @Nullable Row nextBlock() {
        Lines.Block block = first == null ? lines.next() : first;
        boolean isFirst = first != null;
        first = null;
        pending.forEach(naming.warnings());
        pending.clear();
        if (block == null) {
            omissions.report();
            return null;
        }
        if (block.hasComments()) {
            omissions.checkComments(block);
        }
        Column last = own.get(own.size() - 1);
        if (block.endsAbruptly()
                && (columns.isEmpty() || !columns.get(last.index()).name().equals("-"))) {
            omissions.checkLastCell(
                    new Row(path, dialect, block, naming.setting()), isFirst ? List.of() : firstCells(last));
        }
        return new Row(path, dialect, block, naming.setting());
    }

    public void forEachRow(Consumer<Row> action) {
        // Photos and vehicles are matched by name, and checkpoints are reported by it.
        List<Column> names = columns.stream().filter(NamedColumns::holdsNames).toList();
        boolean mayHaveSummaries = !names.isEmpty() && names.get(0).index() == 0;
        boolean warned = false;
        for (Row row = nextBlock(); row != null; row = nextBlock()) {
            while (row.next()) {
                for (int i = 0; !warned && i < names.size(); i++) {
                    warned = row.hasGuessedLetters(names.get(i));
                    if (warned) {
                        naming.warnings().accept(codePageWarning(row.place(names.get(i))));
                    }
                }
                if (mayHaveSummaries
                        && SUMMARY.matcher(row.text(columns.get(0))).matches()) {
                    naming.warnings()
                            .accept(row.place(columns.get(0)) + " is taken for a summary of the other rows,"
                                    + " and left out. If it is data, give it another name.");
                } else {
                    action.accept(row);
                }
            }
        }
    }

    private static String codePageWarning(String subject) {
        return subject
                + " is not UTF-8, so names were read as Windows-1252. If they look wrong, save the table as UTF-8.";
    }

    static boolean isKnownName(String name) {
        Column column = Column.named(0, name, "");
        if (Roles.of(column) != null || Roles.of(Column.named(0, Zone.without(name), "")) == Quantity.TIME) {
            return true;
        }
        // With blanks in it, it may be a phrase of a title.
        PrefixedName prefixed = name.contains(" ") ? null : PrefixedName.of(column);
        return prefixed != null && prefixed.trust().compareTo(PrefixedName.Trust.LIKELY) <= 0;
    }

    /** {@code listed} has a name for each column, or none. */
    private void name(List<String> listed) {
        List<String> names = dialect.header().names();
        List<String> units = dialect.header().units();
        own = IntStream.range(0, dialect.columnCount())
                .mapToObj(i ->
                        Column.named(i, i < names.size() ? names.get(i) : "", i < units.size() ? units.get(i) : ""))
                .toList();
        chosen = ColumnChoices.pairs(path, own, naming);
        if (listed.isEmpty() && chosen.isEmpty() && names.isEmpty()) {
            return;
        }
        List<Column> named =
                listed.isEmpty() ? ColumnChoices.apply(own, chosen) : ColumnChoices.apply(own, listed, units);
        headings = new Headings(named, chosen.keySet(), this::firstCells);
        headings.remarks().forEach(remark -> warn(path + ": " + remark));
        columns = headings.columns();
    }
}
