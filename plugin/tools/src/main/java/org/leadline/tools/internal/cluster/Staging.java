package org.leadline.tools.internal.cluster;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.function.BiFunction;
import org.leadline.formats.internal.io.FileErrors;
import org.leadline.geometry.LeadlineException;
import org.leadline.tools.internal.framework.FilePatterns;
import org.leadline.tools.internal.framework.Workspace;

/**
 * A hidden folder in which every attempt at a task writes to a place of its own. Only the files of the attempts that
 * the cluster reports are given their names, so no other attempt can add a point or take one away.
 */
public final class Staging {
    private static final String OPEN = "open";

    /** What a task knows of it. */
    public record Address(String folder) implements Serializable {
        /** A folder for one attempt. */
        public Path attempt(Workspace workspace) {
            Path staging = workspace.folder.resolve(folder);
            if (!Files.exists(staging.resolve(OPEN))) {
                throw new LeadlineException("an executor cannot see " + staging.getParent()
                        + ". Put the output on a file system that all machines share.");
            }
            // An attempt that outlives its job would otherwise bring the folder back.
            workspace.whenClosed(() -> {
                if (Files.notExists(staging.resolve(OPEN))) {
                    remove(staging);
                }
            });
            return staging.resolve(UUID.randomUUID().toString());
        }
    }

    private record Move(Path from, Path to) {}

    private final Path folder;

    /** In a folder, until the run is closed or the process is told to end. */
    public Staging(Workspace workspace, Path parent) {
        folder = parent.resolve(".leadline-" + UUID.randomUUID());
        Thread hook = new Thread(this::discard);
        Runtime.getRuntime().addShutdownHook(hook);
        workspace.whenClosed(() -> {
            discard();
            try {
                Runtime.getRuntime().removeShutdownHook(hook);
            } catch (IllegalStateException ignored) {
                // The process is ending already.
            }
        });
        try {
            Files.createDirectories(folder.resolve(OPEN));
        } catch (IOException e) {
            throw FileErrors.writing(parent, e);
        }
    }

    public static Staging beside(Workspace workspace, Path output) {
        return new Staging(workspace, Objects.requireNonNullElse(output.getParent(), output));
    }

    public Address address() {
        return new Address(folder.toString());
    }

    /** Brings the files of some attempts together in a folder that is still hidden, renamed by their attempt's index. */
    Path gather(List<Path> attempts, BiFunction<Integer, String, String> renaming) {
        Path ready = folder.resolve("ready");
        try {
            Files.createDirectories(ready);
            for (int i = 0; i < attempts.size(); i++) {
                for (Path file : FilePatterns.list(attempts.get(i))) {
                    Files.move(file, ready.resolve(renaming.apply(i, String.valueOf(file.getFileName()))));
                }
            }
        } catch (IOException e) {
            throw FileErrors.writing(ready, e);
        }
        return ready;
    }

    /** Takes some files out of the way and moves others to their targets; or, failing that, puts all back. */
    public void commit(List<Path> replaced, Map<Path, Path> byTarget) {
        List<Move> moves = new ArrayList<>();
        replaced.stream()
                .filter(Files::exists)
                .forEach(old -> moves.add(new Move(old, folder.resolve("old-" + moves.size()))));
        byTarget.forEach((target, staged) -> moves.add(new Move(staged, target)));
        for (int done = 0; done < moves.size(); done++) {
            try {
                Files.move(moves.get(done).from(), moves.get(done).to());
            } catch (IOException e) {
                undo(moves.subList(0, done), e);
                throw FileErrors.writing(moves.get(done).to(), e);
            }
        }
    }

    private static void undo(List<Move> moves, IOException failure) {
        for (int i = moves.size() - 1; i >= 0; i--) {
            try {
                Files.move(moves.get(i).to(), moves.get(i).from());
            } catch (IOException e) {
                throw new LeadlineException(
                        "the output could not be given its name (" + failure.getMessage() + "), nor "
                                + moves.get(i).to() + " be taken back. Remove the output, and run again.",
                        e);
            }
        }
    }

    private void discard() {
        remove(folder.resolve(OPEN));
        remove(folder);
    }

    private static void remove(Path path) {
        try {
            FilePatterns.list(path).forEach(Staging::remove);
            Files.deleteIfExists(path);
        } catch (IOException | LeadlineException ignored) {
            // It keeps its hidden name, and no tool reads it.
        }
    }
}
