package org.leadline.tools.internal.georeference;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.Formats;
import org.leadline.formats.internal.cloud.Attribute;
import org.leadline.formats.internal.cloud.AttributeNames;
import org.leadline.formats.internal.cloud.CloudFrame;
import org.leadline.formats.internal.cloud.CloudWriter;
import org.leadline.geometry.internal.Extent;
import org.leadline.geometry.internal.PointBatch;
import org.leadline.methods.internal.georeference.Georeferencer;
import org.leadline.methods.internal.georeference.RigidScans;
import org.leadline.methods.internal.georeference.Uncovered;
import org.leadline.tools.internal.input.ScanTimes;
import org.leadline.tools.internal.output.PointSigmas;
import org.leadline.tools.internal.report.Previews;

/** Streams scans through a georeferencer into a cloud and its rejects. */
final class GeoreferenceJob {
    /**
     * What was written and left out.
     *
     * @param scanTimes the scans' earliest and latest time, as their files have them
     */
    record Tally(Extent written, Uncovered uncovered, double[] scanTimes, int rigidScans) implements Serializable {
        static Tally empty(int rigidScans) {
            double[] noTimes = {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
            return new Tally(new Extent(), new Uncovered(), noTimes, rigidScans);
        }

        void add(Extent points, Uncovered missed, double[] span) {
            written.add(points);
            uncovered.add(missed);
            scanTimes[0] = Math.min(scanTimes[0], span[0]);
            scanTimes[1] = Math.max(scanTimes[1], span[1]);
        }
    }

    private record Target(CloudWriter writer, boolean las) {}

    private final Georeferencing setup;
    private final ScanTimes times;
    private final Georeferencer georeferencer;
    private final @Nullable RigidScans rigid;

    GeoreferenceJob(Georeferencing setup) {
        this.setup = setup;
        times = setup.times();
        georeferencer = new Georeferencer(setup.navigation().track(), setup.mount());
        rigid = setup.isRigid() ? findRigidScans() : null;
    }

    /** To the cloud, and to its rejects if they are named. */
    Tally write(List<Path> files) {
        CloudFrame frame = setup.frame().frame();
        CloudWriter writer = setup.output().create(files.get(0), frame);
        Target cloud = new Target(
                Previews.showing(setup.report(), writer, frame, setup.scans().name()),
                Formats.LAS.isNamedBy(files.get(0)));
        Target rejects = files.size() == 1
                ? null
                : new Target(
                        setup.output().create(files.get(1), CloudFrame.UNSPECIFIED),
                        Formats.LAS.isNamedBy(files.get(1)));
        Tally tally = Tally.empty(rigid == null ? 0 : rigid.count());
        PointSigmas sigmas = setup.sigmas();
        setup.scans().stream("georeferencing", writer::isSettled, (source, batch) -> {
            PointBatch points = sigmas == null ? batch : sigmas.addTo(source, batch, times.onNavigation(source, batch));
            return process(source, points, cloud, rejects, tally);
        });
        cloud.writer().finish().forEach(setup.report()::warn);
        if (rejects != null) {
            rejects.writer().finish().forEach(setup.report()::warn);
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
        setup.frame().fromWorld().accept(batch);
        prepareTimes(cloud, source, batch);
        Extent extent = Extent.of(batch);
        Runnable append = cloud.writer().encode(source, batch, extent);
        return () -> {
            append.run();
            tally.add(extent, missed, span);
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
        ObjIntConsumer<PointBatch> observer = (batch, source) ->
                found.observe(times.onNavigation(source, batch), batch.size, scanNumbers(source, batch));
        setup.scans().forEach("finding the scans", observer);
        return found;
    }

    private IntToLongFunction scanNumbers(int source, PointBatch batch) {
        Attribute id = setup.scans().headers().get(source).layout().find(AttributeNames.POINT_SOURCE_ID);
        return i -> ((long) source << 32) + (id == null ? 0 : (int) id.get(batch.records, i * batch.recordLength));
    }
}
