package org.leadline.tools.internal.batch;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.leadline.formats.internal.Formats;
import org.leadline.formats.internal.io.JsonText;
import org.leadline.formats.internal.io.OutputFile;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.internal.Text;
import org.leadline.tools.internal.framework.BuildId;
import org.leadline.tools.internal.framework.Checksums;
import org.leadline.tools.internal.framework.Named;
import org.leadline.tools.internal.framework.Option;
import org.leadline.tools.internal.framework.Run;
import org.leadline.tools.internal.framework.ToolDefinition;
import org.leadline.tools.internal.report.Picture;
import org.leadline.tools.internal.report.Report;
import org.leadline.tools.internal.report.ReportPage;
import org.leadline.tools.internal.report.Section;

/** Assembles what a client gets: the files, a report, metadata and checksums. */
public final class DeliverTool extends ToolDefinition {
    static final String NAME = "deliver";

    private static final String REPORT_FILE = DeliveryFiles.REPORT;
    private static final String METADATA = DeliveryFiles.METADATA;
    private static final String SUMS = DeliveryFiles.SUMS;
    private static final Option<String> FILES = Option.inputFiles(
                    "files", "What to deliver: files, globs, or folders, which keep their names.")
            .required();
    private static final Option<Path> OUT =
            Option.outputFolder("out", "The delivery folder.").required();
    private static final Option<Named<String>> META = Option.repeated(
            "meta",
            "NAME=TEXT",
            "A line of the metadata, such as client=Harbour Board. Repeat it for each.",
            DeliverTool::parseMeta);

    private final ToolDefinition info;

    /** With the tool that describes a cloud. */
    public DeliverTool(ToolDefinition info) {
        super(
                NAME,
                "Assemble a delivery folder: the files, a report, metadata and checksums.",
                "It copies the files, and adds " + REPORT_FILE + ", " + METADATA + " and " + SUMS
                        + ", which sha256sum -c checks. As a step of a batch model, its report and metadata cover"
                        + " all the steps before it.",
                "leadline deliver --files cloud.laz depth.tif mount.json --out delivery",
                List.of(FILES, OUT, META));
        this.info = info;
    }

    @Override
    protected void execute(Run run) {
        Path out = run.get(OUT);
        DeliveryFiles given = new DeliveryFiles(run.arguments.all(FILES), out, run.workspace);
        Map<String, Path> files = given.byName;
        Stream<String> names = Stream.concat(files.keySet().stream(), DeliveryFiles.OWN.stream());
        run.workspace.checkOutputs(names.map(out::resolve).toList());
        List<Path> others = given.supersedeEarlier();
        if (!others.isEmpty()) {
            run.warn(out + " also holds " + Text.count(others.size(), "file") + " that this delivery does not list,"
                    + " such as " + out.relativize(others.get(0)) + ". Remove what the client should not get.");
        }
        if (!given.rivalTiles().isEmpty()) {
            run.warn("the delivery holds one tile in several formats, as " + String.join(" and ", given.rivalTiles())
                    + ". Remove those of an earlier export, unless the client is to get both.");
        }
        Map<String, String> sums = new LinkedHashMap<>();
        List<Map<String, Object>> described = new ArrayList<>();
        List<List<String>> rows = new ArrayList<>(List.of(List.of("File", "Bytes", "Holds")));
        files.forEach((name, file) -> {
            OutputFile copy = run.outputs().create(out.resolve(name));
            sums.put(name, Checksums.sha256(file, (bytes, done) -> {
                copy.append(bytes);
                run.report.progress("copying " + name, done);
            }));
            Map<String, Object> entry = new LinkedHashMap<>(Map.of("name", name));
            entry.put("bytes", copy.size());
            entry.put("sha256", sums.get(name));
            String holds = Formats.isBinaryCloud(file) ? describeCloud(run, file, entry) : "";
            rows.add(List.of(name, Long.toString(copy.size()), holds));
            described.add(entry);
        });
        Map<String, String> meta = new LinkedHashMap<>();
        run.arguments
                .all(META)
                .forEach(line -> meta.merge(line.name(), line.value(), (first, second) -> first + "; " + second));
        run.figure("folder", out.toString());
        run.figure("files", List.copyOf(files.keySet()));
        run.say(Text.count(files.size(), "file") + " delivered to " + out + ", with " + REPORT_FILE + ", " + METADATA
                + " and " + SUMS);
        meta.forEach((name, text) -> run.say(name + ": " + text));
        run.report.keepPictures();
        run.report.show(() -> List.of(Picture.table("The files", rows)));
        List<Section> steps = Stream.concat(run.batch.steps().stream(), Stream.of(run.section()))
                .toList();
        String title = "Leadline delivery: " + BatchJob.absolute(out).getFileName();
        sums.put(REPORT_FILE, write(run, REPORT_FILE, ReportPage.of(title, steps, BuildId.version())));
        sums.put(METADATA, write(run, METADATA, JsonText.of(metadata(run, meta, described))));
        StringBuilder list = new StringBuilder();
        sums.forEach((name, sum) -> list.append(sum + "  " + name + "\n"));
        write(run, SUMS, list.toString());
    }

    private static Named<String> parseMeta(String text) {
        String[] parts = text.split("=", 2);
        if (parts.length < 2 || parts[0].isBlank() || parts[1].isBlank()) {
            throw new IllegalArgumentException("NAME=TEXT");
        }
        return new Named<>(parts[0].strip(), parts[1].strip());
    }

    private String describeCloud(Run run, Path file, Map<String, Object> entry) {
        try {
            Report found = new Report((task, done) -> {}, run::warn);
            info.run(info.check(Map.of("file", file, "drop-invalid", true), Path.of("")), found, null);
            Stream.of("format", "points", "min", "max", "time_min", "time_max", "axes", "origin", "epsg", "attributes")
                    .filter(found.figures()::containsKey)
                    .forEach(key -> entry.put(key, found.figures().get(key)));
            return entry.get("format") + ", " + Text.count((Long) entry.getOrDefault("points", 0L), "point") + "\n"
                    + found.summary().get(1).replaceFirst("frame +", "");
        } catch (LeadlineException e) {
            run.report.distrust("a cloud of the delivery cannot be read: " + e.getMessage());
            return "cannot be read";
        }
    }

    private static Map<String, Object> metadata(Run run, Map<String, String> meta, List<Map<String, Object>> files) {
        Map<String, Object> json = new LinkedHashMap<>(Map.of("format", 1));
        json.put("software", "Leadline " + BuildId.version());
        json.put("created", Instant.now().truncatedTo(ChronoUnit.SECONDS).toString());
        json.put("meta", meta);
        json.put("files", files);
        json.put("steps", run.batch.steps().stream().map(DeliverTool::toJson).toList());
        return json;
    }

    private static Map<String, Object> toJson(Section step) {
        Map<String, Object> json = new TreeMap<>(Map.of("name", step.name(), "tool", step.tool()));
        json.putAll(Map.of("parameters", step.parameters(), "result", step.figures(), "warnings", step.warnings()));
        return json;
    }

    /** Returns its checksum. */
    private static String write(Run run, String name, String text) {
        run.outputs().create(run.get(OUT).resolve(name)).append(text);
        return HexFormat.of().formatHex(Checksums.newDigest().digest(text.getBytes(StandardCharsets.UTF_8)));
    }
}
