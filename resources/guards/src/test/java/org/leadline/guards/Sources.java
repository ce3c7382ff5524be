package org.leadline.guards;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.leadline.testing.SharedData;

/** The product's source files, for the rules that classes cannot show. */
final class Sources {
    private Sources() {}

    /** Of every module under these folders of the checkout. */
    static List<Path> of(String... groups) throws IOException {
        List<Path> sources = new ArrayList<>();
        for (String group : groups) {
            for (Path module : modules(group)) {
                Folders.files(module.resolve("src/main/java")).stream()
                        .filter(file -> file.toString().endsWith(".java"))
                        .forEach(sources::add);
            }
        }
        return sources;
    }

    private static List<Path> modules(String group) throws IOException {
        try (Stream<Path> folders = Files.list(SharedData.checkout().resolve(group))) {
            return folders.filter(folder -> Files.exists(folder.resolve("pom.xml")))
                    .sorted()
                    .toList();
        }
    }
}
