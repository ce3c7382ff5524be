package org.leadline.methods.internal.georeference;

import java.io.Serializable;
import java.util.Collections;
import java.util.SortedMap;
import java.util.TreeMap;

/** The points that have no pose, with one span for each hole in the navigation that they fall in. */
public final class Uncovered implements Serializable {
    private static final long serialVersionUID = 1;

    /** Points from one sensor time to another. */
    public record Span(double start, double end, long points) implements Serializable {
        Span join(Span other) {
            return new Span(Math.min(start, other.start), Math.max(end, other.end), points + other.points);
        }
    }

    private final SortedMap<Integer, Span> spans = new TreeMap<>();
    private long points;

    void add(int afterSample, Span span) {
        spans.merge(afterSample, span, Span::join);
        points += span.points();
    }

    public void add(Uncovered other) {
        other.spans.forEach(this::add);
    }

    /** For points that were placed with some of a track's samples: the same by the numbers that those have in it. */
    public Uncovered renumbered(int[] samples) {
        Uncovered whole = new Uncovered();
        spans.forEach((sample, span) -> whole.add(sample < 0 ? sample : samples[sample], span));
        return whole;
    }

    public long points() {
        return points;
    }

    /** By the index of the navigation sample that comes before them; -1 for those before the first. */
    public SortedMap<Integer, Span> spans() {
        return Collections.unmodifiableSortedMap(spans);
    }
}
