package org.leadline.geometry.internal.scratch;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** A private temporary folder, which goes when it is closed or the JVM ends. */
public final class ScratchFolder implements AutoCloseable {
    private static final Set<ScratchFolder> OPEN = ConcurrentHashMap.newKeySet();

    static {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> OPEN.forEach(ScratchFolder::close)));
    }

    private final Path folder;

    public ScratchFolder(String prefix, Function<IOException, RuntimeException> failure) {
        try {
            folder = Files.createTempDirectory(prefix).toAbsolutePath();
        } catch (IOException e) {
            throw failure.apply(e);
        }
        OPEN.add(this);
    }

    public Path folder() {
        return folder;
    }

    @Override
    public void close() {
        try (Stream<Path> files = Files.walk(folder)) {
            files.sorted(Comparator.reverseOrder())
                    .forEach(file -> file.toFile().delete());
        } catch (IOException | UncheckedIOException ignored) {
            // What cannot be removed stays among the system's temporary files.
        }
        OPEN.remove(this);
    }
}
