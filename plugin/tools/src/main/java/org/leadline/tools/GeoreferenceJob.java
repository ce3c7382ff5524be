package org.leadline.tools;

import java.nio.file.Path;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.cloud.Attribute;
import org.leadline.formats.internal.cloud.AttributeNames;
import org.leadline.formats.internal.cloud.CloudFrame;
import org.leadline.formats.internal.cloud.CloudWriter;
import org.leadline.geometry.internal.Extent;
import org.leadline.geometry.internal.PointBatch;
import org.leadline.methods.internal.georeference.Georeferencer;
import org.leadline.methods.internal.georeference.RigidScans;
import org.leadline.methods.internal.georeference.Uncovered;

/** Streams scans through a georeferencer into a cloud and its rejects. */
final class GeoreferenceJob {
    /**
     * What one pass found.
     *
     * @param scanTimes the scans' earliest and latest time, as their files have them
     */
    record Tally(Extent written, Uncovered uncovered, double[] scanTimes) {}

    private record Target(CloudWriter writer, boolean las) {}

    private final CloudInput scans;
    private final ScanTimes times;
    private final Georeferencer georeferencer;
    private final OutputFrame frame;
    private final @Nullable RigidScans rigid;
    private final @Nullable PointSigmas sigmas;

    GeoreferenceJob(
            CloudInput scans,
            ScanTimes times,
            Georeferencer georeferencer,
            OutputFrame frame,
            boolean isRigid,
            @Nullable PointSigmas sigmas) {
        this.sigmas = sigmas;
        this.scans = scans;
        this.times = times;
        this.georeferencer = georeferencer;
        this.frame = frame;
        rigid = isRigid ? findRigidScans() : null;
    }

    int rigidScanCount() {
        return rigid == null ? 0 : rigid.count();
    }

    Tally write(Run run, CloudOutput output, Path out, @Nullable Path rejectsPath) {
        Target cloud = new Target(
                Previews.showing(run, output.create(out, frame.frame()), frame.frame(), scans.name()),
                ScanTimes.isLas(out));
        Target rejects = rejectsPath == null
                ? null
                : new Target(output.create(rejectsPath, CloudFrame.UNSPECIFIED), ScanTimes.isLas(rejectsPath));
        Tally tally = new Tally(
                new Extent(), new Uncovered(), new double[] {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY});
        scans.stream(
                "georeferencing",
                cloud.writer()::isSettled,
                (source, batch) -> process(
                        source,
                        sigmas == null ? batch : sigmas.addTo(source, batch, times.onNavigation(source, batch)),
                        cloud,
                        rejects,
                        tally));
        cloud.writer().finish().forEach(run::warn);
        if (rejects != null) {
            rejects.writer().finish().forEach(run::warn);
        }
        return tally;
    }

    private Runnable process(int source, PointBatch batch, Target cloud, @Nullable Target rejects, Tally tally) {
        double[] span = Extent.range(batch.time, batch.size);
        double[] ownTimes = times.onNavigation(source, batch);
        double[] poseTimes =
                rigid == null ? ownTimes : rigid.poseTimes(ownTimes, batch.size, scanNumbers(source, batch));
        PointBatch rejected = rejects == null ? null : new PointBatch(batch.size, batch.recordLength);
        Uncovered missed = georeferencer.apply(batch, poseTimes, rejected);
        frame.fromWorld().accept(batch);
        prepareTimes(cloud, source, batch);
        Extent extent = Extent.of(batch);
        Runnable append = cloud.writer().encode(source, batch, extent);
        return () -> {
            append.run();
            tally.written().add(extent);
            tally.uncovered().add(missed);
            tally.scanTimes()[0] = Math.min(tally.scanTimes()[0], span[0]);
            tally.scanTimes()[1] = Math.max(tally.scanTimes()[1], span[1]);
            if (rejects != null && rejected != null && rejected.size > 0) {
                prepareTimes(rejects, source, rejected);
                rejects.writer().encode(source, rejected).run();
            }
        };
    }

    private void prepareTimes(Target target, int source, PointBatch batch) {
        if (target.las()) {
            ScanTimes.toLas(times.link(source).from(), batch);
        }
    }

    private RigidScans findRigidScans() {
        RigidScans found = new RigidScans(georeferencer);
        scans.stream(
                "finding the scans",
                () -> true,
                (source, batch) ->
                        () -> found.observe(times.onNavigation(source, batch), batch.size, scanNumbers(source, batch)));
        return found;
    }

    private IntToLongFunction scanNumbers(int source, PointBatch batch) {
        Attribute id = scans.headers().get(source).layout().find(AttributeNames.POINT_SOURCE_ID);
        return i -> ((long) source << 32) + (id == null ? 0 : (int) id.get(batch.records, i * batch.recordLength));
    }
}
