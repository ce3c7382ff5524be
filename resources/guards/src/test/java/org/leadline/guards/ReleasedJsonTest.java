package org.leadline.guards;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.leadline.geometry.LeadlineException;
import org.leadline.testing.SharedData;
import org.leadline.tools.Result;
import org.leadline.tools.Tool;
import org.leadline.tools.Tools;

/** Runs the commands of runs/commands.txt, and looks at the keys of their results and of the JSON files that they write. */
class ReleasedJsonTest {
    @Test
    void everyToolKeepsItsKeys(@TempDir Path folder) throws IOException {
        Folders.copy(SharedData.checkout().resolve("resources/guards/runs"), folder);
        Surface surface = new Surface();
        Set<String> tools = new HashSet<>();
        for (String line : Files.readAllLines(folder.resolve("commands.txt"))) {
            if (line.isBlank() || line.startsWith("#")) {
                continue;
            }
            String[] labelled = line.split(": ", 2);
            String tool = labelled[1].split(" ", 2)[0];
            String name = tool + " (" + labelled[0] + ")";
            Result result;
            try {
                result = Commands.run(folder, labelled[1]);
            } catch (LeadlineException e) {
                throw new AssertionError("a released command no longer runs: " + labelled[1], e);
            }
            tools.add(tool);
            JsonKeys.describe(name, result.toJson(), surface);
            for (Path output : result.outputs()) {
                if (output.toString().endsWith(".json")) {
                    JsonKeys.describe(name + " " + output.getFileName(), Files.readString(output), surface);
                }
            }
        }
        Releases.assertKept("json.txt", surface);
        assertThat(Tools.all().stream().map(Tool::name))
                .as("tools, each of which needs a line in resources/guards/runs/commands.txt")
                .isSubsetOf(tools);
    }
}
