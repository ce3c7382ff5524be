package org.leadline.tools;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.leadline.geometry.LeadlineException;

/** One run of a batch model: everything is checked, and then whatever is not up to date is run. */
final class BatchRun {
    private final Run run;
    private final BatchModel model;
    private final boolean overwrite;
    private final boolean force;
    private final BatchManifest manifest;
    private final BatchReport report;
    private final String build = BuildId.version() + "+" + BuildId.code();
    private final List<Map<String, Object>> steps = new ArrayList<>();

    BatchRun(Run run, BatchModel model, boolean force) {
        this.run = run;
        this.model = model;
        this.force = force;
        overwrite = run.get(Tool.OVERWRITE);
        manifest = new BatchManifest(model, new Checksums(run::progress), overwrite);
        report = new BatchReport(run, model);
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
                run.say(job.name() + ": " + status);
                run.say("  " + job.asCommand());
                describe(job, status).put("parameters", job.parameters());
            }
        }
        run.figure("steps", steps);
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
                manifest.keepOnly(steps.stream()
                        .map(step -> String.valueOf(step.get("name")))
                        .toList());
                status = BatchRecord.DONE;
            } finally {
                saveManifest(status, journal);
            }
        }
        run.say("Manifest: " + manifest.path());
        run.figure("steps", steps);
        run.figure("manifest", manifest.path().toString());
        report.write();
        report.sayDeliveries();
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
            report.recall(job, earlier);
        }
        List<Path> outputs =
                record.outputs().keySet().stream().map(model.folder()::resolve).toList();
        record.warnings().forEach(warning -> run.warn(job.name() + ": " + warning));
        run.say(job.name() + (earlier == null ? ":" : " (up to date):"));
        record.summary().forEach(line -> run.say("  " + line));
        run.wrote(outputs);
        describe(job, earlier == null ? BatchRecord.DONE : "up to date")
                .put(
                        "result",
                        new Result(record.figures(), record.summary(), outputs, record.warnings(), true, List.of())
                                .toMap());
    }

    private BatchRecord execute(BatchJob job, BatchRecord starting, BatchPlan plan, BatchJournal journal) {
        Monitor monitor = new Monitor() {
            @Override
            public void progress(String task, double fraction) {
                run.progress(job.name() + ": " + task, fraction);
            }

            @Override
            public void warning(String message) {
                run.warn(job.name() + ": " + message);
            }
        };
        monitor.progress("starting", 0);
        journal.append(starting);
        BatchRecord record = starting.failed("cancelled");
        try {
            Result result = job.step()
                    .tool()
                    .run(
                            job.arguments(),
                            monitor,
                            file -> !plan.isProtected(file) && manifest.mayReplace(file, job),
                            new Run.Batch(model.title(), report.wantsPictures(), report.steps()));
            // Its outputs are in place: should this run end now, they must still count as the model's.
            record = starting;
            record = starting.done(manifest.sumsOf(result.outputs()), result);
            report.add(job, record, result.isTrusted(), result.pictures());
            if (!result.isTrusted()) {
                manifest.put(record);
                report.write();
                throw new LeadlineException("its result is not fit for use, so the later steps were not run.\n"
                        + String.join("\n", result.summary()));
            }
            return record;
        } catch (LeadlineException e) {
            record = starting.failed(String.valueOf(e.getMessage()));
            throw new LeadlineException(
                    model.path() + ", step " + job.name() + ": " + e.getMessage()
                            + (steps.isEmpty()
                                    ? ""
                                    : "\nThe results of the earlier steps are kept, and the next run goes on from here."),
                    e);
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
                job.step().tool().name(),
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
        figures.put("tool", job.step().tool().name());
        figures.put("status", status);
        steps.add(figures);
        return figures;
    }
}
