package org.leadline.tools.internal.batch;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.leadline.formats.internal.Formats;
import org.leadline.formats.internal.io.Companions;
import org.leadline.geometry.LeadlineException;
import org.leadline.pdal.internal.PdalCloud;
import org.leadline.tools.internal.crs.Crs;
import org.leadline.tools.internal.framework.FilePatterns;
import org.leadline.tools.internal.framework.Option;
import org.leadline.tools.internal.framework.ToolDefinition;

/**
 * Turns a model's steps into jobs, one step after the other, and checks that the jobs fit together. What an earlier
 * job will write counts as there, so a whole model can be planned before any of it has run.
 */
final class BatchPlan {
    private final BatchModel model;
    private final BatchManifest manifest;
    private final BatchNames names;
    private final boolean overwrite;
    private final Map<Path, BatchJob> writers = new LinkedHashMap<>();
    private final Map<Path, BatchJob> readers = new HashMap<>();
    private final List<Path> folders = new ArrayList<>();
    /** The jobs that write folders and have not run, so that their files are not known. */
    private final List<BatchJob> pending = new ArrayList<>();

    BatchPlan(BatchModel model, BatchManifest manifest, boolean overwrite) {
        this.model = model;
        this.manifest = manifest;
        this.overwrite = overwrite;
        names = model.names();
    }

    /** The jobs of the next step. */
    List<BatchJob> jobsOf(BatchModel.Step step) {
        try {
            List<BatchJob> jobs = new ArrayList<>();
            if (step.forEach().isEmpty()) {
                jobs.add(job(step.name(), step, names));
            }
            for (String item : items(step)) {
                jobs.add(job(step.name() + " " + item, step, names.withItem(item)));
            }
            jobs.forEach(this::check);
            names.defineStep(step, jobs);
            return jobs;
        } catch (LeadlineException e) {
            throw new LeadlineException(
                    model.path() + ", line " + step.line() + ", step " + step.name() + ": " + e.getMessage(), e);
        }
    }

    /** Takes note of all that a job has written, after which anything else of the model's in its folders is left over. */
    void finished(BatchJob job, List<Path> outputs) {
        pending.remove(job);
        outputs.forEach(file -> writers.putIfAbsent(BatchJob.absolute(file), job));
    }

    /** The files that a job reads, as far as they exist, by name. */
    List<Path> inputsOf(BatchJob job) {
        List<Path> files = new ArrayList<>();
        for (String pattern : job.inputPatterns()) {
            for (Path file : existing(pattern, job)) {
                files.add(file);
                files.addAll(Companions.of(file));
                files.addAll(job.parameters().containsKey("reader") ? PdalCloud.pipelineInputs(file) : List.of());
            }
        }
        return files.stream()
                .filter(Files::isRegularFile)
                .map(BatchJob::absolute)
                .distinct()
                .toList();
    }

    boolean isWrittenBefore(Path file, BatchJob job) {
        return !writers.getOrDefault(BatchJob.absolute(file), job).equals(job);
    }

    /** Whether a file is the model or its record. */
    boolean isProtected(Path file) {
        Path path = BatchJob.absolute(file);
        return path.equals(BatchJob.absolute(model.path())) || manifest.isOwnFile(path);
    }

    private BatchJob job(String name, BatchModel.Step step, BatchNames known) {
        Map<String, Object> values = new LinkedHashMap<>();
        step.values().forEach((key, texts) -> values.put(key, known.expand(texts)));
        if (overwrite) {
            values.put(ToolDefinition.OVERWRITE.name, true);
        }
        return new BatchJob(name, step, step.tool().check(values, model.folder()));
    }

    private List<String> items(BatchModel.Step step) {
        List<String> items = new ArrayList<>();
        for (String pattern : names.expand(step.forEach())) {
            Stream<Path> found = Stream.concat(existing(pattern).stream().map(BatchJob::absolute), planned(pattern));
            List<Path> files =
                    found.distinct().sorted(FilePatterns.COUNTING_ORDER).toList();
            files.forEach(file -> items.add(manifest.nameOf(file)));
            if (files.isEmpty() && mayComeWithAFolder(pattern)) {
                // Its files are not known until the earlier step has run. This stand-in lets the parameters be checked.
                items.add(pattern.replaceAll("\\[[^]]*]|\\{[^}]*}|[*?]+", "_"));
            } else if (files.isEmpty()) {
                throw new LeadlineException(
                        "no file matches for-each: " + pattern + ". Paths are relative to the model's file.");
            }
        }
        return items.stream().distinct().toList();
    }

    private List<Path> existing(String pattern, BatchJob job) {
        return withoutOwn(pattern, found(pattern, job));
    }

    private List<Path> existing(String pattern) {
        return withoutOwn(pattern, FilePatterns.find(model.folder(), pattern));
    }

    /** A delivery takes a folder whole. */
    private List<Path> found(String pattern, BatchJob job) {
        Path root = BatchJob.absolute(FilePatterns.fixedPart(model.folder(), pattern));
        return job.isDelivery() && Files.isDirectory(root) && !FilePatterns.isGlob(model.folder(), pattern)
                ? DeliveryFiles.inFolder(
                        root, job.paths(Option.Kind.OUTPUT_FOLDER).get(0))
                : FilePatterns.find(model.folder(), pattern);
    }

    // A folder or a glob must not take in what is left there from last time.
    private List<Path> withoutOwn(String pattern, List<Path> found) {
        if (found.size() == 1 && FilePatterns.namesOneFile(model.folder(), pattern)) {
            return found;
        }
        return found.stream()
                .filter(file -> !isProtected(file) && !isLeftOver(file))
                .toList();
    }

    /** Whether the model wrote a file once, and no job that is planned so far writes it now. */
    private boolean isLeftOver(Path file) {
        Path path = BatchJob.absolute(file);
        return manifest.stepThatWrote(path).isPresent()
                && !writers.containsKey(path)
                && pending.stream().noneMatch(job -> job.mayWrite(path));
    }

    private void refuseLeftOvers(String pattern, BatchJob job) {
        for (Path file : found(pattern, job)) {
            if (isLeftOver(file)
                    && (job.isDelivery() || Formats.hasCloudName(file))
                    && !FilePatterns.namesOneFile(model.folder(), pattern)) {
                throw new LeadlineException(pattern + " takes in " + manifest.nameOf(file) + ", which this model wrote"
                        + " before and no earlier step writes now. Delete it, or name a step's outputs as in"
                        + " ${STEP.out}.");
            }
        }
    }

    // A CRS takes seconds to look up, which a tool does only when it runs.
    private static void checkCoordinateSystems(BatchJob job) {
        for (Option<?> parameter : job.step().tool().options) {
            if (parameter.valueLabel.equals("EPSG:n") && job.arguments().find(parameter) instanceof Integer epsg) {
                Crs.of(epsg);
            }
        }
    }

    private Stream<Path> planned(String pattern) {
        return writers.keySet().stream().filter(FilePatterns.matcher(model.folder(), pattern));
    }

    private boolean mayComeWithAFolder(String pattern) {
        Path fixed = BatchJob.absolute(FilePatterns.fixedPart(model.folder(), pattern));
        return folders.stream().anyMatch(fixed::startsWith);
    }

    private void check(BatchJob job) {
        checkCoordinateSystems(job);
        for (String pattern : job.inputPatterns()) {
            refuseLeftOvers(pattern, job);
            List<Path> files = existing(pattern, job);
            if (files.isEmpty() && planned(pattern).findAny().isEmpty() && !mayComeWithAFolder(pattern)) {
                throw new LeadlineException(pattern
                        + " does not exist, and no earlier step writes it. Paths are relative to the model's file.");
            }
            files.forEach(file -> readers.putIfAbsent(BatchJob.absolute(file), job));
        }
        for (Path output : job.paths(Option.Kind.OUTPUT_FILE)) {
            String name = manifest.nameOf(output);
            BatchJob writer = writers.put(output, job);
            BatchJob reader = readers.get(output);
            if (writer != null) {
                throw new LeadlineException(name + " is also written by " + writer.name() + ". Give each output its own"
                        + " name" + (job.step().forEach().isEmpty() ? "." : ", as with ${item.stem}."));
            }
            if (reader != null || isProtected(output)) {
                throw new LeadlineException(
                        name + " is " + (reader == null ? "the model or its manifest" : "an input of " + reader.name())
                                + ", which is never replaced. Give the output another name.");
            }
        }
        if (folders.addAll(job.paths(Option.Kind.OUTPUT_FOLDER))) {
            pending.add(job);
        }
    }

    /** Refuses a job that would replace a file that this model did not write, or that was changed since. */
    void checkNothingIsLost(BatchJob job) {
        for (Path output : job.paths(Option.Kind.OUTPUT_FILE)) {
            if (Files.exists(output)
                    && !job.arguments().get(ToolDefinition.OVERWRITE)
                    && !manifest.mayReplace(output, job)) {
                throw new LeadlineException(model.path() + ", line "
                        + job.step().line() + ", step " + job.name() + ": " + manifest.nameOf(output)
                        + (manifest.stepThatWrote(output).isPresent()
                                ? " was changed after this model wrote it."
                                : " exists, and this model did not write it, going by " + manifest.path() + ".")
                        + " Pass --overwrite to replace it.");
            }
        }
    }
}
