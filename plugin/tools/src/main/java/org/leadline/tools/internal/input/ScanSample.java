package org.leadline.tools.internal.input;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.cloud.Attribute;
import org.leadline.formats.internal.cloud.CloudHeader;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.internal.Extent;
import org.leadline.geometry.internal.PointBatch;
import org.leadline.geometry.internal.Text;
import org.leadline.methods.internal.georeference.Georeferencer;

/**
 * A bounded sample of the scans' points that the navigation covers: in the sensor's frame and the input's order, with
 * times on the navigation's timeline before the mount's offset. It is random, since a stride would follow the beams.
 */
public final class ScanSample {
    /** The points, and for each the value of an attribute. */
    public record Labelled(PointBatch points, double[] labels) {}

    private static final int FIRST_CAPACITY = 1 << 12;

    private final int limit;
    private final SplittableRandom random = new SplittableRandom(1);
    private final double[] span = {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
    private PointBatch points = new PointBatch(0, 0);
    private double[] labels = new double[0];
    // A point stays while its lot is below the share, which falls whenever the sample is full.
    private double[] lots = new double[0];
    private double share = 1;
    private long covered;
    private long total;

    private ScanSample(int limit) {
        this.limit = limit;
    }

    public static PointBatch read(ScanTimes times, int limit) {
        return labels(times, limit, "").points();
    }

    /** With the values of an attribute that every scan must have, unless its name is empty. */
    public static Labelled labels(ScanTimes times, int limit, String attribute) {
        CloudInput scans = times.scans;
        ScanSample sample = new ScanSample(limit);
        Georeferencer georeferencer = new Georeferencer(times.navigation.track(), times.mount);
        scans.stream("reading the scans", () -> true, (source, batch) -> {
            Attribute label =
                    attribute.isEmpty() ? null : require(scans.headers().get(source), attribute);
            double[] onNavigation = times.onNavigation(source, batch);
            return () -> sample.add(batch, onNavigation, label, georeferencer);
        });
        if (sample.total == 0) {
            throw new LeadlineException(scans.name() + " holds no points. Check that it is the right file.");
        }
        TimeMismatch clocks = times.mismatch(sample.span);
        if (sample.covered == 0) {
            throw new LeadlineException("no point has navigation. " + clocks.explain());
        }
        if (sample.covered < sample.total) {
            times.report.warn(Text.count(sample.total - sample.covered, "point") + " without navigation, of "
                    + sample.total + ", not used." + clocks.hint());
        }
        sample.thinToLimit();
        return new Labelled(sample.points, Arrays.copyOf(sample.labels, sample.points.size));
    }

    private static Attribute require(CloudHeader header, String name) {
        List<String> names = header.layout().names();
        return header.layout().attributes().stream()
                .filter(attribute -> attribute.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new LeadlineException(
                        header.path() + " has no attribute " + name + "." + Text.didYouMean(name, names) + " It has "
                                + (names.isEmpty() ? "none" : String.join(", ", names)) + "."));
    }

    private void add(PointBatch batch, double[] times, @Nullable Attribute label, Georeferencer georeferencer) {
        double[] range = Extent.range(batch.time, batch.size);
        span[0] = Math.min(span[0], range[0]);
        span[1] = Math.max(span[1], range[1]);
        total += batch.size;
        boolean hasPose = false;
        for (int i = 0; i < batch.size; i++) {
            hasPose = (i > 0 && times[i] == times[i - 1]) ? hasPose : georeferencer.covers(times[i]);
            covered += hasPose ? 1 : 0;
            double lot = random.nextDouble();
            if (hasPose && points.size == points.capacity()) {
                makeRoom();
            }
            if (hasPose && lot < share) {
                int at = points.size++;
                points.x[at] = batch.x[i];
                points.y[at] = batch.y[i];
                points.z[at] = batch.z[i];
                points.time[at] = times[i];
                labels[at] = label == null ? 0 : label.get(batch.records, i * batch.recordLength);
                lots[at] = lot;
            }
        }
    }

    private void makeRoom() {
        int most = limit + limit / 4 + 1;
        if (points.size == most) {
            thinToLimit();
            return;
        }
        PointBatch larger = new PointBatch(Math.min(most, Math.max(FIRST_CAPACITY, 2 * points.size)), 0);
        for (; larger.size < points.size; larger.size++) {
            points.copyPoint(larger.size, larger, larger.size);
        }
        points = larger;
        labels = Arrays.copyOf(labels, larger.capacity());
        lots = Arrays.copyOf(lots, larger.capacity());
    }

    private void thinToLimit() {
        int count = points.size;
        if (count <= limit) {
            return;
        }
        double[] sorted = Arrays.copyOf(lots, count);
        Arrays.sort(sorted);
        share = sorted[limit];
        points.size = 0;
        for (int i = 0; i < count; i++) {
            if (lots[i] < share) {
                labels[points.size] = labels[i];
                lots[points.size] = lots[i];
                points.keep(i);
            }
        }
    }
}
