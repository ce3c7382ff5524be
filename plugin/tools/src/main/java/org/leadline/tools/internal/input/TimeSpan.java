package org.leadline.tools.internal.input;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.leadline.formats.internal.cloud.CloudHeader;

/** A file's earliest and latest time, and whether all its times are whole numbers. */
record TimeSpan(Path file, double first, double last, boolean isWhole) {
    private static final int FILES = 5;

    /** Of a few files from the first to the last, but for those that hold no points. */
    static List<TimeSpan> ofSome(CloudInput scans, List<CloudHeader> headers) {
        return IntStream.range(0, FILES)
                .map(i -> i * (headers.size() - 1) / (FILES - 1))
                .distinct()
                .mapToObj(i -> of(scans, headers.get(i)))
                .filter(span -> span.first <= span.last)
                .toList();
    }

    private static TimeSpan of(CloudInput scans, CloudHeader header) {
        DoubleSummaryStatistics times = new DoubleSummaryStatistics();
        boolean[] whole = {true};
        scans.readWhile(header, batch -> {
            Arrays.stream(batch.time, 0, batch.size).forEach(times);
            whole[0] &= Arrays.stream(batch.time, 0, batch.size).allMatch(time -> time == Math.rint(time));
            return true;
        });
        return new TimeSpan(header.path(), times.getMin(), times.getMax(), whole[0]);
    }

    double duration() {
        return last - first;
    }

    /** How far from zero it goes. */
    double reach() {
        return Math.max(-first, last);
    }
}
