package org.leadline.geotools;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.geotools.api.data.Parameter;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.leadline.tools.Result;
import org.leadline.tools.internal.front.FileKind;
import org.leadline.tools.internal.front.Wording;

/** What every process returns. */
final class ProcessResults {
    private ProcessResults() {}

    static Map<String, Parameter<?>> describe() {
        Map<String, Parameter<?>> described = new LinkedHashMap<>();
        for (Parameter<?> result : List.<Parameter<?>>of(
                result("figures", Map.class, 1, 1, "What was measured, by the keys that --json prints."),
                result("summary", String.class, 1, 1, "The result in words."),
                result("warnings", String.class, 0, Integer.MAX_VALUE, "What the run warned of."),
                result("outputs", File.class, 0, Integer.MAX_VALUE, "The files that were written."),
                result("layers", Map.class, 1, 1, "The layers of every cloud and track written, by name."),
                result("layer", SimpleFeatureCollection.class, 0, 1, "The first cloud written, or else track."))) {
            described.put(result.key, result);
        }
        return described;
    }

    private static <T> Parameter<T> result(String key, Class<T> type, int least, int most, String description) {
        return ProcessInputs.parameter(key, type, description, least, most, null, Map.of());
    }

    static Map<String, Object> of(Result result, Consumer<String> warn) {
        List<String> warnings = new ArrayList<>(result.warnings());
        Map<String, SimpleFeatureCollection> layers = new LinkedHashMap<>();
        Map<FileKind, SimpleFeatureCollection> firsts = new HashMap<>();
        for (Path output : result.outputs()) {
            FileKind content = FileKind.certain(output);
            if (content == null) {
                continue;
            }
            try {
                LeadlineDataStore store = new LeadlineDataStore(StoreParameters.file(Map.of("file", output)));
                for (String name : store.getTypeNames()) {
                    SimpleFeatureCollection features =
                            store.getFeatureSource(name).getFeatures();
                    layers.put(Wording.unusedName(name, layers.keySet()), features);
                    firsts.putIfAbsent(content, features);
                }
            } catch (IOException e) {
                String warning = output + " was written, but gives no layer: " + e.getMessage();
                warnings.add(warning);
                warn.accept(warning);
            }
        }
        Map<String, Object> results = new LinkedHashMap<>();
        results.put("figures", result.figures());
        results.put("summary", String.join("\n", result.summary()));
        results.put("warnings", warnings);
        results.put("outputs", result.outputs().stream().map(Path::toFile).toList());
        results.put("layers", layers);
        SimpleFeatureCollection first = firsts.getOrDefault(FileKind.CLOUD, firsts.get(FileKind.TRACK));
        if (first != null) {
            results.put("layer", first);
        }
        return results;
    }
}
