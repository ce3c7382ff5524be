package org.leadline.tools.internal.batch;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.leadline.formats.internal.io.Json;
import org.leadline.tools.internal.framework.Checksums;
import org.leadline.tools.internal.report.Report;
import org.leadline.tools.internal.report.Section;

/**
 * What the manifest keeps of one job.
 *
 * @param status "running", "done" or "failed"
 * @param build the version and the code that ran it
 * @param started the instant, in ISO form
 */
record BatchRecord(
        String name,
        String step,
        String tool,
        String status,
        String build,
        String started,
        Map<String, Object> parameters,
        Map<String, Checksums.Sum> inputs,
        Map<String, Checksums.Sum> outputs,
        Map<String, Object> figures,
        List<String> summary,
        List<String> warnings) {
    static final String RUNNING = "running";
    static final String DONE = "done";
    static final String FAILED = "failed";

    static BatchRecord parse(Json json) {
        return new BatchRecord(
                json.get("name").text(),
                json.get("step").text(),
                json.get("tool").text(),
                json.get("status").text(),
                json.get("build").text(),
                json.get("started").text(),
                json.get("parameters").toMap(),
                parseSums(json.get("inputs")),
                parseSums(json.get("outputs")),
                json.get("figures").toMap(),
                json.get("summary").items().stream().map(Json::text).toList(),
                json.get("warnings").items().stream().map(Json::text).toList());
    }

    BatchRecord done(Map<String, Checksums.Sum> written, Report result) {
        return ended(DONE, written, result.figures(), result.summary(), result.warnings());
    }

    /** The error takes the summary's place. */
    BatchRecord failed(String error) {
        return ended(FAILED, Map.of(), Map.of(), List.of(error), List.of());
    }

    private BatchRecord ended(
            String how,
            Map<String, Checksums.Sum> written,
            Map<String, Object> found,
            List<String> said,
            List<String> warned) {
        return new BatchRecord(name, step, tool, how, build, started, parameters, inputs, written, found, said, warned);
    }

    Section section(String method, boolean trusted, List<Map<?, ?>> pictures) {
        return new Section(name, tool, method, parameters, figures, summary, warnings, trusted, pictures);
    }

    Map<String, Object> toJson() {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("name", name);
        json.put("step", step);
        json.put("tool", tool);
        json.put("status", status);
        json.put("build", build);
        json.put("started", started);
        json.put("parameters", parameters);
        json.put("inputs", toJson(inputs));
        json.put("outputs", toJson(outputs));
        json.put("figures", figures);
        json.put("summary", summary);
        json.put("warnings", warnings);
        return json;
    }

    static Map<String, Object> toJson(String path, Checksums.Sum sum) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("path", path);
        json.put("sha256", sum.sha256());
        json.put("bytes", sum.bytes());
        json.put("stamp", sum.stamp());
        return json;
    }

    private static List<Map<String, Object>> toJson(Map<String, Checksums.Sum> files) {
        return files.entrySet().stream()
                .map(file -> toJson(file.getKey(), file.getValue()))
                .toList();
    }

    static Checksums.Sum parseSum(Json file) {
        long bytes = (long) file.get("bytes").number();
        return new Checksums.Sum(
                file.get("sha256").text(), bytes, file.get("stamp").text());
    }

    private static Map<String, Checksums.Sum> parseSums(Json files) {
        Map<String, Checksums.Sum> sums = new LinkedHashMap<>();
        files.items().forEach(file -> sums.put(file.get("path").text(), parseSum(file)));
        return sums;
    }
}
