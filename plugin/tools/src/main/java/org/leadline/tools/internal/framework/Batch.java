package org.leadline.tools.internal.framework;

import java.util.List;
import org.leadline.tools.internal.report.Section;

/** What a run knows of the batch that it is a step of: whether that has a report, and the steps before it. */
public record Batch(boolean wantsPictures, List<Section> steps) {
    public static final Batch NONE = new Batch(false, List.of());
}
