package org.leadline.tools.internal.framework;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.leadline.tools.internal.report.Report;

/**
 * Runs jobs on all cores, and what each returns on the submitting thread in the order of submission. The jobs in
 * flight are limited by their memory, so that many cores do not need a large heap.
 */
public final class OrderedWork implements AutoCloseable {
    private static final int JOBS_PER_THREAD = 4;
    // A job's input, points and output are together several times its stated size.
    private static final int HEAP_SHARE = 10;

    private record Job(long bytes, Future<Runnable> result) {}

    private final int threads = Runtime.getRuntime().availableProcessors();
    private final long budget = Runtime.getRuntime().maxMemory() / HEAP_SHARE;
    private final ExecutorService pool = Executors.newFixedThreadPool(threads, task -> {
        Thread thread = new Thread(task, "leadline-worker");
        thread.setDaemon(true);
        return thread;
    });
    private final Deque<Job> jobs = new ArrayDeque<>();
    private long bytesInFlight;

    /** Jobs count from 0, and each needs about so many {@code bytes}. */
    public static <T> void repeat(
            Report report, String task, int count, long bytes, IntFunction<T> job, Consumer<T> sink) {
        try (OrderedWork work = new OrderedWork()) {
            for (int i = 0; i < count; i++) {
                int number = i;
                work.submit(bytes, () -> {
                    T result = job.apply(number);
                    return () -> {
                        sink.accept(result);
                        report.progress(task, (number + 1.0) / count);
                    };
                });
            }
            work.drain();
        }
    }

    public void submit(long bytes, Callable<Runnable> job) {
        while (!jobs.isEmpty() && (jobs.size() >= JOBS_PER_THREAD * threads || bytesInFlight + bytes > budget)) {
            finishOldest();
        }
        jobs.add(new Job(bytes, pool.submit(job)));
        bytesInFlight += bytes;
    }

    public void drain() {
        while (!jobs.isEmpty()) {
            finishOldest();
        }
    }

    @Override
    public void close() {
        pool.shutdownNow();
    }

    private void finishOldest() {
        Job job = jobs.remove();
        bytesInFlight -= job.bytes();
        try {
            job.result().get().run();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("the run was interrupted.");
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException failure ? failure : new IllegalStateException(e);
        }
    }
}
