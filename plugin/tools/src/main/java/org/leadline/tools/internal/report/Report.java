package org.leadline.tools.internal.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.ObjDoubleConsumer;
import java.util.function.Supplier;

/** What a run has to tell: its progress, warnings, figures, summary and pictures. */
public final class Report {
    private final ObjDoubleConsumer<String> progress;
    private final Consumer<String> listener;
    private final Map<String, Object> figures = new LinkedHashMap<>();
    private final List<String> summary = new ArrayList<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final List<Map<?, ?>> pictures = new ArrayList<>();
    private boolean wantsPictures;
    private boolean trusted = true;

    /** The listener hears each warning as soon as it is known. */
    public Report(ObjDoubleConsumer<String> progress, Consumer<String> listener) {
        this.progress = progress;
        this.listener = listener;
    }

    /** Progress that ends a tool's run once that is cancelled. */
    public static ObjDoubleConsumer<String> cancellable(
            String tool, BooleanSupplier isCancelled, ObjDoubleConsumer<String> progress) {
        return (task, fraction) -> {
            if (isCancelled.getAsBoolean()) {
                throw new CancellationException(tool + " was cancelled.");
            }
            progress.accept(task, fraction);
        };
    }

    /** A result as one JSON object. */
    public static Map<String, Object> toJson(Map<String, Object> figures, List<Path> outputs, List<String> warnings) {
        Map<String, Object> all = new LinkedHashMap<>(figures);
        all.put("outputs", outputs.stream().map(Path::toString).toList());
        all.put("warnings", warnings);
        return all;
    }

    /** The run ends here if it was cancelled. */
    public void progress(String task, double fraction) {
        progress.accept(task, fraction);
    }

    /** A number, a boolean, text, or a list or map of those. */
    public void figure(String key, Object value) {
        figures.put(key, value);
    }

    public void say(String line) {
        summary.add(line);
    }

    public void warn(String message) {
        if (warnings.add(message)) {
            listener.accept(message);
        }
    }

    /** Warns that the result must not be used. Its outputs are still written, for inspection. */
    public void distrust(String message) {
        trusted = false;
        warn(message);
    }

    public void keepPictures() {
        wantsPictures = true;
    }

    public boolean wantsPictures() {
        return wantsPictures;
    }

    /** Adds pictures, if they are kept. No result is lost for the sake of a picture. */
    public void show(Supplier<List<Picture>> source) {
        try {
            if (wantsPictures) {
                source.get().forEach(picture -> pictures.add(picture.toJson()));
            }
        } catch (CancellationException e) {
            throw e;
        } catch (RuntimeException e) {
            warn("a picture of the report could not be drawn (" + e + ").");
        }
    }

    public Map<String, Object> figures() {
        return Collections.unmodifiableMap(figures);
    }

    public List<String> summary() {
        return List.copyOf(summary);
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    public List<Map<?, ?>> pictures() {
        return pictures;
    }

    public boolean isTrusted() {
        return trusted;
    }

    public Section section(String tool, String method, Map<String, Object> parameters) {
        return new Section(tool, tool, method, parameters, figures, summary(), warnings(), trusted, pictures);
    }
}
