package org.leadline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.leadline.formats.internal.io.Json;
import org.leadline.testing.Csv;
import org.leadline.tools.Parameter;
import org.leadline.tools.Tool;
import org.leadline.tools.Tools;

class MainTest {
    private record Answer(int code, String out, String err) {}

    private static Answer run(boolean terminal, String... words) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int code = Main.run(
                List.of(words),
                new PrintStream(out, true, StandardCharsets.UTF_8),
                new PrintStream(err, true, StandardCharsets.UTF_8),
                terminal);
        return new Answer(code, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    }

    @Test
    void aResultThatCannotBePrintedIsAFailure() {
        PrintStream closed = new PrintStream(new ByteArrayOutputStream());
        closed.close();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        assertThat(Main.run(List.of("--version"), closed, new PrintStream(err), false))
                .isEqualTo(1);
        assertThat(err.toString(StandardCharsets.UTF_8)).contains("could not be printed");
    }

    @Test
    void everyToolHasHelpWithAllItsFlagsAndAnExampleThatParses() {
        for (Tool tool : Tools.all()) {
            assertThat(run(false, "--help").out()).contains(tool.name(), tool.summary());
            Answer help = run(false, tool.name(), "--help");
            assertThat(help.code()).isZero();
            assertThat(help.out()).contains(tool.example());
            for (Parameter<?> parameter : tool.parameters()) {
                assertThat(help.out())
                        .containsIgnoringCase(parameter.isPositional() ? parameter.name() : "--" + parameter.name());
            }
            List<String> words = List.of(tool.example().split(" "));
            assertThat(new ToolCommand(tool)
                            .parse(words.subList(2, words.size()))
                            .values())
                    .isNotEmpty();
        }
    }

    @Test
    void badUsageExitsWith2AndBadInputWith1() {
        assertThat(run(false, "georefrence"))
                .isEqualTo(run(true, "georefrence"))
                .matches(a -> a.code() == 2 && a.err().contains("Did you mean georeference?"));
        assertThat(run(false, "georeference", "--mont", "m"))
                .matches(a -> a.code() == 2 && a.err().contains("Did you mean --mount?"));
        assertThat(run(false, "georeference", "--scan", "s"))
                .matches(a -> a.code() == 2 && a.err().contains("needs --nav and --mount and --out"));
        assertThat(run(false, "georeference", "--origin", "-95,0,0"))
                .matches(a -> a.code() == 2 && a.err().contains("latitude"));
        assertThat(run(false, "info", "absent.las"))
                .matches(a ->
                        a.code() == 1 && a.out().isEmpty() && a.err().startsWith("error: absent.las does not exist"));
    }

    @Test
    void jsonIsAloneOnStdoutAndProgressShowsOnlyOnATerminal(@TempDir Path folder) {
        String scan = Csv.write(folder.resolve("scan.csv"), "time,x,y,z", "5,1,2,3", "6,-1,4,3")
                .toString();
        Answer piped = run(false, "info", scan, "--json");
        Json json = Json.parseObject(piped.out(), "stdout");
        assertThat(json.get("points").number()).isEqualTo(2);
        assertThat(json.get("min").numbers(3)).containsExactly(-1, 2, 3);
        assertThat(json.get("time_max").number()).isEqualTo(6);
        assertThat(piped.err()).isEmpty();
        assertThat(run(true, "info", scan, "--json"))
                .matches(a -> a.out().equals(piped.out()) && a.err().contains("100 % reading"));
    }
}
