package org.leadline.tools;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.leadline.geometry.internal.Text;

/** A cloud that a cluster writes as a folder under the cloud's name, with one whole file for each split. */
final class CloudParts {
    /** What one attempt wrote. */
    record Part(String attempt, long points) implements Serializable {}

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
                        .allMatch(file -> String.valueOf(file.getFileName()).matches("part-\\d{6,}\\..*"));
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
        Path ready = staging.gather((filled.isEmpty() ? parts.subList(0, 1) : filled)
                .stream().map(part -> run.folder().resolve(part.attempt())).toList());
        run.whenFinished(() -> {
            staging.commit(List.of(target), Map.of(target, ready));
            run.wrote(List.of(target));
        });
        run.say(target + " is a folder of " + Text.count(Math.max(1, filled.size()), "part") + ", in the scans' order");
    }
}
