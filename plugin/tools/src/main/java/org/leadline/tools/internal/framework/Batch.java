package org.leadline.tools.internal.framework;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import org.leadline.tools.internal.report.Section;

/**
 * What a run knows of the batch that it is a step of.
 *
 * @param steps those before it
 * @param wrote whether one of those wrote a file
 */
public record Batch(boolean wantsPictures, List<Section> steps, Predicate<Path> wrote) {
    public static final Batch NONE = new Batch(false, List.of(), file -> false);
}
