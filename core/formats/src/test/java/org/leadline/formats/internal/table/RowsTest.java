package org.leadline.formats.internal.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.leadline.formats.internal.table.TimeColumn.Pace;

/** Every row is read, or named. */
class RowsTest extends TableFixture {
    private static final String HEADER = "name,north,east,down\n";

    @ParameterizedTest
    @ValueSource(strings = {"#1", "%1", "//1", "#A", "# 7", "#"})
    void aNameMayStartAsACommentDoes(String name) {
        String row = name + ",0.5,0.5,10.5\n";
        for (String text : List.of(HEADER + row + "CP2,1,1,10\n", HEADER + row + "2,1,1,10\n", row + "CP2,1,1,10\n")) {
            assertThat(rows(file(text + "# surveyed on 5, 6, 7 and 8 May\n")))
                    .hasSize(2)
                    .startsWith(name + "|0.5|0.5|10.5");
        }
        assertThat(warnings).hasSize(name.endsWith("1") ? 0 : 3).allMatch(warning -> warning.contains("read as data"));
    }

    @Test
    void allNamesMayStartSo() {
        assertThat(rows(file(HEADER + "#1,1,2,3\n#2,4,5,6\n"))).containsExactly("#1|1|2|3", "#2|4|5|6");
        assertThat(rows(file("#1 1 2 3\n#2 4 5 6\n"))).containsExactly("#1|1|2|3", "#2|4|5|6");
        assertThat(warnings).isEmpty();
    }

    @Test
    void rowsThatAreCommentedOutAreNamedAndRemarksAreNot() {
        assertThat(rows(file("time,x,y,z\n#0,1,2,3\n1,1,2,3\n# line 2 starts\n% 2,1,2,3\n3,1,2,3\n#time,y,x,z\n")))
                .hasSize(2);
        assertThat(warnings).hasSize(2);
        assertThat(warnings.get(0)).contains("lines 2, 5:", "commented out");
        assertThat(warnings.get(1)).contains("line 7:", "another order");
    }

    @Test
    void rowsThatAreTakenForATitleAreNamed() {
        rows(file("Dive 12, 2024\nCP0,1,2\n" + HEADER + "CP1,1,2,3\nCP2,1,2,3\n"));
        rows(file("CP0,1\nCP1,1,2,3\nCP2,1,2,3\n"));
        assertThat(warnings).hasSize(2);
        assertThat(warnings.get(0)).contains("line 2:", "above the table");
        assertThat(warnings.get(1)).contains("line 1:", "above the table");
    }

    @Test
    void aNameWithNoNumbersOrAboveTheHeaderIsNotLost() {
        assertThat(rows(file("#0,1,2,3\n" + HEADER + "M,,,\n#1,,,\n# a remark,,,\nB,1,2,3\n")))
                .containsExactly("M|||", "B|1|2|3");
        assertThat(warnings).hasSize(2);
        assertThat(warnings.get(0)).contains("line 1:");
        assertThat(warnings.get(1)).contains("line 4:");
    }

    @Test
    void aSummaryIsNoCheckpoint() {
        assertThat(rows(file("Point ID,x,y,z\n#1,1,2,3\n2,3,2,3\nMean,2,2,3\n")))
                .containsExactly("#1|1|2|3", "2|3|2|3");
        assertThat(warnings).singleElement().asString().contains("line 4", "summary");
    }

    @Test
    void aRowWithMoreWordsThanNumbersIsNoHeader() {
        assertThat(times(file("time,tide,flag,a,b\n1,2,ok,p,q\n2,2,ok,p,q\n"), Pace.TIDES))
                .containsExactly(1.0, 2.0);
        assertThat(times(file("time,tide,flag,a\n1,bad,ok,p\n2,2,ok,3\n"), Pace.TIDES, "time", "-", "-", "-"))
                .containsExactly(1.0, 2.0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n", "\r"})
    void aQuotedCellMayHoldLineBreaks(String end) {
        String text = "name,\"north\n(m)\",\"east\n(m)\",down,note\n\"Quay\nbolt\",1,2,3,\"a\n\n# b\"\nCP2,4,5,6,c\n";
        assertThat(rows(file(text.replace("\n", end)))).containsExactly("Quay bolt|1|2|3|a  # b", "CP2|4|5|6|c");
        assertThatThrownBy(() -> rows(file((text + "CP3,1\n").replace("\n", end))))
                .hasMessageContaining("line 9 has");
    }

    @Test
    void suchCellsSurviveTheEndsOfBlocks() {
        assertThat(rows(file(HEADER + "\"a\nb\nc\nd\ne\nf\ng\nh\ni\nj\nk\",1,2,3\n".repeat(10_000))))
                .hasSize(10_000)
                .containsOnly("a b c d e f g h i j k|1|2|3");
    }

    @Test
    void strayQuotesHideNoRow() {
        assertThat(rows(file("x,y,z,note\n1,2,3,\"\n4,5,6,\"\n7,8,9,\"open\n1,1,1,b\n2,2,2,5\"\n")))
                .hasSize(5);
    }

    @Property(tries = 60, seed = "16")
    void quotedNamesComeBackWhole(
            @ForAll @Size(min = 1, max = 6)
                    List<@Chars({'a', '#', '"', ',', '\n', '%'}) @StringLength(max = 8) String> names)
            throws IOException {
        Path path = Files.createTempFile("names", ".csv");
        try {
            Files.writeString(
                    path,
                    names.stream()
                            .map(name -> "\"<" + name.replace("\"", "\"\"") + ">\",1,2,3\n")
                            .collect(Collectors.joining("", HEADER, "")));
            assertThat(rows(path))
                    .isEqualTo(names.stream()
                            .map(name -> "<" + name.replace('\n', ' ') + ">|1|2|3")
                            .toList());
        } finally {
            Files.delete(path);
        }
    }

    @ParameterizedTest
    @CsvSource({"5, true", "50, true", "50., true", "'', true", "150, true", "5~~~, true", "51.5, false", "NaN, false"})
    void aLastCellThatMayBeCutIsNamed(String last, boolean named) {
        String text = "time,x,yaw\n0,0,50.5\n1,1,50.5\n2,2," + last.replace('~', '\0');
        rows(file(text + "\n"));
        assertThat(warnings).isEmpty();
        rows(file(text));
        assertThat(warnings).hasSize(named ? 1 : 0).allMatch(warning -> warning.contains("line 4 ends in"));
    }

    @Test
    void theLimitOnATitleIsNamed() {
        assertThat(rows(file("a title\n".repeat(999) + "x,y,z\n1,2,3\n"))).hasSize(1);
        for (String title : List.of("a title\n".repeat(1001), ("# " + "a".repeat(1000) + "\n").repeat(300))) {
            assertThatThrownBy(() -> rows(file(title + "x,y,z\n1,2,3\n")))
                    .hasMessageContaining("1,000 lines within 256 KiB");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "windows-1251, \u0420\u0435\u043f\u0435\u0440",
        "GBK, \u63a7\u5236\u70b9",
        "Shift_JIS, \u57fa\u6e96\u70b9"
    })
    void namesInALegacyCodePageAreWarnedOf(String charset, String name) {
        String text = HEADER + "CP1,1,2,3\n" + name + ",1,2,3\n";
        rows(file(text));
        assertThat(warnings).isEmpty();
        rows(file(text.getBytes(Charset.forName(charset))));
        assertThat(warnings).singleElement().asString().contains("line 3", "Windows-1252", "UTF-8");
    }
}
