package org.leadline.tools.internal.cluster;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.leadline.geometry.internal.Text;
import org.leadline.tools.internal.framework.Workspace;
import org.leadline.tools.internal.report.Report;

/** A cloud that a cluster writes as a folder under the cloud's name, with one whole file for each split. */
public final class CloudParts {
    /** What one attempt wrote. */
    public record Part(String attempt, long points) implements Serializable {}

    private final Workspace workspace;
    private final Path target;
    private final Staging staging;

    public CloudParts(Workspace workspace, Path target) {
        this.workspace = workspace;
        this.target = target;
        // Again, now that the scans are known to be inputs.
        workspace.checkOutput(target);
        staging = Staging.beside(workspace, target);
    }

    /** With the target's extension, which may have two parts. */
    public static String nameOf(Path target, int split) {
        return String.format(Locale.ROOT, "part-%06d", split)
                + String.valueOf(target.getFileName()).replaceFirst("(?is)^.*?((\\.copc)?\\.[^.]+(\\.gz)?)$", "$1");
    }

    public Staging.Address address() {
        return staging.address();
    }

    /** The folder gets its name, in one move, if the run ends well. Empty parts are left out, unless all are. */
    public void commitWhenFinished(List<Part> parts, Report report) {
        List<Part> filled = parts.stream().filter(part -> part.points() > 0).toList();
        int count = Math.max(1, filled.size());
        List<Part> kept = filled.isEmpty() ? parts.subList(0, 1) : filled;
        Path ready = staging.gather(
                kept.stream()
                        .map(part -> workspace.folder.resolve(part.attempt()))
                        .toList(),
                (i, name) -> name.replaceFirst("\\d+", String.format(Locale.ROOT, "%06d-of-%06d", i + 1, count)));
        workspace.whenFinished(() -> {
            staging.commit(List.of(target), Map.of(target, ready));
            workspace.wrote(List.of(target));
        });
        report.say(target + " is a folder of " + Text.count(count, "part") + ", in the scans' order");
    }
}
