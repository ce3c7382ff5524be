package org.leadline.formats.internal.sentences;

import java.util.Set;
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
        SentenceLog.read(file, sample -> add(log, sample), options.warnings);
        return log;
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
