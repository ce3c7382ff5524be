package org.leadline.geotools;

import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.geotools.api.util.ProgressListener;
import org.geotools.data.util.NullProgressListener;
import org.geotools.process.Process;
import org.geotools.process.ProcessException;
import org.geotools.util.SimpleInternationalString;
import org.jspecify.annotations.Nullable;
import org.leadline.geometry.LeadlineException;
import org.leadline.tools.Monitor;
import org.leadline.tools.Result;
import org.leadline.tools.Tool;

/** Runs a tool for GeoTools. */
record ToolProcess(Tool tool) implements Process {

    /** Null if it was cancelled, as {@link Process} lays down. */
    @Override
    public @Nullable Map<String, Object> execute(Map<String, Object> input, @Nullable ProgressListener given) {
        ProgressListener listener = given == null ? new NullProgressListener() : given;
        if (listener.isCanceled()) {
            return null;
        }
        Monitor monitor = new Relay(listener, LeadlineProcessFactory.NAMESPACE + ":" + tool.name());
        listener.started();
        try {
            Result result = tool.run(ProcessInputs.convert(input), Path.of(""), monitor);
            Map<String, Object> results = ProcessResults.of(result, monitor::warning);
            listener.progress(100);
            listener.complete();
            return results;
        } catch (CancellationException e) {
            return null;
        } catch (LeadlineException e) {
            // An executor cancels by interrupting, which fails whatever file is being read.
            if (monitor.isCancelled()) {
                return null;
            }
            listener.exceptionOccurred(e);
            throw new ProcessException(e.getMessage(), e);
        }
    }

    private record Relay(ProgressListener listener, String source) implements Monitor {
        @Override
        public void progress(String task, double fraction) {
            if (!task.equals(String.valueOf(listener.getTask()))) {
                listener.setTask(new SimpleInternationalString(task));
            }
            listener.progress((float) (100 * fraction));
        }

        @Override
        public void warning(String message) {
            listener.warningOccurred(source, "", message);
        }

        @Override
        public boolean isCancelled() {
            return listener.isCanceled() || Thread.currentThread().isInterrupted();
        }
    }
}
