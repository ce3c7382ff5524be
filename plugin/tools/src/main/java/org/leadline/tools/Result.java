package org.leadline.tools;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.leadline.formats.internal.io.JsonText;
import org.leadline.tools.internal.report.Report;

/** What a run found and wrote. */
public final class Result {
    private final Map<String, Object> figures;
    private final List<String> summary;
    private final List<Path> outputs;
    private final List<String> warnings;
    private final boolean trusted;

    Result(Report report, List<Path> outputs) {
        this.outputs = outputs;
        figures = report.figures();
        summary = report.summary();
        warnings = report.warnings();
        trusted = report.isTrusted();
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
        return JsonText.of(Report.toJson(figures, outputs, warnings));
    }
}
