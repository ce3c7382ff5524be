package org.leadline.tools.internal.input;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.Formats;
import org.leadline.formats.internal.cloud.CloudHeader;
import org.leadline.formats.internal.cloud.CloudReader;
import org.leadline.formats.internal.cloud.ReadOptions;
import org.leadline.formats.internal.cloud.TimeDetails;
import org.leadline.formats.internal.table.Table;
import org.leadline.formats.internal.time.TimeScale;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.PointBatch;
import org.leadline.geometry.internal.Text;
import org.leadline.geometry.internal.numeric.Quantiles;
import org.leadline.pdal.internal.PdalCloud;
import org.leadline.products.internal.PointStream;
import org.leadline.tools.internal.framework.OrderedWork;
import org.leadline.tools.internal.report.Report;

/** The clouds that a tool reads, streamed in order and decoded on all cores, as often as it needs. */
public final class CloudInput implements PointStream {
    private static final int FIRST_POINTS = 101;

    private final Report report;
    private final boolean dropsInvalid;
    private final Table.Naming columns;
    private final List<CloudHeader> headers = new ArrayList<>();
    private final Map<Path, PdalCloud> readByPdal;
    private @Nullable Split split;
    private ScanChoices choices;
    private SweepStarts starts = SweepStarts.NONE;
    private long dropped;

    /** Opens every file once, so that a bad one is found before any work is done. */
    CloudInput(
            List<Path> files,
            Map<Path, PdalCloud> readByPdal,
            Table.Naming columns,
            boolean dropsInvalid,
            ReadOptions.Role role,
            Report report) {
        choices = new ScanChoices(role, Map.of(), false);
        this.readByPdal = readByPdal;
        this.columns = columns;
        this.dropsInvalid = dropsInvalid;
        this.report = report;
        for (Path file : files) {
            try (CloudReader reader = open(file, options())) {
                headers.add(reader.header());
                reader.header().warnings().forEach(report::warn);
            }
        }
    }

    /** Reads the scans so from now on. */
    CloudInput following(ScanChoices settled, SweepStarts sweeps) {
        choices = settled;
        starts = sweeps;
        return this;
    }

    public ScanChoices choices() {
        return choices;
    }

    /** What is known of the times that a cloud's points are given. */
    TimeScale timeScale(CloudHeader header) {
        return choices.role() == ReadOptions.Role.SWEEP ? starts.scale() : TimeDetails.of(header);
    }

    /** For a cluster's task, which reads only these chunks of its one cloud. */
    public void restrictTo(@Nullable Split share) {
        split = share;
    }

    public boolean isWhole() {
        return split == null;
    }

    @Override
    public List<CloudHeader> headers() {
        return headers;
    }

    /** For messages: the file, or how many there are. */
    public String name() {
        return headers.get(0).path()
                + (headers.size() == 1 ? "" : " with " + Text.count(headers.size() - 1, "other file"));
    }

    /** A time from the start of a cloud, which a few zeros do not upset; zero where it has no points. */
    public double firstTime(CloudHeader header) {
        PointBatch batch = firstPoints(header);
        return batch.size == 0 ? 0 : Quantiles.upper(Arrays.stream(batch.time, 0, batch.size), 0.5);
    }

    /** The first batch of a cloud that holds any. */
    public PointBatch firstPoints(CloudHeader header) {
        PointBatch[] first = {new PointBatch(0, 0)};
        readWhile(header, batch -> {
            first[0] = batch;
            return batch.size == 0;
        });
        return first[0];
    }

    /** Hands over one cloud's batches, on the calling thread, for as long as more are wanted. */
    void readWhile(CloudHeader header, Predicate<PointBatch> wantsMore) {
        try (CloudReader reader = open(header.path(), options())) {
            CloudReader.Chunk chunk = reader.next();
            while (chunk != null && wantsMore.test(chunk.decode())) {
                chunk = reader.next();
            }
        }
    }

    /** A place at the start of a cloud, which a few strays do not upset; null where it has no points. */
    public @Nullable Vector3 firstPlace(CloudHeader header) {
        List<Vector3> first = new ArrayList<>();
        try (CloudReader reader = open(header.path(), options())) {
            while (first.size() < FIRST_POINTS) {
                CloudReader.Chunk chunk = reader.next();
                if (chunk == null) {
                    break;
                }
                PointBatch batch = chunk.decode();
                for (int i = 0; i < batch.size && first.size() < FIRST_POINTS; i++) {
                    first.add(new Vector3(batch.x[i], batch.y[i], batch.z[i]));
                }
            }
        }
        first.sort(Comparator.comparingDouble(Vector3::x));
        return first.isEmpty() ? null : first.get((first.size() - 1) / 2);
    }

    /** The invalid points that the last pass left out. */
    public long dropped() {
        return dropped;
    }

    /** Hands over every batch, in order and on the calling thread. */
    public void forEach(String task, Consumer<PointBatch> action) {
        forEach(task, (batch, source) -> action.accept(batch));
    }

    public void forEach(String task, ObjIntConsumer<PointBatch> action) {
        stream(task, () -> true, (source, batch) -> () -> action.accept(batch, source));
    }

    @Override
    public void stream(String task, BooleanSupplier mayRunAhead, Stage stage) {
        if (split != null) {
            streamSplit(split, stage);
            return;
        }
        ReadOptions options = options();
        double[] sizes = headers.stream()
                .mapToDouble(header -> 1.0 + (double) header.path().toFile().length())
                .toArray();
        double total = Arrays.stream(sizes).sum();
        double done = 0;
        try (OrderedWork work = new OrderedWork()) {
            for (int i = 0; i < headers.size(); i++) {
                int source = i;
                try (CloudReader reader = open(headers.get(i).path(), options)) {
                    for (CloudReader.Chunk next = reader.next(); next != null; next = reader.next()) {
                        CloudReader.Chunk chunk = next;
                        boolean ahead = mayRunAhead.getAsBoolean();
                        work.submit(chunk.bytes(), () -> stage.process(source, chunk.decode()));
                        if (!ahead) {
                            work.drain();
                        }
                        report.progress(task, (done + sizes[i] * reader.progress()) / total);
                    }
                }
                done += sizes[i];
            }
            work.drain();
        }
        countDropped(options.dropped());
    }

    /** On the calling thread, since a cluster gives each core a task of its own. */
    private void streamSplit(Split share, Stage stage) {
        ReadOptions options = options();
        try (CloudReader reader = open(headers.get(0).path(), options)) {
            share.select(reader);
            for (CloudReader.Chunk chunk = reader.next(); chunk != null; chunk = reader.next()) {
                stage.process(0, chunk.decode()).run();
                report.progress("reading", reader.progress());
            }
        }
        dropped = options.dropped();
    }

    /** In order, and each of about so many points where its file can be cut. */
    public List<Split> splits(long points) {
        List<Split> splits = new ArrayList<>();
        for (int source = 0; source < headers.size(); source++) {
            try (CloudReader reader = open(headers.get(source).path(), options())) {
                splits.addAll(Split.of(source, reader.chunkStarts(), points));
            }
        }
        return splits;
    }

    /** Records what a whole pass left out. */
    public void countDropped(long points) {
        dropped = points;
        String empty = choices.role() == ReadOptions.Role.CLOUD ? "" : " with no return";
        String invalid = dropsInvalid ? " with a coordinate or time that is not a number" : "";
        if (dropped > 0) {
            report.warn(name() + ": " + Text.count(dropped, "point") + empty
                    + (empty.isEmpty() || invalid.isEmpty() ? "" : " or") + invalid + " left out.");
        }
    }

    private CloudReader open(Path file, ReadOptions options) {
        PdalCloud cloud = readByPdal.get(file);
        CloudReader reader = cloud == null ? Formats.openCloud(file, options) : cloud.open(options);
        return options.role == ReadOptions.Role.CLOUD
                ? reader
                : new ScanReader(reader, options, choices, starts.of(file));
    }

    private ReadOptions options() {
        return new ReadOptions(columns, dropsInvalid, choices.role());
    }
}
