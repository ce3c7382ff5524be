package org.leadline.tools.internal.batch;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.io.FileErrors;
import org.leadline.formats.internal.io.Json;
import org.leadline.formats.internal.io.JsonText;
import org.leadline.geometry.LeadlineException;
import org.leadline.tools.internal.framework.BuildId;
import org.leadline.tools.internal.framework.Checksums;

/** What a model's runs have read and written. Paths in it are relative to the model, so a project can be moved. */
final class BatchManifest {
    private static final int FORMAT = 1;
    // The coarsest step in which file systems keep times.
    private static final long CLOCK_SLACK_MILLIS = 2000;

    private record Written(String step, Checksums.Sum sum) {}

    private final BatchModel model;
    private final Path path;
    private final Path folder;
    private final Checksums checksums;
    private final Map<String, BatchRecord> records = new LinkedHashMap<>();
    private final Map<String, Written> written = new LinkedHashMap<>();

    BatchManifest(BatchModel model, Checksums checksums, boolean overwrite) {
        this.model = model;
        this.checksums = checksums;
        path = model.manifest();
        folder = BatchJob.absolute(model.folder());
        try {
            if (Files.exists(path)) {
                load();
            }
        } catch (LeadlineException e) {
            if (!overwrite || !Files.isRegularFile(path)) {
                throw new LeadlineException(
                        path + " is not a manifest that can be read (" + e.getMessage()
                                + ") Delete it, name another under \"manifest:\", or pass --overwrite.",
                        e);
            }
        }
        BatchJournal.replay(journalPath(), this::put);
    }

    Path path() {
        return path;
    }

    Path journalPath() {
        return path.resolveSibling("." + path.getFileName() + ".journal");
    }

    boolean isOwnFile(Path absolute) {
        return absolute.equals(BatchJob.absolute(path)) || absolute.equals(BatchJob.absolute(journalPath()));
    }

    /** Relative to the model where it is under the model's folder, and always with forward slashes. */
    String nameOf(Path file) {
        Path absolute = BatchJob.absolute(file);
        return (absolute.startsWith(folder) ? folder.relativize(absolute) : absolute)
                .toString()
                .replace(File.separatorChar, '/');
    }

    Map<String, Checksums.Sum> sumsOf(List<Path> files) {
        Map<String, Checksums.Sum> sums = new LinkedHashMap<>();
        files.forEach(file -> sums.put(nameOf(file), checksums.of(file)));
        return sums;
    }

    Optional<String> stepThatWrote(Path file) {
        return Optional.ofNullable(written.get(nameOf(file))).map(Written::step);
    }

    /** Whether a file is as this model wrote it, or was finished by this job just as its run was killed. */
    boolean mayReplace(Path file, BatchJob job) {
        Written earlier = written.get(nameOf(file));
        if (earlier != null && checksums.matches(file, earlier.sum())) {
            return true;
        }
        BatchRecord last = records.get(job.name());
        try {
            return last != null
                    && last.status().equals(BatchRecord.RUNNING)
                    && last.parameters().equals(job.parameters())
                    && job.mayWrite(file)
                    && file.toFile().lastModified()
                            >= Instant.parse(last.started()).toEpochMilli() - CLOCK_SLACK_MILLIS;
        } catch (DateTimeParseException e) {
            return false;
        }
    }

    /** The record of an earlier run that this one would only repeat, or null. */
    @Nullable
    BatchRecord upToDate(BatchRecord wanted) {
        BatchRecord last = records.get(wanted.name());
        boolean same = last != null
                && last.status().equals(BatchRecord.DONE)
                && last.tool().equals(wanted.tool())
                && last.build().equals(wanted.build())
                && last.parameters().equals(wanted.parameters())
                && contents(last.inputs()).equals(contents(wanted.inputs()))
                && last.outputs().entrySet().stream()
                        .allMatch(output -> checksums.matches(folder.resolve(output.getKey()), output.getValue()));
        return same ? last : null;
    }

    void put(BatchRecord record) {
        records.put(record.name(), record);
        record.inputs().forEach((name, sum) -> checksums.remember(folder.resolve(name), sum));
        record.outputs().forEach((name, sum) -> {
            checksums.remember(folder.resolve(name), sum);
            written.put(name, new Written(record.step(), sum));
        });
    }

    /** Forgets the jobs that a complete run no longer had. */
    void keepOnly(Collection<String> jobs) {
        Map<String, BatchRecord> all = new LinkedHashMap<>(records);
        records.clear();
        jobs.forEach(job -> records.put(job, all.get(job)));
    }

    void save(String status) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("format", FORMAT);
        json.put("status", status);
        json.put("finished", Instant.now().toString());
        json.put("leadline", BuildId.version());
        json.put("java", System.getProperty("java.version"));
        json.put("model", BatchRecord.toJson(nameOf(model.path()), checksums.of(model.path())));
        json.put("variables", model.variables());
        json.put("steps", records.values().stream().map(BatchRecord::toJson).toList());
        json.put("earlier_outputs", earlierOutputs());
        BatchReport.save(path, JsonText.of(json));
    }

    // Files of other parameters or of a step that has since failed. They are still the model's to replace.
    private List<Map<String, Object>> earlierOutputs() {
        Map<String, Written> earlier = new LinkedHashMap<>(written);
        records.values()
                .forEach(record -> earlier.keySet().removeAll(record.outputs().keySet()));
        List<Map<String, Object>> files = new ArrayList<>();
        earlier.forEach((name, file) -> {
            if (Files.exists(folder.resolve(name))) {
                Map<String, Object> json = BatchRecord.toJson(name, file.sum());
                json.put("step", file.step());
                files.add(json);
            }
        });
        return files;
    }

    private void load() {
        Json json;
        try {
            json = Json.parseOwnRecord(Files.readString(path), path.toString());
        } catch (IOException e) {
            throw FileErrors.reading(path, e);
        }
        json.requireFormatUpTo(FORMAT);
        for (Json file : json.get("earlier_outputs").items()) {
            written.put(file.get("path").text(), new Written(file.get("step").text(), BatchRecord.parseSum(file)));
        }
        json.get("steps").items().forEach(step -> put(BatchRecord.parse(step)));
    }

    private static List<String> contents(Map<String, Checksums.Sum> files) {
        return files.entrySet().stream()
                .map(file -> file.getKey() + " " + file.getValue().sha256())
                .toList();
    }
}
