package org.leadline.guards;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;
import org.leadline.testing.SharedData;

/** What is kept of each release, in a folder named for its version. */
final class Releases {
    static final Path FOLDER = SharedData.checkout().resolve("resources/guards/releases");

    private Releases() {}

    static List<Path> all() throws IOException {
        try (Stream<Path> folders = Files.list(FOLDER)) {
            List<Path> releases = folders.filter(Files::isDirectory).sorted().toList();
            assertThat(releases).isNotEmpty();
            return releases;
        }
    }

    /** With -Dbaseline=VERSION, today's surface is first recorded as that release's. No record is ever replaced. */
    static void assertKept(String file, Surface today) throws IOException {
        String version = System.getProperty("baseline");
        if (version != null) {
            Path folder = Files.createDirectories(FOLDER.resolve(version));
            Files.write(folder.resolve(file), today.lines(), StandardOpenOption.CREATE_NEW);
        }
        for (Path release : all()) {
            List<String> breaks =
                    Surface.parse(Files.readAllLines(release.resolve(file))).breaksIn(today);
            if (!breaks.isEmpty()) {
                throw new AssertionError("This breaks what release " + release.getFileName() + " promised in " + file
                        + " (see docs/compatibility.md):\n  " + String.join("\n  ", breaks));
            }
        }
    }
}
