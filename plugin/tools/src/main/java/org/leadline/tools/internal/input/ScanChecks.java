package org.leadline.tools.internal.input;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.leadline.formats.internal.cloud.CloudHeader;
import org.leadline.formats.internal.time.TimeDigits;
import org.leadline.formats.internal.time.Timeline;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.internal.PointBatch;
import org.leadline.geometry.internal.Text;
import org.leadline.tools.internal.report.Report;

/** Refuses scans whose own times would meet the navigation and yet put the points in the wrong place. */
final class ScanChecks {
    private static final double LONGEST_SWEEP_OF_TWO = 2;
    // Of a sweep in milliseconds, or of a slow one.
    private static final double LONGEST_SWEEP_OF_MANY = 200;
    // Beyond each file's first chunk, so that the check costs no second pass.
    private static final long MOST_POINTS = 2_000_000;

    private final CloudInput scans;
    private final Report report;
    private TimeDigits digits = new TimeDigits();
    private long pointsLeft = MOST_POINTS;
    private boolean warned;

    ScanChecks(CloudInput scans, Report report) {
        this.scans = scans;
        this.report = report;
    }

    /** Several files that cover the same short span near zero are sweeps that each count from their own start. */
    void refuseSweeps(Timeline navigation) {
        List<CloudHeader> headers = scans.headers();
        double longest = headers.size() == 2 ? LONGEST_SWEEP_OF_TWO : LONGEST_SWEEP_OF_MANY;
        if (headers.size() < 2 || Math.abs(scans.firstTime(headers.get(headers.size() - 1))) > longest) {
            return;
        }
        List<TimeSpan> spans = TimeSpan.ofSome(scans, headers);
        DoubleSummaryStatistics firsts =
                spans.stream().mapToDouble(TimeSpan::first).summaryStatistics();
        DoubleSummaryStatistics lasts =
                spans.stream().mapToDouble(TimeSpan::last).summaryStatistics();
        double span = lasts.getMax() - firsts.getMin();
        boolean areAlike = spans.size() > 1 && lasts.getMin() - firsts.getMax() >= span / 2;
        boolean isAtZero = firsts.getMin() <= span / 2 && lasts.getMax() >= -span / 2;
        boolean fillsNavigation = navigation.distanceTo(0) <= span && navigation.end() - navigation.start() < 2 * span;
        if (areAlike && isAtZero && span <= longest && !fillsNavigation) {
            throw new LeadlineException(
                    scans.name() + ": the files all cover the same " + Text.trimmed(span, 6) + " s, from "
                            + Text.trimmed(firsts.getMin(), 6)
                            + " s, so their times count from the start of each file's sweep. Pass"
                            + " --sweep-times name if the files are named by that start, or --sweep-times"
                            + " TABLE. If they were"
                            + " truly scanned at once, declare their clock with --scan-time.");
        }
    }

    /** A file with too few times to judge, such as one sweep, is judged with those that follow it. */
    void refuseLostDigits() {
        CloudHeader first = null;
        for (CloudHeader header : scans.headers()) {
            first = first == null ? header : first;
            scans.readWhile(header, this::take);
            if (digits.hasEnough() || pointsLeft <= 0) {
                judge(first);
                first = null;
            }
            if (pointsLeft <= 0) {
                return;
            }
        }
        if (first != null) {
            judge(first);
        }
    }

    private boolean take(PointBatch batch) {
        digits.add(batch);
        pointsLeft -= digits.hasEnough() ? 0 : batch.size;
        return !digits.hasEnough() && pointsLeft > 0;
    }

    private void judge(CloudHeader header) {
        TimeDigits.Loss loss = digits.loss();
        digits = new TimeDigits();
        if (loss == null) {
            return;
        }
        String problem = "the times of " + header.path() + " " + loss.problem() + ". ";
        String cure = "the scan again from its source, with times as doubles or with six decimals.";
        if (loss.isFatal()) {
            throw new LeadlineException(
                    problem + "They have lost their digits, so the points cannot be placed. Export " + cure);
        }
        if (!warned) {
            warned = true;
            report.warn(problem + "If they have lost their digits, export " + cure);
        }
    }
}
