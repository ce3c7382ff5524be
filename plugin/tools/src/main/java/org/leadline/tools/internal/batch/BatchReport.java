package org.leadline.tools.internal.batch;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.io.InputFile;
import org.leadline.formats.internal.io.Json;
import org.leadline.formats.internal.io.JsonText;
import org.leadline.formats.internal.io.Outputs;
import org.leadline.geometry.LeadlineException;
import org.leadline.tools.internal.framework.BuildId;
import org.leadline.tools.internal.framework.Workspace;
import org.leadline.tools.internal.report.Report;
import org.leadline.tools.internal.report.ReportPage;
import org.leadline.tools.internal.report.Section;

/** The report of a whole batch. Each step's pictures are kept beside the manifest, for when the step is up to date. */
final class BatchReport {

    private final Report report;
    private final Workspace workspace;
    private final BatchModel model;
    private final @Nullable Path path;
    private final List<Section> steps = new ArrayList<>();

    BatchReport(BatchModel model, @Nullable Path path, Workspace workspace, Report report) {
        this.report = report;
        this.workspace = workspace;
        this.model = model;
        this.path = path;
        if (path != null && !isOwn(path)) {
            workspace.checkOutput(path);
        }
    }

    /** Whether a file is a report that a batch wrote, which is as much its own as the manifest. */
    static boolean isOwn(Path file) {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (InputFile page = InputFile.open(file)) {
            return new String(page.peek(ReportPage.BATCH_START.length()), StandardCharsets.UTF_8)
                    .equals(ReportPage.BATCH_START);
        }
    }

    /** A delivery has a report of its own. */
    boolean wantsPictures() {
        return path != null
                || model.steps().stream().anyMatch(step -> step.tool().name.equals(DeliverTool.NAME));
    }

    void sayDeliveries() {
        steps.stream()
                .filter(step -> step.tool().equals(DeliverTool.NAME))
                .forEach(step -> report.say("Delivery: " + step.figures().get("folder")));
    }

    List<Section> steps() {
        return List.copyOf(steps);
    }

    /** Of a step that has just run. */
    void add(BatchJob job, BatchRecord record, boolean trusted, List<Map<?, ?>> pictures) {
        if (!pictures.isEmpty()) {
            save(picturesOf(job), JsonText.of(Map.of("started", record.started(), "pictures", pictures)));
        }
        addSection(job, record, trusted, pictures);
    }

    /** Of a step that is up to date. It has no pictures if it ran without a report. */
    void recall(BatchJob job, BatchRecord record) {
        List<Map<?, ?>> pictures = new ArrayList<>();
        if (wantsPictures() && Files.isRegularFile(picturesOf(job))) {
            try {
                Json kept = Json.parseOwnRecord(
                        Files.readString(picturesOf(job)), picturesOf(job).toString());
                if (kept.get("started").text().equals(record.started())) {
                    kept.get("pictures").items().forEach(picture -> pictures.add(picture.toMap()));
                }
            } catch (IOException | LeadlineException e) {
                report.warn(job.name()
                        + ": its pictures cannot be read, so the report has none. --force makes them again.");
            }
        }
        addSection(job, record, true, pictures);
    }

    private void addSection(BatchJob job, BatchRecord record, boolean trusted, List<Map<?, ?>> pictures) {
        String method = job.step().tool().description;
        steps.add(record.section(method, trusted, pictures));
    }

    /** It is written at once, so that a run which then fails still has one. */
    void write() {
        if (path != null && !steps.isEmpty()) {
            save(path, ReportPage.of("Leadline: " + model.title(), steps, BuildId.version()));
            workspace.wrote(List.of(path));
            report.figure("report", path.toString());
            report.say("Report: " + path);
        }
    }

    private Path picturesOf(BatchJob job) {
        return model.manifest()
                .resolveSibling("." + model.manifest().getFileName() + ".pictures")
                .resolve(HexFormat.of().toHexDigits(job.name().hashCode()) + ".json");
    }

    /** At once, whatever becomes of the run. */
    static void save(Path file, String text) {
        try (Outputs outputs = new Outputs(target -> {})) {
            outputs.create(file).append(text);
            outputs.commit();
        }
    }
}
