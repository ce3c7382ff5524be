package org.leadline.hortonmachine.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import oms3.annotations.Description;
import oms3.annotations.Out;
import org.hortonmachine.gears.libs.exceptions.ModelsUserCancelException;
import org.hortonmachine.gears.libs.modules.HMModel;
import org.jspecify.annotations.Nullable;
import org.leadline.geometry.LeadlineException;
import org.leadline.tools.Parameter;
import org.leadline.tools.Result;
import org.leadline.tools.Tool;
import org.leadline.tools.Tools;
import org.leadline.tools.UsageException;
import org.leadline.tools.internal.front.PrjFiles;

/** Runs a tool on a generated model's fields. Construction does nothing: the host makes every model as it starts. */
public abstract class ToolModel extends HMModel {
    private static final int LAS_POINT_FORMAT_OFFSET = 104;
    private static final int LAST_FORMAT_OF_HOST = 3;
    private static final long HEAP_STEP_MB = 500;

    /** What the last run found and wrote; null before a run and after one that failed. */
    @Description("The figures, outputs and warnings of the run.")
    @Out
    public @Nullable Result result;

    protected ToolModel() {}

    /** Takes the model's fields in the order of the tool's parameters. */
    protected final void runTool(String name, @Nullable Object... fields) {
        result = null;
        checkCancel();
        Tool tool = Tools.named(name);
        Map<String, Object> values = new HashMap<>();
        for (int i = 0; i < fields.length; i++) {
            Parameter<?> parameter = tool.parameters().get(i);
            values.put(parameter.name(), FieldValues.toValue(parameter, fields[i]));
        }
        HostMonitor monitor = new HostMonitor(pm);
        Result finished;
        try {
            finished = tool.run(values, Path.of(""), monitor);
        } catch (CancellationException e) {
            throw new ModelsUserCancelException();
        } catch (LeadlineException e) {
            throw forConsole(e, Runtime.getRuntime().maxMemory() >> 20);
        }
        monitor.endTask();
        result = finished;
        finished.summary().forEach(pm::message);
        boolean overwrite = "true".equals(String.valueOf(values.get("overwrite")));
        finished.outputs().forEach(file -> PrjFiles.writeBeside(file, overwrite, monitor::warning));
        finished.outputs().stream()
                .filter(ToolModel::isLasBeyondHost)
                .forEach(file -> monitor.warning(file + " is LAS 1.4, which Leadline reads and HortonMachine does not."
                        + " LeadlineExport converts it."));
    }

    protected static @Nullable String toField(@Nullable Object value) {
        return FieldValues.toField(value);
    }

    /** Without a cause or a stack trace, which Groovy would print, and with the host's way to more memory. */
    static LeadlineException forConsole(LeadlineException failure, long heapMegabytes) {
        String message = String.valueOf(failure.getMessage());
        if (Stream.<Throwable>iterate(failure, cause -> cause != null, Throwable::getCause)
                .anyMatch(OutOfMemoryError.class::isInstance)) {
            long advised = HEAP_STEP_MB * (4 * heapMegabytes / HEAP_STEP_MB + 1);
            message = message.replaceFirst(" Give Java more, as with \\S+", "") + " Set \"Heap [MB]\" in the Spatial"
                    + " Toolbox to " + advised + " or more, or start a script's Java with -Xmx" + advised + "m.";
        }
        LeadlineException plain =
                failure instanceof UsageException ? new UsageException(message) : new LeadlineException(message);
        plain.setStackTrace(new StackTraceElement[0]);
        return plain;
    }

    // The host's reader gives no error on these: it finds no points.
    private static boolean isLasBeyondHost(Path file) {
        if (!file.toString().toLowerCase(Locale.ROOT).endsWith(".las")) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            in.skipNBytes(LAS_POINT_FORMAT_OFFSET);
            return in.read() > LAST_FORMAT_OF_HOST;
        } catch (IOException e) {
            return false;
        }
    }
}
