package org.leadline.tools.internal.input;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.Formats;
import org.leadline.formats.internal.cloud.CloudHeader;
import org.leadline.formats.internal.cloud.TimeDetails;
import org.leadline.formats.internal.nav.Navigation;
import org.leadline.formats.internal.time.TimeLink;
import org.leadline.formats.internal.time.TimeScale;
import org.leadline.geometry.Mount;
import org.leadline.geometry.internal.PointBatch;
import org.leadline.tools.internal.report.Report;

/** Each scan's times, related to the navigation's. */
public final class ScanTimes {
    final CloudInput scans;
    final Navigation navigation;
    final Mount mount;
    final Report report;
    private final List<TimeLink> links = new ArrayList<>();

    public ScanTimes(
            CloudInput scans,
            Navigation navigation,
            Mount mount,
            @Nullable String declared,
            @Nullable Long gpsWeek,
            Report report) {
        this.report = report;
        this.navigation = navigation;
        this.mount = mount;
        this.scans = scans;
        boolean said = false;
        for (CloudHeader header : scans.headers()) {
            double first = scans.firstTime(header);
            TimeScale own = scans.timeScale(header);
            TimeLink link = TimeLink.between(
                    declared == null ? own : own.declared(declared),
                    first,
                    mount.timeOffset(),
                    navigation.timeline(),
                    gpsWeek);
            links.add(link);
            String conversion = link.describe(header.path().toString(), navigation.name(), first);
            if (!said && !conversion.isEmpty()) {
                said = true;
                if (link.isGuess()) {
                    report.warn(conversion + " If that is wrong, declare them with --scan-time and --nav-time.");
                } else {
                    report.say(conversion);
                }
            }
        }
    }

    /** What the file and the user say of a cloud's times. */
    public static TimeScale scaleOf(CloudHeader header, @Nullable String declared) {
        TimeScale scale = TimeDetails.of(header);
        return declared == null ? scale : scale.declared(declared);
    }

    /** Converts a batch's times to those that LAS can label, unless they are such already. */
    public static void toLas(TimeScale scale, PointBatch batch) {
        for (int i = 0; !scale.suitsLas() && i < batch.size; i++) {
            batch.time[i] = scale.toLas(batch.time[i]);
        }
    }

    public TimeLink link(int source) {
        return links.get(source);
    }

    /** What explains why scans with these earliest and latest times miss the navigation. */
    public TimeMismatch mismatch(double[] span) {
        return new TimeMismatch("scan", scans.name(), span[0], span[1], link(0), navigation, mount.timeOffset());
    }

    /** A batch's times on the navigation's timeline, before the mount's offset. Do not change them. */
    public double[] onNavigation(int source, PointBatch batch) {
        return links.get(source).apply(batch.time, batch.size);
    }

    /** Says so if an output's times will not be the scans' own. */
    public void announceConversion(Path output) {
        for (int source = 0; Formats.LAS.isNamedBy(output) && source < links.size(); source++) {
            TimeScale scale = links.get(source).from();
            if (!scale.suitsLas()) {
                String conversion = "LAS holds GPS time only, so the times of "
                        + scans.headers().get(source).path() + " were converted from " + scale.describe() + " to "
                        + (scale.period() > 0 ? "GPS seconds of the week." : "adjusted GPS time.");
                if (scale.evidence() == TimeScale.Evidence.SIZE) {
                    report.warn(conversion + " If they are something else, declare it with --scan-time.");
                } else {
                    report.say(conversion);
                }
                return;
            }
        }
    }
}
