package org.leadline.pdal.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.leadline.formats.internal.cloud.Attribute;
import org.leadline.formats.internal.cloud.AttributeNames;
import org.leadline.formats.internal.cloud.CloudFrame;
import org.leadline.formats.internal.cloud.CloudFrame.Axes;
import org.leadline.formats.internal.cloud.CloudHeader;
import org.leadline.formats.internal.cloud.CloudWriter;
import org.leadline.formats.internal.cloud.WriteOptions;
import org.leadline.formats.internal.fields.Field;
import org.leadline.formats.internal.fields.FieldWriter;
import org.leadline.formats.internal.io.OutputFile;
import org.leadline.formats.internal.io.Outputs;
import org.leadline.formats.internal.time.TimeScale;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.internal.Extent;
import org.leadline.geometry.internal.PointBatch;
import org.leadline.geometry.internal.scratch.ScratchFolder;

/**
 * A cloud for one of PDAL's writers. The bindings take no points, so they go through a temporary PLY file of doubles,
 * and what PDAL makes of it joins the run's outputs only once PDAL has ended well.
 */
public final class PdalOutput implements AutoCloseable {
    private static final String STEM = "cloud";
    private static final Set<String> E57_ATTRIBUTES =
            Set.of("intensity", "red", "green", "blue", "classification", "NormalX", "NormalY", "NormalZ");
    private static final double DEGREES_PER_METRE = 1e-5;

    private final Pdal pdal;
    private final Outputs outputs;
    private final Path target;
    private final Map<String, String> given;
    private final String suffix;
    private final String kind;
    private final ScratchFolder scratch = new ScratchFolder("leadline-pdal-", Pdal::noRoom);
    private final Outputs staging = new Outputs(path -> {});
    private volatile boolean hasFractionalIntensity;

    /** The writer's options are those {@code given}, over defaults that keep the cloud's precision. */
    public PdalOutput(Pdal pdal, Outputs outputs, Path target, Map<String, String> given) {
        this.pdal = pdal;
        this.outputs = outputs;
        this.target = target;
        this.given = given;
        suffix = String.valueOf(target.getFileName()).replaceFirst("(?s)^.*?((\\.copc\\.laz|\\.\\w+)?)$", "$1");
        kind = given.getOrDefault("type", suffix).toLowerCase(Locale.ROOT).replaceFirst("^(writers)?\\.", "");
    }

    /** Starts the cloud, or starts it afresh, once it is known that PDAL has the writer. */
    public CloudWriter create(List<CloudHeader> sources, WriteOptions options) {
        run(Worker.Task.CHECK, List.of(Map.of("type", "readers.faux"), writer(Map.of())));
        Path ply = scratch.folder().resolve("points.ply");
        DimensionPly dialect = new DimensionPly(kind.equals("e57") ? Dimensions.E57_TIME : Dimensions.GPS_TIME);
        FieldWriter points = new FieldWriter(staging.create(ply), dialect, sources, options);
        Extent extent = new Extent();
        return new CloudWriter() {
            @Override
            public Runnable encode(int source, PointBatch batch) {
                Extent part = Extent.of(batch);
                Attribute intensity = sources.get(source).layout().find(AttributeNames.INTENSITY);
                for (int i = 0; intensity != null && !hasFractionalIntensity && i < batch.size; i++) {
                    if (intensity.get(batch.records, i * batch.recordLength) % 1 != 0) {
                        hasFractionalIntensity = true;
                    }
                }
                Runnable append = points.encode(source, batch);
                return () -> {
                    append.run();
                    extent.add(part);
                };
            }

            @Override
            public boolean isSettled() {
                return true;
            }

            @Override
            public List<String> finish() {
                List<String> warnings = new ArrayList<>(points.finish());
                staging.commit();
                run(
                        Worker.Task.EXECUTE,
                        List.of(reader(ply, options.frame()), writer(defaults(sources, options, extent))));
                collect();
                warnings.addAll(losses(sources, options.frame()));
                return warnings;
            }
        };
    }

    private void run(Worker.Task task, List<?> stages) {
        try {
            pdal.run(
                    task, stages, Files.createDirectories(scratch.folder().resolve("out")), scratch, "write " + target);
        } catch (IOException e) {
            throw Pdal.noRoom(e);
        }
    }

    private static Map<String, ?> reader(Path ply, CloudFrame frame) {
        Map<String, Object> reader =
                new LinkedHashMap<>(Map.of("type", "readers.ply", "filename", Stages.literal(ply)));
        if (frame.epsg() != 0 || !frame.wkt().isEmpty()) {
            reader.put("override_srs", frame.wkt().isEmpty() ? "EPSG:" + frame.epsg() : frame.compoundWkt());
        }
        return reader;
    }

    private Map<String, ?> writer(Map<String, ?> defaults) {
        Map<String, Object> writer = new LinkedHashMap<>(defaults);
        writer.putAll(given);
        writer.put("filename", STEM + suffix);
        return writer;
    }

    // Left to itself PDAL writes E57 as floats, LAS in centimetres and text in millimetres.
    private Map<String, ?> defaults(List<CloudHeader> sources, WriteOptions options, Extent extent) {
        return switch (kind) {
            case "e57" -> Map.of("double_precision", true, "extra_dims", Dimensions.E57_TIME + "=double");
            case "las", "laz" -> lasDefaults(sources, options, extent);
            case "ply" -> Map.of("storage_mode", "little endian");
            case "csv", "txt", "text" -> Map.of("precision", 9);
            default -> Map.of();
        };
    }

    private static Map<String, ?> lasDefaults(List<CloudHeader> sources, WriteOptions options, Extent extent) {
        Map<String, Object> las = new LinkedHashMap<>();
        for (int axis = 0; axis < 3; axis++) {
            boolean degrees = options.frame().axes() == Axes.GEOGRAPHIC && axis < 2;
            las.put("scale_" + "xyz".charAt(axis), options.step() * (degrees ? DEGREES_PER_METRE : 1));
            // A whole number, where PDAL's own offset would move every point off the step's grid.
            las.put("offset_" + "xyz".charAt(axis), Math.round((extent.min(axis) + extent.max(axis)) / 2));
        }
        List<String> names = attributes(sources);
        int colour = names.contains("red") ? 1 : 0;
        las.put("minor_version", options.las12() ? 2 : 4);
        las.put("dataformat_id", options.las12() ? 1 + 2 * colour : names.contains("nir") ? 8 : 6 + colour);
        las.put("extra_dims", "all");
        boolean adjusted =
                extent.count() > 0 && Math.max(extent.endTime(), -extent.startTime()) > 2 * TimeScale.WEEK_SECONDS;
        las.put("global_encoding", adjusted ? 1 : 0);
        return las;
    }

    private List<String> losses(List<CloudHeader> sources, CloudFrame frame) {
        List<String> warnings = new ArrayList<>();
        boolean las = kind.matches("la[sz]");
        boolean hasDefaults = las || kind.matches("e57|ply|csv|txt|text");
        if (frame.isLocal() || (hasDefaults && !las && frame.axes() != Axes.UNSPECIFIED)) {
            warnings.add("PDAL does not record in " + target + " that X, Y, Z are " + frame.describe()
                    + ". Pass that on with the file.");
        }
        if (!hasDefaults) {
            warnings.add(target + " has the precision and the attributes that PDAL's writer chose, which may be 32-bit"
                    + " floats. Check it, and set the writer with --writer-option.");
        }
        if (kind.equals("e57")) {
            List<String> extra = List.of(given.getOrDefault("extra_dims", "").split("\\s*[=,]\\s*", -1));
            List<String> lost = attributes(sources).stream()
                    .filter(name -> !E57_ATTRIBUTES.contains(name) && !extra.contains(Dimensions.forAttribute(name)))
                    .toList();
            if (!lost.isEmpty()) {
                warnings.add("PDAL's E57 writer leaves " + String.join(", ", lost) + " out of " + target
                        + ". LAS and PLY keep every attribute.");
            }
            if (hasFractionalIntensity) {
                warnings.add("PDAL's E57 writer keeps only the whole part of each intensity in " + target + ".");
            }
        }
        return warnings;
    }

    private static List<String> attributes(List<CloudHeader> sources) {
        return sources.stream()
                .flatMap(source -> source.layout().names().stream())
                .distinct()
                .toList();
    }

    /** Takes every file that the writer made, since some formats have several. */
    private void collect() {
        String name = String.valueOf(target.getFileName());
        String stem = name.substring(0, name.length() - suffix.length());
        try (Stream<Path> listed = Files.list(scratch.folder().resolve("out"))) {
            List<Path> files = listed.sorted().toList();
            if (files.isEmpty()) {
                throw new LeadlineException("PDAL wrote no file for " + target + ". Check that there are points, and"
                        + " the writer's type.");
            }
            for (Path file : files) {
                String made = String.valueOf(file.getFileName());
                OutputFile copy = outputs.create(
                        target.resolveSibling(made.startsWith(STEM) ? stem + made.substring(STEM.length()) : made));
                try (InputStream bytes = Files.newInputStream(file)) {
                    for (byte[] part = bytes.readNBytes(1 << 20); part.length > 0; part = bytes.readNBytes(1 << 20)) {
                        copy.append(part);
                    }
                }
            }
        } catch (IOException e) {
            throw Pdal.noRoom(e);
        }
    }

    @Override
    public void close() {
        staging.close();
        scratch.close();
    }

    /** PLY whose properties have the names of PDAL's dimensions. */
    private record DimensionPly(String time) implements FieldWriter.Dialect {
        @Override
        public boolean hasLongIntegers() {
            return false;
        }

        @Override
        public String header(List<String> comments, List<Field> fields, long points) {
            // The first comment keeps the header's length the same whatever the count.
            StringBuilder header = new StringBuilder("ply\nformat binary_little_endian 1.0\ncomment " + comments.get(0)
                    + "\nelement vertex " + points + "\n");
            for (Field field : fields) {
                String name = field.name().equals("time") ? time : Dimensions.forAttribute(field.name());
                header.append("property " + Dimensions.typeName(field.type()) + " " + name + "\n");
            }
            return header + "end_header\n";
        }
    }
}
