package org.leadline.formats.internal.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.leadline.formats.internal.io.InputFile;
import org.leadline.formats.internal.table.TimeColumn.Pace;
import org.leadline.geometry.LeadlineException;

class WorkbookTest extends TableFixture {
    private static final String STRINGS = "xl/sharedStrings.xml";
    private static final String TIDES = "<row><c t='s'><v>0</v></c><c t='s'><v>1</v></c></row>";
    private static final String STYLES = """
            <styleSheet><numFmts><numFmt numFmtId='164' formatCode='yyyy\\-mm\\-dd\\ hh:mm:ss.000'/>
            <numFmt numFmtId='165' formatCode='[Red]0.0 "days"'/></numFmts>
            <cellStyleXfs><xf numFmtId='14'/></cellStyleXfs>
            <cellXfs><xf numFmtId='0'/><xf numFmtId='164'><alignment/></xf><xf numFmtId='14'/><xf numFmtId='47'/>
            <xf numFmtId='165'/></cellXfs></styleSheet>""";

    private final Map<String, String> parts = new LinkedHashMap<>();

    private byte[] workbook(String settings, String... sheets) throws IOException {
        StringBuilder list = new StringBuilder();
        StringBuilder links = new StringBuilder(
                link("s", "sharedStrings", "sharedStrings.xml") + link("t", "styles", "/xl/styles.xml"));
        for (int i = 1; i <= sheets.length; i++) {
            list.append("<sheet name='S")
                    .append(i)
                    .append("' r:id='r")
                    .append(i)
                    .append("'/>");
            links.append(link("r" + i, "worksheet", "s" + i + ".xml"));
            parts.put("xl/s" + i + ".xml", "<worksheet><sheetData>" + sheets[i - 1] + "</sheetData></worksheet>");
        }
        parts.put(
                "_rels/.rels", "<Relationships>" + link("w", "officeDocument", "xl/workbook.xml") + "</Relationships>");
        parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
        parts.put(
                "xl/workbook.xml",
                "<workbook xmlns:r='urn:r'>" + settings + "<sheets>" + list + "</sheets></workbook>");
        parts.put("xl/styles.xml", STYLES);
        parts.putIfAbsent(
                STRINGS, "<sst><si><r><t>ti</t></r><r><t>me</t></r><rPh><t>x</t></rPh></si><si><t>tide</t></si></sst>");
        return zip(parts);
    }

    private static String link(String id, String type, String target) {
        return "<Relationship Id='" + id + "' Type='urn:x/" + type + "' Target='" + target + "'/>";
    }

    private static byte[] zip(Map<String, String> files) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> file : files.entrySet()) {
                zip.putNextEntry(new ZipEntry(file.getKey()));
                zip.write(file.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    private static String row(int style, String first, String second) {
        return "<row><c s='" + style + "'><v>" + first + "</v></c><c s='4'><v>" + second + "</v></c></row>";
    }

    @Test
    void datesGoByTheirFormatInBothSystems() throws IOException {
        String rows = row(1, "45356.4166695602", "1.5")
                + row(2, "45357", "45357")
                + row(3, "45356.5", "2")
                + row(3, "0.25", "2");
        assertThat(rows(file(workbook("", TIDES + rows))))
                .containsExactly(
                        "2024-03-05 10:00:00.25|1.5", "2024-03-06|45357", "2024-03-05 12:00:00|2", "06:00:00|2");
        assertThat(times(file(workbook("<workbookPr date1904='1'/>", TIDES + row(1, "43894.5", "1"))), Pace.TIDES))
                .containsExactly(1_709_640_000.0);
        assertThat(warnings).isEmpty();
    }

    @Test
    void cellsKeepTheirPlacesAndRowsTheirNumbers() throws IOException {
        String rows = "<row r='3'><c r='B3' t='inlineStr'><is><t>a;\"b\"_x000A_c</t></is></c>"
                + "<c r='D3'><f>1+1</f><v>2</v></c>"
                + "<c r='E3'><v>1E-3</v></c></row><row r='9'><c r='B9' t='str'><f>A1</f><v>#2</v></c><c r='C9' t='e'><v>#N/A</v></c>"
                + "<c r='D9'><v>3</v></c><c><v>4</v></c></row>";
        Path path = file(workbook("", rows));
        assertThat(rows(path)).containsExactly("a;\"b\" c||2|1E-3", "#2|#N/A|3|4");
        List<Long> lines = new ArrayList<>();
        try (InputFile file = InputFile.open(path)) {
            Table.labelled(file, naming()).forEachRow(row -> lines.add(row.line()));
        }
        assertThat(lines).containsExactly(3L, 9L);
    }

    @Test
    void aFormulaThatWasNeverCalculatedIsNotZero() throws IOException {
        String rows = TIDES + row(0, "1", "2") + "<row><c><v>2</v></c><c r='B3'><f>B2</f><v>0</v></c></row>";
        assertThat(rows(file(workbook("", rows)))).endsWith("2|0");
        assertThat(rows(file(workbook("<calcPr fullCalcOnLoad='1'/>", rows)))).endsWith("2|#UNCALCULATED!");
        assertThat(warnings).singleElement().asString().contains("B3", "without their values");
    }

    @Test
    void theSheetWithAHeaderIsReadAndTheOthersAreNamed() throws IOException {
        Path path = file(workbook("", "", row(0, "7", "7"), TIDES + row(0, "1", "2"), TIDES + row(0, "3", "4")));
        assertThat(rows(path, "sheet=S4")).containsExactly("3|4");
        assertThat(warnings).isEmpty();
        assertThat(rows(path)).containsExactly("1|2");
        assertThat(warnings).singleElement().asString().contains("sheet S3 is read", "(S2, S4)", "sheet=");
        assertThatThrownBy(() -> rows(path, "sheet=S9")).hasMessageContaining("Its sheets are S1, S2, S3, S4");
    }

    @Test
    void whatWouldExplodeIsRefused() throws IOException {
        Map<String, String> refusals = Map.of(
                "<!DOCTYPE sst [<!ENTITY a 'b'>]><sst><si><t>&a;</t></si></sst>",
                "entities",
                "<sst>" + " ".repeat(8 << 20) + "</sst>",
                "200 times its size",
                "<sst a='" + "a".repeat(2 << 20) + "'/>",
                "1 MiB",
                "<sst><si><t>" + "a".repeat(40_000) + "</t></si></sst>",
                "32,767",
                "<a>".repeat(100),
                "nested");
        for (Map.Entry<String, String> refusal : refusals.entrySet()) {
            parts.put(STRINGS, refusal.getKey());
            Path path = file(workbook("", TIDES + row(0, "1", "2")));
            assertThatThrownBy(() -> rows(path))
                    .isInstanceOf(LeadlineException.class)
                    .hasMessageContaining(refusal.getValue());
        }
    }

    @Test
    void aDamagedWorkbookIsRefusedOrReadRightly() throws IOException {
        byte[] whole = workbook("", TIDES + row(0, "1", "2") + row(0, "3", "4"));
        assertThatThrownBy(() -> rows(file(Arrays.copyOf(whole, whole.length - 30))))
                .hasMessageContaining("cut short");
        for (int at = 4; at < whole.length; at += 5) {
            byte[] damaged = whole.clone();
            damaged[at] ^= 4;
            try {
                assertThat(rows(file(damaged))).containsExactly("1|2", "3|4");
            } catch (LeadlineException refusal) {
                assertThat(refusal).hasMessageContaining("table.csv");
            }
        }
    }

    @Test
    void otherSpreadsheetsAreRefusedByName() {
        assertThatThrownBy(() -> rows(file(zip(Map.of("content.xml", ""))))).hasMessageContaining(".ods");
        assertThatThrownBy(() -> rows(file(zip(Map.of("a.csv", ""))))).hasMessageContaining("Unpack it");
        assertThatThrownBy(() -> rows(file(new byte[] {(byte) 0xd0, (byte) 0xcf, 0x11, (byte) 0xe0, 0})))
                .hasMessageContaining("(.xls)");
    }
}
