package org.leadline.formats.internal.xlsx;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.io.FileErrors;
import org.leadline.formats.internal.io.InputFile;
import org.leadline.geometry.LeadlineException;

/** An Office Open XML workbook (.xlsx), whose sheets are streamed as text for the table reader. */
public final class Workbook {
    /** What stands between the cells of {@link #text}. */
    public static final byte DELIMITER = ';';

    private static final byte[] ZIP = {'P', 'K', 3, 4};
    private static final byte[] COMPOUND_FILE = {(byte) 0xd0, (byte) 0xcf, 0x11, (byte) 0xe0};
    private static final int MAX_PARTS = 1000;
    // More than the longest title with the rows by which a table is judged.
    private static final int ROWS_THAT_SHOW_THE_WIDTH = 1100;

    /** A sheet of cells, and the file in the archive that holds it. */
    public record Sheet(String name, boolean hidden, String part) {}

    private record Link(String type, String part) {}

    private final Path path;
    private final ZipFile archive;
    private final List<Sheet> sheets = new ArrayList<>();
    private final SharedStrings strings = new SharedStrings();
    private final DateFormats dates;
    private boolean awaitsCalculation;

    private Workbook(Path path, ZipFile archive) {
        this.path = path;
        this.archive = archive;
        String main = mainPart();
        Map<String, Link> links = links(main);
        boolean from1904 = false;
        for (XmlPart book = part(main); book.next(); ) {
            Link link = book.is("sheet") ? links.remove(book.attribute("id")) : null;
            if (link != null && link.type().equals("worksheet")) {
                sheets.add(new Sheet(
                        book.attribute("name"), book.attribute("state").endsWith("idden"), link.part()));
            }
            from1904 |= book.is("workbookPr") && book.flag("date1904");
            awaitsCalculation |= book.is("calcPr") && book.flag("fullCalcOnLoad");
        }
        dates = new DateFormats(from1904);
        partsOf(links, "styles").forEach(name -> dates.read(part(name)));
        partsOf(links, "sharedStrings").forEach(name -> strings.read(part(name)));
    }

    /** The workbook, which closes with the file; null for text. Other kinds of spreadsheet are refused. */
    public static @Nullable Workbook open(InputFile file) {
        byte[] signature = file.peek(4);
        if (Arrays.equals(signature, COMPOUND_FILE)) {
            throw new LeadlineException(file.path() + " is an old Excel workbook (.xls), or one with a password."
                    + " Save it as .xlsx with no password, or as CSV.");
        }
        if (!Arrays.equals(signature, ZIP)) {
            return null;
        }
        if (file.length() < 0) {
            throw new LeadlineException(file.path() + " is a gzipped workbook or zip archive. Unpack it.");
        }
        try {
            return new Workbook(
                    file.path(), file.closing(new ZipFile(file.path().toFile())));
        } catch (IOException | IllegalArgumentException e) {
            throw FileErrors.damaged(
                    file.path(), "it starts as a workbook or a zip archive, but is cut short or garbled");
        }
    }

    public List<Sheet> sheets() {
        return sheets;
    }

    /** The sheet as CSV. {@code uncalculated} hears the place of each formula that was saved without its value. */
    public InputStream text(Sheet sheet, Consumer<String> uncalculated) {
        // A sheet leaves out its empty cells, and the size that it states is often wrong.
        SheetRows first = new SheetRows(part(sheet.part()), this, place -> {});
        int margin = Integer.MAX_VALUE;
        int width = 0;
        for (int i = 0; i < ROWS_THAT_SHOW_THE_WIDTH && first.next(); i++) {
            margin = Math.min(margin, SheetText.emptyStart(first.cells()));
            width = Math.max(width, first.cells().size());
        }
        return new SheetText(new SheetRows(part(sheet.part()), this, uncalculated), margin, width);
    }

    SharedStrings strings() {
        return strings;
    }

    DateFormats dates() {
        return dates;
    }

    boolean awaitsCalculation() {
        return awaitsCalculation;
    }

    private XmlPart part(String name) {
        return new XmlPart(path, archive, name);
    }

    private String mainPart() {
        if (archive.getEntry("content.xml") != null) {
            throw new LeadlineException(path + " is an OpenDocument file (.ods). Save it as .xlsx or as CSV.");
        }
        List<String> main = archive.getEntry("_rels/.rels") == null ? List.of() : partsOf(links(""), "officeDocument");
        if (main.isEmpty()) {
            throw new LeadlineException(path + " is a zip archive, and no .xlsx workbook. Unpack it.");
        }
        if (main.get(0).endsWith(".bin")) {
            throw new LeadlineException(path + " is a binary workbook (.xlsb). Save it as .xlsx or as CSV.");
        }
        return main.get(0);
    }

    private static List<String> partsOf(Map<String, Link> links, String type) {
        return links.values().stream()
                .filter(link -> link.type().equals(type))
                .map(Link::part)
                .limit(1)
                .toList();
    }

    /** The parts that one refers to, by their ids. */
    private Map<String, Link> links(String owner) {
        String folder = owner.substring(0, owner.lastIndexOf('/') + 1);
        Map<String, Link> links = new HashMap<>();
        for (XmlPart list = part(folder + "_rels/" + owner.substring(folder.length()) + ".rels"); list.next(); ) {
            String type = list.attribute("Type");
            String target = list.attribute("Target");
            String name = target.startsWith("/") ? target.substring(1) : folder + target;
            links.put(list.attribute("Id"), new Link(type.substring(type.lastIndexOf('/') + 1), name));
            if (links.size() > MAX_PARTS) {
                throw list.refused("lists more than 1,000 parts");
            }
        }
        return links;
    }
}
