package org.leadline.tools.internal.framework;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.leadline.formats.internal.io.Companions;
import org.leadline.formats.internal.io.Outputs;
import org.leadline.geometry.LeadlineException;

/** The files of one run. No input is replaced, and the outputs appear whole or not at all. */
public final class Workspace implements AutoCloseable {
    /** What relative paths start from. */
    public final Path folder;
    /** Files made here get their names when the tool has returned. */
    public final Outputs outputs = new Outputs(this::checkOutput);

    /** Whether an earlier step of the same batch wrote a file, which is then not stale. */
    public final Predicate<Path> isOfThisBatch;

    private final Predicate<Path> replaceable;
    private final boolean writesParts;
    private final Consumer<String> warnings;
    private final Set<Path> inputs = new HashSet<>();
    private final List<Runnable> cleanUps = new ArrayList<>();
    private final List<Runnable> commits = new ArrayList<>();
    private final List<Path> written = new ArrayList<>();

    Workspace(Path folder, Predicate<Path> replaceable, Batch batch, boolean writesParts, Consumer<String> warnings) {
        isOfThisBatch = batch.wrote();
        this.folder = folder;
        this.replaceable = replaceable;
        this.writesParts = writesParts;
        this.warnings = warnings;
    }

    /** The inputs that files, folders and globs name. From a folder come those that are wanted and no other input. */
    public List<Path> files(List<String> patterns, Predicate<Path> wanted) {
        Set<Path> seen = new HashSet<>();
        List<Path> files = new ArrayList<>();
        for (String pattern : patterns) {
            for (Path file : FilePatterns.expand(folder, pattern, wanted.and(found -> !inputs.contains(real(found))))) {
                if (seen.add(real(file))) {
                    files.add(file);
                } else {
                    warnings.accept(file + " is named twice, and is read once.");
                }
            }
        }
        files.forEach(this::protect);
        return files;
    }

    /** Marks a file as an input, which no output may replace. Those that options name are marked already. */
    public void protect(Path input) {
        inputs.add(real(input));
        Companions.of(input).forEach(companion -> inputs.add(real(companion)));
    }

    /** Refuses outputs that are in the way of a file or of each other. */
    public void checkOutputs(List<Path> targets) {
        Set<Path> seen = new HashSet<>();
        for (Path target : targets) {
            if (!seen.add(real(target))) {
                throw new BadRequest("two outputs are both called " + target + ". Give each its own name.");
            }
        }
        targets.forEach(this::checkOutput);
    }

    public void checkOutput(Path target) {
        if (!Files.exists(target)) {
            return;
        }
        refuseInput(target);
        if (writesParts && FilePatterns.isFolderOfParts(target)) {
            FilePatterns.list(target).forEach(this::refuseInput);
        } else if (!Files.isRegularFile(target)) {
            throw new LeadlineException(target + " is a folder or a device. Give the output a file's name.");
        }
        if (!replaceable.test(target)) {
            throw new LeadlineException(target + " exists. Pass --overwrite to replace it.");
        }
    }

    /** Lists files that others have written on this run's behalf. */
    public void wrote(List<Path> files) {
        written.addAll(files);
    }

    /** For outputs that others have staged, and that get their names when the tool has returned. */
    public void whenFinished(Runnable commit) {
        commits.add(commit);
    }

    /** For scratch files and the like, which must not outlive the run in a host that goes on. */
    public void whenClosed(Runnable cleanUp) {
        cleanUps.add(cleanUp);
    }

    /** Gives the outputs their names, and returns them. */
    public List<Path> commit() {
        commits.forEach(Runnable::run);
        written.addAll(outputs.commit());
        return List.copyOf(written);
    }

    @Override
    public void close() {
        outputs.close();
        cleanUps.forEach(Runnable::run);
    }

    private void refuseInput(Path target) {
        if (inputs.contains(real(target))) {
            throw new LeadlineException(
                    target + " is an input, and an input is never replaced. Give the output another name or folder.");
        }
    }

    private static Path real(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException notThere) {
            return path.toAbsolutePath().normalize();
        }
    }
}
