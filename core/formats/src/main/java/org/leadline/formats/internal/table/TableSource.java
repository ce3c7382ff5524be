package org.leadline.formats.internal.table;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.io.Encodings;
import org.leadline.formats.internal.io.InputFile;
import org.leadline.formats.internal.xlsx.Workbook;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.internal.Text;

/**
 * The lines of a text file, or of the sheet of a workbook that holds the table.
 *
 * @param head the first block, which has been taken from the lines
 */
record TableSource(Lines lines, Lines.Block head, Dialect dialect) {
    // Three known names are a table's; more do not make it likelier to be the one that is meant.
    private static final int NAMES_OF_A_TABLE = 3;

    static TableSource open(InputFile file, Table.Naming naming, boolean labelled) {
        Workbook workbook = Workbook.open(file);
        if (workbook != null) {
            return ofWorkbook(file.path(), workbook, naming, labelled);
        }
        Lines lines = new Lines(file.path(), Encodings.asciiCompatible(file));
        Lines.Block head = lines.next();
        Dialect dialect = head == null ? null : DialectSniffer.sniff(head, labelled, DialectSniffer.DELIMITERS);
        if (head != null && dialect != null) {
            return new TableSource(lines, head, dialect);
        }
        if (head != null && (head.lineCount() > DialectSniffer.MAX_LINES_ABOVE || lines.next() != null)) {
            throw new LeadlineException(file.path() + " has no rows of numbers near its start. The text above the first"
                    + " row is limited to 1,000 lines within 256 KiB: remove it, or check that it is the right file.");
        }
        throw new LeadlineException(file.path() + (head == null ? " is empty." : " has no rows of numbers.")
                + " Check that it is the right file, saved as CSV, plain text or .xlsx.");
    }

    /** Whether the header's names have letters that may be in another code page than the one that was tried. */
    boolean hasGuessedHeader() {
        Cells cells = new Cells(dialect.delimiter());
        int start = 0;
        for (long line = 1; line < dialect.firstDataLine(); line++) {
            int end = head.endOfLine(start);
            cells.split(head.bytes(), start, end);
            for (int i = 0; i < cells.count(); i++) {
                if (cells.hasGuessedLetters(i) && dialect.header().names().contains(cells.text(i))) {
                    return true;
                }
            }
            start = end + 1;
        }
        return false;
    }

    private static TableSource ofWorkbook(Path path, Workbook workbook, Table.Naming naming, boolean labelled) {
        String wanted = ColumnChoices.sheet(naming);
        List<String> withRows = new ArrayList<>();
        Workbook.Sheet best = null;
        long bestRank = 0;
        for (Workbook.Sheet sheet : workbook.sheets()) {
            boolean allowed = wanted.isEmpty() || wanted.equalsIgnoreCase(sheet.name());
            TableSource source = allowed ? ofSheet(path, workbook.text(sheet, place -> {}), labelled) : null;
            if (source == null) {
                continue;
            }
            long known = DialectSniffer.known(source.dialect.header().names());
            long rank = sheet.hidden() ? 1 : 2 + Math.min(known, NAMES_OF_A_TABLE);
            withRows.add(sheet.name());
            if (rank > bestRank) {
                best = sheet;
                bestRank = rank;
            }
        }
        TableSource source =
                best == null ? null : ofSheet(path, workbook.text(best, firstFormula(path, naming)), labelled);
        if (best == null || source == null) {
            List<String> names =
                    workbook.sheets().stream().map(Workbook.Sheet::name).toList();
            throw new LeadlineException(path + " has no sheet " + (wanted.isEmpty() ? "" : "called " + wanted + " ")
                    + "with rows of numbers in its first 1,000 lines. Its sheets are " + String.join(", ", names)
                    + ". Give each value a cell of its own, and remove long text above the table.");
        }
        withRows.remove(best.name());
        if (!withRows.isEmpty()) {
            naming.warnings()
                    .accept(path + ": the sheet " + best.name() + " is read, and the rows of "
                            + Text.count(withRows.size(), "other sheet") + " (" + String.join(", ", withRows)
                            + ") are not. For another, "
                            + (naming.setting().isEmpty()
                                    ? ""
                                    : "give sheet=" + withRows.get(0) + " in " + naming.setting() + ", or ")
                            + "save it as a file of its own.");
        }
        return source;
    }

    private static Consumer<String> firstFormula(Path path, Table.Naming naming) {
        boolean[] said = {false};
        return place -> {
            if (!said[0]) {
                naming.warnings()
                        .accept(path + " has formulas that were saved without their values, first in " + place
                                + ". They count as missing. Recalculate the workbook in a spreadsheet, and save it.");
            }
            said[0] = true;
        };
    }

    private static @Nullable TableSource ofSheet(Path path, InputStream text, boolean labelled) {
        Lines lines = new Lines(path, text);
        Lines.Block head = lines.next();
        Dialect dialect = head == null ? null : DialectSniffer.sniff(head, labelled, List.of(Workbook.DELIMITER));
        return head == null || dialect == null ? null : new TableSource(lines, head, dialect);
    }
}
