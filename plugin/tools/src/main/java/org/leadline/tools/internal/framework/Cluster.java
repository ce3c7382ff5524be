package org.leadline.tools.internal.framework;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;

/** Many machines. A tool whose monitor is also one of these leaves the points to it. */
public interface Cluster {
    /** Work that may be run anywhere, more than once, and twice at the same time. */
    interface Task<T> extends Serializable {
        /**
         * Does the work.
         *
         * @param folder the run's folder as this machine reaches it, against which a path's text gives that path again
         */
        T run(Path folder, BooleanSupplier isCancelled);
    }

    /** About how many points a task should have. */
    long splitPoints();

    /**
     * Hands over the result of exactly one attempt at each task, in order and on the calling thread. A task's
     * {@link org.leadline.geometry.LeadlineException} is thrown here.
     */
    <T> void run(String name, int count, IntFunction<Task<T>> tasks, ObjIntConsumer<T> results);
}
