package org.leadline.formats.internal.io;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.leadline.geometry.internal.scratch.ScratchFile;

/**
 * The files of one run. Each is written beside its target under a hidden name, and all take their names only once all
 * are on the disk. Closing without a commit leaves nothing.
 */
public final class Outputs implements AutoCloseable {
    private static final Set<Path> UNFINISHED = ConcurrentHashMap.newKeySet();
    private static final AtomicLong SERIAL = new AtomicLong();

    static {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> UNFINISHED.forEach(Outputs::deleteQuietly)));
    }

    private final Map<Path, OutputFile> files = new LinkedHashMap<>();
    private final List<Runnable> cleanUps = new ArrayList<>();
    private final Consumer<Path> guard;

    /** The guard sees every target before anything is written for it, and throws to refuse it. */
    public Outputs(Consumer<Path> guard) {
        this.guard = guard;
    }

    /** Scratch space in an output's folder, or in the nearest above it that exists. */
    public static ScratchFile scratchBeside(Path output) {
        Path folder = Stream.iterate(output.toAbsolutePath(), Path::getParent)
                .filter(path -> path.getParent() == null || Files.isDirectory(path))
                .findFirst()
                .orElseThrow();
        return ScratchFile.in(folder, cause -> FileErrors.writing(folder, cause));
    }

    /** Starts a file, making its folder if need be. Asking for the same target again starts it afresh. */
    public OutputFile create(Path target) {
        guard.accept(target);
        OutputFile earlier = files.remove(target);
        if (earlier != null) {
            discard(earlier);
        }
        try {
            // Through a link, so that the link's target is replaced and not the link.
            Path real = Files.exists(target) ? target.toRealPath() : target.toAbsolutePath();
            Path folder = real.resolveSibling(".").normalize();
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            String prefix = "." + real.getFileName() + ".";
            removeLeftoversOfKilledRuns(folder, prefix);
            Path staged =
                    folder.resolve(prefix + ProcessHandle.current().pid() + "-" + SERIAL.incrementAndGet() + ".part");
            UNFINISHED.add(staged);
            Files.deleteIfExists(staged);
            OutputFile file = new OutputFile(target, staged);
            files.put(target, file);
            return file;
        } catch (IOException e) {
            throw FileErrors.writing(target, e);
        }
    }

    /** Gives every file its name, and returns the names. */
    public List<Path> commit() {
        for (OutputFile file : files.values()) {
            try {
                file.force();
                file.channel().close();
            } catch (IOException e) {
                throw FileErrors.writing(file.target(), e);
            }
        }
        for (OutputFile file : files.values()) {
            try {
                Path real = Files.exists(file.target()) ? file.target().toRealPath() : file.target();
                Files.move(file.staged(), real, StandardCopyOption.ATOMIC_MOVE);
            } catch (IOException e) {
                throw FileErrors.writing(file.target(), e);
            }
        }
        return List.copyOf(files.keySet());
    }

    @Override
    public void close() {
        files.values().forEach(Outputs::discard);
        cleanUps.forEach(Runnable::run);
    }

    /** For the scratch files of a writer that may never finish. */
    public void whenClosed(Runnable cleanUp) {
        cleanUps.add(cleanUp);
    }

    private static void removeLeftoversOfKilledRuns(Path folder, String prefix) throws IOException {
        Pattern leftover = Pattern.compile(Pattern.quote(prefix) + "(\\d{1,18})-\\d+\\.part");
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder, ".*.part")) {
            for (Path entry : entries) {
                Matcher name = leftover.matcher(String.valueOf(entry.getFileName()));
                if (name.matches()
                        && ProcessHandle.of(Long.parseLong(name.group(1))).isEmpty()) {
                    deleteQuietly(entry);
                }
            }
        }
    }

    private static void discard(OutputFile file) {
        try {
            file.channel().close();
        } catch (IOException ignored) {
            // The file is being thrown away, and the failure that led here is the one to report.
        }
        deleteQuietly(file.staged());
        UNFINISHED.remove(file.staged());
    }

    private static void deleteQuietly(Path file) {
        try {
            Files.deleteIfExists(file);
        } catch (IOException ignored) {
            // It keeps its hidden name, and the next run that writes the same target removes it.
        }
    }
}
