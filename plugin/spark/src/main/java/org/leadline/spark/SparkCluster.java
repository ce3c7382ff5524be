package org.leadline.spark;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkStageInfo;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.deploy.SparkHadoopUtil;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;
import org.leadline.geometry.LeadlineException;
import org.leadline.spark.internal.HadoopFiles;
import org.leadline.tools.Monitor;
import org.leadline.tools.Result;
import org.leadline.tools.Tool;
import org.leadline.tools.UsageException;
import org.leadline.tools.internal.framework.Cluster;

/** Spark as the tools' cluster. It is started only when there are tasks, so that a mistake is reported at once. */
final class SparkCluster implements Cluster, Monitor, AutoCloseable {
    static final String SPLIT_POINTS = "spark.leadline.splitPoints";

    // Tasks go in waves, since the driver holds a wave's navigation and results.
    private static final int TASKS_A_CORE = 8;
    private static final int SMALLEST_WAVE = 256;
    private static final int POLL_MILLISECONDS = 250;

    /** Bad input is a task's answer and not its failure, since trying again would not mend it. */
    private record Answer<T>(@Nullable T result, @Nullable LeadlineException refusal) implements Serializable {}

    private final SparkConf settings;
    private final Configuration hadoop;
    private final long splitPoints;
    private final Path folder;
    private Monitor monitor = Monitor.NONE;
    private @Nullable JavaSparkContext context;
    private @Nullable Broadcast<SerializableConfiguration> sharedHadoop;

    SparkCluster(SparkConf settings) {
        this.settings = settings;
        String points = settings.get(SPLIT_POINTS, "10000000");
        if (!points.matches("[1-9]\\d{0,17}")) {
            throw new UsageException(SPLIT_POINTS + " takes a whole number above zero, not \"" + points + "\".");
        }
        splitPoints = Long.parseLong(points);
        settings.setIfMissing("spark.app.name", "Leadline").setIfMissing("spark.ui.showConsoleProgress", "false");
        // Each task would otherwise start a LAZ thread for every core of its machine.
        settings.setIfMissing(
                "spark.executor.defaultJavaOptions",
                "-XX:ActiveProcessorCount=" + Math.max(2, settings.getInt("spark.task.cpus", 1)));
        if (settings.get("spark.master", "").startsWith("local")) {
            settings.setIfMissing("spark.driver.host", "127.0.0.1").setIfMissing("spark.ui.enabled", "false");
        }
        hadoop = SparkHadoopUtil.get().newConfiguration(settings);
        folder = HadoopFiles.workingFolder(hadoop);
    }

    Result run(Tool tool, Map<String, ?> values, Monitor watcher) {
        monitor = watcher;
        return tool.run(values, folder, this);
    }

    @Override
    public <T> void run(String name, int count, IntFunction<Cluster.Task<T>> tasks, ObjIntConsumer<T> results) {
        JavaSparkContext spark = context();
        Broadcast<SerializableConfiguration> files = Objects.requireNonNull(sharedHadoop);
        String start = folder.toString();
        spark.setJobDescription(name);
        for (int done = 0; done < count; ) {
            int size = Math.min(count - done, Math.max(SMALLEST_WAVE, TASKS_A_CORE * spark.defaultParallelism()));
            List<Cluster.Task<T>> wave =
                    IntStream.range(done, done + size).mapToObj(tasks).toList();
            JavaFutureAction<List<Answer<T>>> job = spark.parallelize(wave, size)
                    .map(task -> attempt(task, HadoopFiles.folder(files.value().value(), start)))
                    .collectAsync();
            for (Answer<T> answer : await(job, name, done, count)) {
                if (answer.refusal() != null) {
                    throw answer.refusal();
                }
                results.accept(Objects.requireNonNull(answer.result()), done++);
            }
        }
    }

    private static <T> Answer<T> attempt(Cluster.Task<T> task, Path folder) {
        try {
            return new Answer<>(task.run(folder, TaskContext.get()::isInterrupted), null);
        } catch (LeadlineException e) {
            if (e.getCause() instanceof IOException) {
                throw e;
            }
            return new Answer<>(null, e);
        }
    }

    private <T> T await(JavaFutureAction<T> job, String name, int done, int count) {
        while (!isCancelled()) {
            try {
                return job.get(POLL_MILLISECONDS, TimeUnit.MILLISECONDS);
            } catch (TimeoutException e) {
                progress(name, (double) (done + finishedTasks(job)) / count);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                break;
            } catch (ExecutionException e) {
                throw explained("Spark gave up " + name, e);
            }
        }
        job.cancel(true);
        throw new CancellationException(name + " was cancelled.");
    }

    private int finishedTasks(JavaFutureAction<?> job) {
        return job.jobIds().stream()
                .map(context().statusTracker()::getJobInfo)
                .filter(Objects::nonNull)
                .flatMap(info ->
                        Arrays.stream(info.stageIds()).mapToObj(context().statusTracker()::getStageInfo))
                .filter(Objects::nonNull)
                .mapToInt(SparkStageInfo::numCompletedTasks)
                .sum();
    }

    private static LeadlineException explained(String what, Throwable failure) {
        Throwable cause = failure;
        while (!(cause instanceof LeadlineException) && cause.getCause() != null) {
            cause = cause.getCause();
        }
        String reason = what + " (" + cause.toString().lines().findFirst().orElse("") + "). Nothing was written.";
        String advice = " Check the master's address, the executors' memory and Spark's logs.";
        return cause instanceof LeadlineException known ? known : new LeadlineException(reason + advice, failure);
    }

    private JavaSparkContext context() {
        if (context == null) {
            try {
                context = new JavaSparkContext(settings);
                sharedHadoop = context.broadcast(new SerializableConfiguration(hadoop));
            } catch (Exception e) { // Scala throws checked exceptions undeclared.
                throw explained("Spark did not start", e);
            }
        }
        return context;
    }

    @Override
    public long splitPoints() {
        return splitPoints;
    }

    @Override
    public void progress(String task, double fraction) {
        monitor.progress(task, fraction);
    }

    @Override
    public void warning(String message) {
        monitor.warning(message);
    }

    @Override
    public boolean isCancelled() {
        return monitor.isCancelled();
    }

    @Override
    public void close() {
        if (context != null) {
            context.close();
        }
    }
}
