package org.leadline.tools;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.leadline.formats.internal.io.JsonText;

/** What a run found and wrote. */
public final class Result {
    private final Map<String, Object> figures;
    private final List<String> summary;
    private final List<Path> outputs;
    private final List<String> warnings;
    private final boolean trusted;
    private final List<Map<?, ?>> pictures;

    Result(
            Map<String, Object> figures,
            List<String> summary,
            List<Path> outputs,
            List<String> warnings,
            boolean trusted,
            List<Map<?, ?>> pictures) {
        this.pictures = pictures;
        this.trusted = trusted;
        this.figures = Collections.unmodifiableMap(new LinkedHashMap<>(figures));
        this.summary = List.copyOf(summary);
        this.outputs = List.copyOf(outputs);
        this.warnings = List.copyOf(warnings);
    }

    /** Numbers, booleans, text, and lists and maps of those, by their JSON keys. A key ends in its unit. */
    public Map<String, Object> figures() {
        return figures;
    }

    /** One figure that is a number. */
    public double number(String key) {
        if (figures.get(key) instanceof Number number) {
            return number.doubleValue();
        }
        throw new IllegalArgumentException("no number is called " + key + "; the figures are " + figures.keySet());
    }

    /** The result in words, line by line. */
    public List<String> summary() {
        return summary;
    }

    /** The files that were written. */
    public List<Path> outputs() {
        return outputs;
    }

    public List<String> warnings() {
        return warnings;
    }

    /** False where the tool finished but judged its own result unfit for use, as with a poor verdict. */
    public boolean isTrusted() {
        return trusted;
    }

    /** The figures, with "outputs" and "warnings", as one JSON object. */
    public String toJson() {
        return JsonText.of(toMap());
    }

    List<Map<?, ?>> pictures() {
        return pictures;
    }

    Map<String, Object> toMap() {
        Map<String, Object> all = new LinkedHashMap<>(figures);
        all.put("outputs", outputs.stream().map(Path::toString).toList());
        all.put("warnings", warnings);
        return all;
    }
}
