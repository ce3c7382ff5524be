package org.leadline.tools;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.leadline.formats.internal.Clouds;
import org.leadline.formats.internal.cloud.CloudHeader;
import org.leadline.formats.internal.cloud.CloudReader;
import org.leadline.formats.internal.cloud.ReadOptions;
import org.leadline.formats.internal.table.Table;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.internal.PointBatch;
import org.leadline.geometry.internal.Text;
import org.leadline.pdal.internal.Pdal;
import org.leadline.pdal.internal.PdalCloud;

/** The clouds that a tool reads, streamed in order and decoded on all cores, as often as it needs. */
final class CloudInput {
    static final Parameter<String> SCAN = Parameter.inputFiles(
                    "scan", "The scans, in the sensor's frame: files, a folder or a glob.")
            .required();
    static final Parameter<List<String>> SCAN_COLUMNS = Parameter.names(
            "scan-columns",
            "A text scan's columns, or the fields of PLY or PCD, where their names are missing or unusual, as in"
                    + " time,x,y,z,-,intensity. A - leaves"
                    + " one out.");
    static final Parameter<Boolean> DROP_INVALID = Parameter.flag(
            "drop-invalid",
            "Count and leave out points whose coordinates or time are NaN, in place of stopping at the first.");

    static final Parameter<String> READER = Parameter.choice(
                    "reader",
                    "What reads clouds and SBETs. With pdal an input may be any format that your PDAL knows, or a"
                            + " pipeline (.json). Text tables and logs are always read by Leadline.",
                    "builtin",
                    "pdal")
            .orElse("builtin");

    /** Works on a batch on any thread, and returns what must then be done in the batches' order. */
    interface Stage {
        Runnable process(int source, PointBatch batch);
    }

    private final Run run;
    private final Table.Naming columns;
    private final List<CloudHeader> headers = new ArrayList<>();
    private final Map<Path, PdalCloud> readByPdal = new HashMap<>();
    private long dropped;

    /** Opens every file once, so that a bad one is found before any work is done. */
    CloudInput(Run run, List<Path> files, Parameter<List<String>> columns) {
        this.run = run;
        this.columns = NavigationInput.naming(run, columns);
        Pdal pdal = usesPdal(run) ? pdal(run) : null;
        for (Path file : files) {
            if (pdal == null) {
                refusePdalInput(file);
            } else if (!Clouds.hasTextExtension(file)) {
                PdalCloud.pipelineInputs(file).forEach(run::protect);
                PdalCloud cloud = new PdalCloud(pdal, file);
                run.whenClosed(cloud::close);
                readByPdal.put(file, cloud);
            }
            try (CloudReader reader = open(file, options())) {
                headers.add(reader.header());
                reader.header().warnings().forEach(run::warn);
            }
        }
    }

    static boolean usesPdal(Run run) {
        return run.get(READER).equals("pdal");
    }

    static Pdal pdal(Run run) {
        return new Pdal(run::warn, () -> run.progress("running PDAL", 0));
    }

    /** The built-in readers would take such a file for a bad table. */
    static void refusePdalInput(Path file) {
        if (PdalCloud.needsPdal(file)) {
            throw new LeadlineException(file + " can be read only through PDAL. Add " + READER.flag() + " pdal.");
        }
    }

    /** The clouds that a parameter names; from a folder, those that the reader knows. */
    static List<Path> files(Run run, Parameter<String> parameter) {
        return run.files(
                parameter, file -> Clouds.hasCloudExtension(file) || (usesPdal(run) && Pdal.hasOwnExtension(file)));
    }

    /** The files of {@link #SCAN}, which must have times. */
    static CloudInput scans(Run run) {
        return scans(run, files(run, SCAN));
    }

    static CloudInput scans(Run run, List<Path> files) {
        CloudInput scans = new CloudInput(run, files, SCAN_COLUMNS);
        for (CloudHeader header : scans.headers) {
            if (!header.hasTime()) {
                throw new LeadlineException(
                        header.path() + " (" + header.format() + ") has no time for its points, so they cannot be"
                                + " matched to the navigation. Export the scan with its times (in LAS, point format"
                                + " 1, 3 or above),"
                                + " or name its time column or field with " + SCAN_COLUMNS.flag() + ".");
            }
            if (header.frame().isLocal() || header.frame().epsg() != 0) {
                run.warn(header.path() + " says that it is already georeferenced ("
                        + header.frame().describe() + "), but its points are taken to be in the sensor's frame.");
            }
        }
        return scans;
    }

    List<CloudHeader> headers() {
        return headers;
    }

    /** For messages: the file, or how many there are. */
    String name() {
        return headers.get(0).path()
                + (headers.size() == 1 ? "" : " with " + Text.count(headers.size() - 1, "other file"));
    }

    /** A time from the start of a cloud, which a few zeros do not upset; zero where it has no points. */
    double firstTime(CloudHeader header) {
        try (CloudReader reader = open(header.path(), options())) {
            for (CloudReader.Chunk chunk = reader.next(); chunk != null; chunk = reader.next()) {
                PointBatch batch = chunk.decode();
                if (batch.size > 0) {
                    return Arrays.stream(batch.time, 0, batch.size)
                            .sorted()
                            .skip(batch.size / 2)
                            .findFirst()
                            .orElseThrow();
                }
            }
            return 0;
        }
    }

    /** The invalid points that the last pass left out. */
    long dropped() {
        return dropped;
    }

    /** Hands over every batch, in order and on the calling thread. */
    void forEach(String task, Consumer<PointBatch> action) {
        stream(task, () -> true, (source, batch) -> () -> action.accept(batch));
    }

    /** Runs a stage on every batch: one batch at a time until {@code mayRunAhead}, then on all cores. */
    void stream(String task, BooleanSupplier mayRunAhead, Stage stage) {
        if (run.split != null) {
            streamSplit(run.split, stage);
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
                        run.progress(task, (done + sizes[i] * reader.progress()) / total);
                    }
                }
                done += sizes[i];
            }
            work.drain();
        }
        countDropped(options.dropped());
    }

    /** On the calling thread, since a cluster gives each core a task of its own. */
    private void streamSplit(Split split, Stage stage) {
        ReadOptions options = options();
        try (CloudReader reader = open(headers.get(0).path(), options)) {
            split.select(reader);
            for (CloudReader.Chunk chunk = reader.next(); chunk != null; chunk = reader.next()) {
                stage.process(0, chunk.decode()).run();
                run.progress("reading", reader.progress());
            }
        }
        dropped = options.dropped();
    }

    /** In order, and each of about so many points where its file can be cut. */
    List<Split> splits(long points) {
        List<Split> splits = new ArrayList<>();
        for (int source = 0; source < headers.size(); source++) {
            try (CloudReader reader = open(headers.get(source).path(), options())) {
                splits.addAll(Split.of(source, reader.chunkStarts(), points));
            }
        }
        return splits;
    }

    /** Records what a whole pass left out. */
    void countDropped(long points) {
        dropped = points;
        if (dropped > 0) {
            run.warn(name() + ": " + Text.count(dropped, "point")
                    + " with a coordinate or time that is not a number left out.");
        }
    }

    private CloudReader open(Path file, ReadOptions options) {
        PdalCloud cloud = readByPdal.get(file);
        return cloud == null ? Clouds.open(file, options) : cloud.open(options);
    }

    private ReadOptions options() {
        return new ReadOptions(columns, run.get(DROP_INVALID));
    }
}
