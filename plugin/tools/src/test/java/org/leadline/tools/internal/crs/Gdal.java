package org.leadline.tools.internal.crs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Runs GDAL's tools in a folder, with PROJ's database but none of its grids. A test is skipped if they are absent. */
record Gdal(Path folder) {
    List<String> run(String... command) throws IOException, InterruptedException {
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
        Path database = Path.of(System.getenv().getOrDefault("PROJ_DATA", "/usr/share/proj"), "proj.db");
        if (Files.exists(database)) {
            Path bare = Files.createDirectories(folder.resolve("proj"));
            if (!Files.exists(bare.resolve("proj.db"))) {
                Files.copy(database, bare.resolve("proj.db"));
            }
            List.of("PROJ_DATA", "PROJ_LIB")
                    .forEach(name -> builder.environment().put(name, bare.toString()));
        }
        builder.environment().put("PROJ_NETWORK", "OFF");
        Process process;
        try {
            process = builder.start();
        } catch (IOException missing) {
            return abort("GDAL's tools are not installed.");
        }
        String text = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(text).isZero();
        assertThat(text).doesNotContain("ERROR");
        return text.lines().toList();
    }
}
