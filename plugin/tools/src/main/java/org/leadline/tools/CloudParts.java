package org.leadline.tools;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.internal.Text;

/** A cloud that a cluster writes as a folder under the cloud's name, with one whole file for each split. */
final class CloudParts {
    /** What one attempt wrote. */
    record Part(String attempt, long points) implements Serializable {}

    private static final Pattern NAME = Pattern.compile("part-(\\d{6,9})-of-(\\d{6,9})\\..*");

    private final Run run;
    private final Path target;
    private final Staging staging;

    CloudParts(Run run, Path target) {
        this.run = run;
        this.target = target;
        // Again, now that the scans are known to be inputs.
        run.checkOutput(target);
        staging = Staging.beside(run, target);
    }

    static boolean isFolderOfParts(Path path) {
        List<Path> files = Staging.list(path);
        return !files.isEmpty()
                && files.stream()
                        .allMatch(file ->
                                NAME.matcher(String.valueOf(file.getFileName())).matches());
    }

    /** A part that was lost on the way would otherwise be a hole that nobody is told of. */
    static void requireAll(Path folder, List<Path> files) {
        List<Matcher> parts = files.stream()
                .map(file -> NAME.matcher(String.valueOf(file.getFileName())))
                .filter(Matcher::matches)
                .toList();
        long present = parts.stream().map(part -> part.group(1)).distinct().count();
        int promised = parts.stream()
                .mapToInt(part -> Integer.parseInt(part.group(2)))
                .max()
                .orElse(0);
        if (present < promised) {
            throw new LeadlineException(folder + " has " + present + " of its " + promised
                    + " parts. Copy it again, or name the" + " parts with a glob to take those alone.");
        }
    }

    /** With the target's extension, which may have two parts. */
    static String nameOf(Path target, int split) {
        return String.format(Locale.ROOT, "part-%06d", split)
                + String.valueOf(target.getFileName()).replaceFirst("(?is)^.*?((\\.copc)?\\.[^.]+(\\.gz)?)$", "$1");
    }

    Staging.Address address() {
        return staging.address();
    }

    /** The folder gets its name, in one move, if the run ends well. Empty parts are left out, unless all are. */
    void commitWhenFinished(List<Part> parts) {
        List<Part> filled = parts.stream().filter(part -> part.points() > 0).toList();
        int count = Math.max(1, filled.size());
        Path ready = staging.gather(
                (filled.isEmpty() ? parts.subList(0, 1) : filled)
                        .stream()
                                .map(part -> run.folder().resolve(part.attempt()))
                                .toList(),
                (index, name) ->
                        name.replaceFirst("\\d+", String.format(Locale.ROOT, "%06d-of-%06d", index + 1, count)));
        run.whenFinished(() -> {
            staging.commit(List.of(target), Map.of(target, ready));
            run.wrote(List.of(target));
        });
        run.say(target + " is a folder of " + Text.count(count, "part") + ", in the scans' order");
    }
}
