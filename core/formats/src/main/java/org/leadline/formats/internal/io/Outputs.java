package org.leadline.formats.internal.io;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.internal.Remedy;
import org.leadline.geometry.internal.scratch.ScratchFile;

/**
 * The files of one run. Each is written beside its target under a hidden name, and all take their names only once all
 * are on the disk. Closing without a commit leaves nothing.
 */
public final class Outputs implements AutoCloseable {
    private static final Set<Path> UNFINISHED = ConcurrentHashMap.newKeySet();
    private static final AtomicLong SERIAL = new AtomicLong();
    private static final Pattern STAGED = Pattern.compile("(?s)\\..+\\.(\\d{1,18})-\\d+\\.part");
    private static final String ABSENT = "";

    static {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> UNFINISHED.forEach(Outputs::deleteQuietly)));
    }

    private final Map<Path, OutputFile> files = new LinkedHashMap<>();
    /** What was at each target when it was claimed, by which another run's file is told. */
    private final Map<Path, String> claimed = new HashMap<>();

    private final Set<Path> stale = new LinkedHashSet<>();
    private final Set<Path> swept = new HashSet<>();
    private final List<Runnable> cleanUps = new ArrayList<>();
    private final Consumer<Path> guard;

    /** The guard sees every target before anything is written for it, and throws to refuse it. */
    public Outputs(Consumer<Path> guard) {
        this.guard = guard;
    }

    /** Scratch space in an output's folder, or in the nearest above it that exists. */
    public static ScratchFile scratchBeside(Path output) {
        Path folder = nearestFolder(output);
        return ScratchFile.in(folder, cause -> FileErrors.writing(folder, cause));
    }

    /** The free bytes there; as good as endless where the file system does not say. */
    public static long roomBeside(Path output) {
        try {
            long free = Files.getFileStore(nearestFolder(output)).getUsableSpace();
            return free > 0 ? free : Long.MAX_VALUE;
        } catch (IOException | UnsupportedOperationException unknown) {
            return Long.MAX_VALUE;
        }
    }

    private static Path nearestFolder(Path output) {
        return Stream.iterate(output.toAbsolutePath(), Path::getParent)
                .filter(path -> path.getParent() == null || Files.isDirectory(path))
                .findFirst()
                .orElseThrow();
    }

    /** Starts a file, making its folder if need be. Asking for the same target again starts it afresh. */
    public OutputFile create(Path target) {
        // In this order, so that a file which appears between the two is noticed by one of them.
        claimed.computeIfAbsent(target, Outputs::identity);
        guard.accept(target);
        stale.remove(target);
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
            if (swept.add(folder)) {
                removeLeftoversOfKilledRuns(folder);
            }
            String prefix = "." + real.getFileName() + ".";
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

    /** Removes an earlier run's file at the commit, unless this run writes it. The guard must let it be replaced. */
    public void supersede(Path file) {
        if (!files.containsKey(file) && Files.exists(file)) {
            guard.accept(file);
            stale.add(file);
        }
    }

    /** Gives every file its name, and returns the names. It fails if another run has taken one of them meanwhile. */
    public List<Path> commit() {
        for (OutputFile file : files.values()) {
            try {
                file.force();
                file.channel().close();
            } catch (IOException e) {
                throw FileErrors.writing(file.target(), e);
            }
        }
        claimed.forEach((target, before) -> {
            if (files.containsKey(target) && !identity(target).equals(before)) {
                throw taken(target);
            }
        });
        // New names first, since only those can be given back.
        Set<Path> named = new HashSet<>();
        for (OutputFile file : files.values()) {
            if (ABSENT.equals(claimed.get(file.target())) && link(file, named)) {
                named.add(file.target());
            }
        }
        for (OutputFile file : files.values()) {
            try {
                if (!named.contains(file.target())) {
                    Path real = Files.exists(file.target()) ? file.target().toRealPath() : file.target();
                    Files.move(file.staged(), real, StandardCopyOption.ATOMIC_MOVE);
                }
            } catch (IOException e) {
                throw FileErrors.writing(file.target(), e);
            }
        }
        for (Path file : stale) {
            try {
                Files.deleteIfExists(file);
            } catch (IOException e) {
                throw FileErrors.writing(file, e);
            }
        }
        return List.copyOf(files.keySet());
    }

    /** Unlike a rename, a link fails where its name is taken. False where the file system has no links. */
    private static boolean link(OutputFile file, Set<Path> named) {
        try {
            Files.createLink(file.target(), file.staged());
            deleteQuietly(file.staged());
            return true;
        } catch (FileAlreadyExistsException e) {
            named.forEach(Outputs::deleteQuietly);
            throw taken(file.target());
        } catch (IOException | UnsupportedOperationException noLinks) {
            return false;
        }
    }

    private static LeadlineException taken(Path target) {
        return new LeadlineException(
                target + " exists: another run wrote it while this one was at work, so nothing was written. "
                        + Remedy.REPLACE.words() + ", or give each run its own output.");
    }

    private static String identity(Path target) {
        try {
            BasicFileAttributes file =
                    Files.readAttributes(target, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
            return file.fileKey() + " " + file.size() + " " + file.lastModifiedTime();
        } catch (IOException notThere) {
            return ABSENT;
        }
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

    private static void removeLeftoversOfKilledRuns(Path folder) throws IOException {
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder, ".*.part")) {
            for (Path entry : entries) {
                Matcher name = STAGED.matcher(String.valueOf(entry.getFileName()));
                if (name.matches()
                        && ProcessHandle.of(Long.parseLong(name.group(1))).isEmpty()
                        && !OutputFile.isInUse(entry)) {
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
            // It keeps its hidden name, and the next run that writes to its folder removes it.
        }
    }
}
