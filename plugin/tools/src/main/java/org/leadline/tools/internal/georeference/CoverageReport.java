package org.leadline.tools.internal.georeference;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Track;
import org.leadline.geometry.internal.Text;
import org.leadline.methods.internal.georeference.Uncovered;
import org.leadline.tools.internal.input.TimeMismatch;
import org.leadline.tools.internal.report.Report;

/** Accounts for the points that had no pose, and refuses a cloud that lacks most of its points. */
record CoverageReport(TimeMismatch clocks, long written, Uncovered uncovered) {

    private static final int SPANS_IN_WORDS = 5;

    void addTo(Report report, @Nullable Path rejects, boolean allowsPartial) {
        long missed = uncovered.points();
        long total = written + missed;
        if (total == 0) {
            throw new LeadlineException(
                    clocks.name() + " holds no points with a return. Check that it is the right file.");
        }
        String share = Text.count(missed, "point") + " of "
                + Text.count(total, "point").replaceFirst(" .*", "") + " (" + Text.trimmed(100.0 * missed / total, 2)
                + " %) " + (missed == 1 ? "has" : "have") + " no navigation";
        if (missed == total || (2 * missed > total && !allowsPartial)) {
            throw new LeadlineException(share + ": " + spansInWords() + ".\n" + clocks.explain() + gapAdvice()
                    + (missed == total ? "" : "\nTo write the covered points all the same, pass --allow-partial."));
        }
        report.figure("rejected", missed);
        report.figure("rejected_spans", spansAsFigures());
        if (missed > 0) {
            report.say(Text.count(missed, "point") + " without navigation "
                    + (rejects == null ? "left out" : "saved to " + rejects));
            report.warn(share + ": " + spansInWords() + "." + gapAdvice() + clocks.hint()
                    + (rejects == null ? " --rejects FILE saves them." : ""));
        }
    }

    private String gapAdvice() {
        Track track = clocks.navigation().track();
        double longest = uncovered.spans().keySet().stream()
                .filter(this::isGap)
                .mapToDouble(sample -> track.time(sample + 1) - track.time(sample))
                .max()
                .orElse(0);
        return longest == 0
                ? ""
                : " Gaps longer than --max-gap (" + Text.trimmed(track.maxGap(), 3)
                        + " s) are not bridged; the longest here is " + Text.trimmed(longest, 3) + " s.";
    }

    private String spansInWords() {
        int more = uncovered.spans().size() - SPANS_IN_WORDS;
        List<String> words = new ArrayList<>();
        uncovered
                .spans()
                .forEach((sample, span) -> words.add(Text.count(span.points(), "point") + " from "
                        + Text.trimmed(span.start(), 3) + " to " + Text.trimmed(span.end(), 3) + " s, "
                        + (isGap(sample) ? "in a gap" : sample < 0 ? "before it starts" : "after it ends")));
        return more <= 0
                ? String.join("; ", words)
                : String.join("; ", words.subList(0, SPANS_IN_WORDS)) + "; and " + Text.count(more, "more span");
    }

    private List<Map<String, Object>> spansAsFigures() {
        List<Map<String, Object>> figures = new ArrayList<>();
        uncovered.spans().forEach((sample, span) -> {
            Map<String, Object> figure = new LinkedHashMap<>();
            figure.put("time_min", span.start());
            figure.put("time_max", span.end());
            figure.put("points", span.points());
            figure.put("where", isGap(sample) ? "gap" : sample < 0 ? "before" : "after");
            figures.add(figure);
        });
        return figures;
    }

    private boolean isGap(int afterSample) {
        return afterSample >= 0 && afterSample < clocks.navigation().track().size() - 1;
    }
}
