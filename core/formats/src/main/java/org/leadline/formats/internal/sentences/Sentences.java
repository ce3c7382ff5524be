package org.leadline.formats.internal.sentences;

import java.util.BitSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.leadline.formats.internal.cloud.Heights;
import org.leadline.formats.internal.io.InputFile;
import org.leadline.formats.internal.nav.NavigationLog;
import org.leadline.formats.internal.nav.NavigationOptions;
import org.leadline.formats.internal.nav.PositionKind;
import org.leadline.formats.internal.spi.Content;
import org.leadline.formats.internal.spi.Format;
import org.leadline.formats.internal.time.TimeScale;

/** A log of NMEA 0183 or PHINS-style sentences, as navigation. */
public final class Sentences extends Format {
    public Sentences() {
        super("a sentence log", Set.of(Content.NAVIGATION), "nmea");
    }

    @Override
    public boolean recognises(InputFile file) {
        return SentenceLog.recognises(file);
    }

    @Override
    public NavigationLog navigation(InputFile file, NavigationOptions options, boolean alone) {
        NavigationLog log = new NavigationLog(file.path(), null, true, "line");
        BitSet aboveSeaLevel = new BitSet();
        Consumer<SentenceSample> keep = sample -> {
            aboveSeaLevel.set(log.rows.size(), sample.aboveSeaLevel() && !Double.isNaN(sample.height()));
            add(log, sample);
        };
        SentenceLog.read(file, keep, options.warnings);
        if (!aboveSeaLevel.isEmpty()) {
            settleHeights(log, aboveSeaLevel, options);
        }
        return log;
    }

    /** A log has one kind of height: a few without a separation would make the vehicle jump by the geoid's height. */
    private static void settleHeights(NavigationLog log, BitSet aboveSeaLevel, NavigationOptions options) {
        IntStream others = IntStream.range(0, log.rows.size()).filter(i -> !aboveSeaLevel.get(i));
        if (others.allMatch(i -> Double.isNaN(log.rows.get(i, NavigationLog.VERTICAL)))) {
            log.heights = Heights.SEA_LEVEL;
            return;
        }
        aboveSeaLevel.stream().forEach(i -> log.rows.set(i, NavigationLog.VERTICAL, Double.NaN));
        options.warnings.accept(log.name() + " has heights above the ellipsoid too, so those with no geoid separation"
                + " are taken as missing.");
    }

    private static void add(NavigationLog log, SentenceSample sample) {
        double[] row = log.emptyRow();
        row[NavigationLog.TIME] = sample.time();
        row[NavigationLog.PLACE] = (double) sample.line();
        double[] pose = {
            sample.latitude(), sample.longitude(), sample.height(), sample.roll(), sample.pitch(), sample.heading()
        };
        System.arraycopy(pose, 0, row, NavigationLog.PLAN, pose.length);
        System.arraycopy(sample.sigmas(), 0, row, NavigationLog.SIGMAS, NavigationLog.SIGMA_COUNT);
        log.rows.add(row);
        if (!Double.isNaN(sample.latitude())) {
            log.kind = PositionKind.GEODETIC;
        }
        if (sample.leapSecond()) {
            log.inLeapSecond.add(row[NavigationLog.PLACE]);
        }
        TimeScale.Count count = sample.dated() ? TimeScale.Count.UNIX : TimeScale.Count.DAY;
        log.scale = new TimeScale(count, TimeScale.Clock.UTC, TimeScale.Evidence.CONTENT);
    }
}
