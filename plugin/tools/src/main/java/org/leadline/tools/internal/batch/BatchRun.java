package org.leadline.tools.internal.batch;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leadline.geometry.LeadlineException;
import org.leadline.tools.internal.framework.Batch;
import org.leadline.tools.internal.framework.BuildId;
import org.leadline.tools.internal.framework.Checksums;
import org.leadline.tools.internal.framework.Workspace;
import org.leadline.tools.internal.report.Report;

/** One run of a batch model: everything is checked, and then whatever is not up to date is run. */
final class BatchRun {
    private final Report report;
    private final Workspace workspace;
    private final BatchModel model;
    private final boolean overwrite;
    private final boolean force;
    private final BatchManifest manifest;
    private final BatchReport page;
    private final String build = BuildId.version() + "+" + BuildId.code();
    private final List<Map<String, Object>> steps = new ArrayList<>();

    BatchRun(
            BatchModel model,
            boolean overwrite,
            boolean force,
            @Nullable Path html,
            Workspace workspace,
            Report report) {
        this.report = report;
        this.workspace = workspace;
        this.model = model;
        this.force = force;
        this.overwrite = overwrite;
        manifest = new BatchManifest(model, new Checksums(report::progress), overwrite);
        page = new BatchReport(model, html, workspace, report);
    }

    /** Says what would run, and writes nothing. */
    void rehearse() {
        BatchPlan plan = new BatchPlan(model, manifest, overwrite);
        List<BatchJob> pending = new ArrayList<>();
        for (BatchModel.Step step : model.steps()) {
            for (BatchJob job : plan.jobsOf(step)) {
                plan.checkNothingIsLost(job);
                List<Path> inputs = plan.inputsOf(job);
                boolean waits = inputs.stream()
                        .anyMatch(input -> pending.stream().anyMatch(earlier -> earlier.mayWrite(input)));
                boolean skips = !waits && upToDate(starting(job, inputs)) != null;
                if (!skips) {
                    pending.add(job);
                }
                String status = skips ? "up to date" : "would run";
                report.say(job.name() + ": " + status);
                report.say("  " + job.asCommand());
                describe(job, status).put("parameters", job.parameters());
            }
        }
        report.figure("steps", steps);
    }

    void perform() {
        BatchPlan check = new BatchPlan(model, manifest, overwrite);
        model.steps().forEach(step -> check.jobsOf(step).forEach(check::checkNothingIsLost));
        try (BatchJournal journal = new BatchJournal(manifest.journalPath())) {
            String status = BatchRecord.FAILED;
            try {
                // Planned again as it goes, since an earlier step's folder may bring files that a glob matches.
                BatchPlan plan = new BatchPlan(model, manifest, overwrite);
                model.steps().forEach(step -> plan.jobsOf(step).forEach(job -> perform(job, plan, journal)));
                Stream<String> names = steps.stream().map(step -> String.valueOf(step.get("name")));
                manifest.keepOnly(names.toList());
                status = BatchRecord.DONE;
            } finally {
                saveManifest(status, journal);
            }
        }
        report.say("Manifest: " + manifest.path());
        report.figure("steps", steps);
        report.figure("manifest", manifest.path().toString());
        page.write();
        page.sayDeliveries();
    }

    private void saveManifest(String status, BatchJournal journal) {
        try {
            manifest.save(status);
            journal.delete();
        } catch (RuntimeException e) {
            // After a failure, the step's own error is the one to report; the journal keeps what was done.
            if (status.equals(BatchRecord.DONE)) {
                throw e;
            }
        }
    }

    private void perform(BatchJob job, BatchPlan plan, BatchJournal journal) {
        BatchRecord starting = starting(job, plan.inputsOf(job));
        BatchRecord earlier = upToDate(starting);
        BatchRecord record = earlier == null ? execute(job, starting, plan, journal) : earlier;
        if (earlier != null) {
            page.recall(job, earlier);
        }
        List<Path> outputs =
                record.outputs().keySet().stream().map(model.folder()::resolve).toList();
        record.warnings().forEach(warning -> report.warn(job.name() + ": " + warning));
        report.say(job.name() + (earlier == null ? ":" : " (up to date):"));
        record.summary().forEach(line -> report.say("  " + line));
        workspace.wrote(outputs);
        plan.finished(job, outputs);
        describe(job, earlier == null ? BatchRecord.DONE : "up to date")
                .put("result", Report.toJson(record.figures(), outputs, record.warnings()));
    }

    private BatchRecord execute(BatchJob job, BatchRecord starting, BatchPlan plan, BatchJournal journal) {
        Report result = new Report(
                (task, done) -> report.progress(job.name() + ": " + task, done),
                warning -> report.warn(job.name() + ": " + warning));
        result.progress("starting", 0);
        journal.append(starting);
        BatchRecord record = starting.failed("cancelled");
        try {
            Predicate<Path> earlier = file -> plan.isWrittenBefore(file, job);
            Predicate<Path> replaceable =
                    file -> !plan.isProtected(file) && !earlier.test(file) && manifest.mayReplace(file, job);
            Batch batch = new Batch(page.wantsPictures(), page.steps(), earlier);
            List<Path> outputs = job.step().tool().run(job.arguments(), result, replaceable, batch);
            // Its outputs are in place: should this run end now, they must still count as the model's.
            record = starting;
            record = starting.done(manifest.sumsOf(outputs), result);
            page.add(job, record, result.isTrusted(), result.pictures());
            if (!result.isTrusted()) {
                manifest.put(record);
                page.write();
                throw new LeadlineException("its result is not fit for use, so the later steps were not run.\n"
                        + String.join("\n", result.summary()));
            }
            return record;
        } catch (LeadlineException e) {
            record = starting.failed(String.valueOf(e.getMessage()));
            String kept = "\nThe results of the earlier steps are kept, and the next run goes on from here.";
            String problem = e.getMessage() + (steps.isEmpty() ? "" : kept);
            throw new LeadlineException(model.path() + ", step " + job.name() + ": " + problem, e);
        } finally {
            manifest.put(record);
            if (record.status().equals(BatchRecord.DONE)) {
                journal.append(record);
            }
        }
    }

    private BatchRecord starting(BatchJob job, List<Path> inputs) {
        return new BatchRecord(
                job.name(),
                job.step().name(),
                job.step().tool().name,
                BatchRecord.RUNNING,
                build,
                Instant.now().toString(),
                job.parameters(),
                manifest.sumsOf(inputs),
                Map.of(),
                Map.of(),
                List.of(),
                List.of());
    }

    private @Nullable BatchRecord upToDate(BatchRecord wanted) {
        return force ? null : manifest.upToDate(wanted);
    }

    private Map<String, Object> describe(BatchJob job, String status) {
        Map<String, Object> figures = new LinkedHashMap<>();
        figures.put("name", job.name());
        figures.put("tool", job.step().tool().name);
        figures.put("status", status);
        steps.add(figures);
        return figures;
    }
}
