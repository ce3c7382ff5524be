package org.leadline.geotools;

import java.io.File;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.net.URI;
import java.net.URL;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.geotools.api.data.FeatureSource;
import org.geotools.api.data.Parameter;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.feature.FeatureCollection;
import org.geotools.util.SimpleInternationalString;
import org.jspecify.annotations.Nullable;
import org.leadline.geometry.LeadlineException;
import org.leadline.tools.Tool;
import org.leadline.tools.internal.front.LayerFrame;

/** A tool's parameters as GeoTools describes them, and GeoTools' values as a tool takes them. */
final class ProcessInputs {
    private ProcessInputs() {}

    static Map<String, Parameter<?>> describe(Tool tool) {
        Map<String, Parameter<?>> described = new LinkedHashMap<>();
        for (org.leadline.tools.Parameter<?> parameter : tool.parameters()) {
            described.put(
                    parameter.name(),
                    switch (parameter.kind()) {
                        case INPUT_FILE, OUTPUT_FILE, OUTPUT_FOLDER -> describe(parameter, File.class, File::new, 1);
                        case INPUT_FILES -> describe(parameter, File.class, File::new, Integer.MAX_VALUE);
                        case TEXT, CHOICE -> describe(parameter, String.class, text -> text, 1);
                        case TEXTS -> describe(parameter, String.class, text -> text, Integer.MAX_VALUE);
                        case NUMBER -> describe(parameter, Double.class, Double::valueOf, 1);
                        case INTEGER -> describe(parameter, Long.class, Long::valueOf, 1);
                        case FLAG -> describe(parameter, Boolean.class, Boolean::valueOf, 1);
                    });
        }
        return described;
    }

    private static <T> Parameter<T> describe(
            org.leadline.tools.Parameter<?> parameter, Class<T> type, Function<String, T> parser, int most) {
        Map<String, Object> metadata = new LinkedHashMap<>();
        metadata.put("kind", parameter.kind().name());
        String description = parameter.description();
        if (!parameter.choices().isEmpty()) {
            metadata.put(Parameter.OPTIONS, parameter.choices());
        } else if (type == String.class) {
            description += " Form: " + parameter.valueLabel() + ".";
        }
        if (!parameter.unit().isEmpty()) {
            metadata.put("unit", parameter.unit());
            description += " Unit: " + parameter.unit() + ".";
        }
        T fallback = parameter.defaultValue().isEmpty() ? null : parser.apply(parameter.defaultValue());
        return parameter(parameter.name(), type, description, parameter.isRequired() ? 1 : 0, most, fallback, metadata);
    }

    static <T> Parameter<T> parameter(
            String key,
            Class<T> type,
            String about,
            int least,
            int most,
            @Nullable T fallback,
            Map<String, Object> metadata) {
        var title = new SimpleInternationalString(key);
        var description = new SimpleInternationalString(about);
        return new Parameter<>(key, type, title, description, least > 0, least, most, fallback, metadata);
    }

    static Map<String, List<String>> convert(Map<String, ?> input) {
        Map<String, List<String>> values = new LinkedHashMap<>();
        input.forEach((name, value) -> values.put(name, texts(name, value)));
        return values;
    }

    /** A value as the command line would spell it: nothing for null, and several texts for a collection or array. */
    static List<String> texts(String name, @Nullable Object value) {
        if (value == null) {
            return List.of();
        }
        if (value instanceof FeatureCollection<?, ?> || value instanceof FeatureSource<?, ?>) {
            throw new LeadlineException(name + " cannot take features: tools read files. Give the layer's file, which a"
                    + " process lists in \"outputs\", or write the features to LAS first.");
        }
        List<String> texts = new ArrayList<>();
        if (value instanceof Iterable<?> items && !(value instanceof Path)) {
            items.forEach(item -> texts.addAll(texts(name, item)));
        } else if (value.getClass().isArray()) {
            for (int i = 0; i < Array.getLength(value); i++) {
                texts.addAll(texts(name, Array.get(value, i)));
            }
        } else {
            texts.add(text(name, value));
        }
        return texts;
    }

    private static String text(String name, Object value) {
        if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
            return new BigDecimal(number.toString()).stripTrailingZeros().toPlainString();
        }
        if (value instanceof CoordinateReferenceSystem system) {
            int epsg = LayerFrame.epsgOf(system);
            if (epsg == 0) {
                throw new LeadlineException(name + ": " + system.getName() + " has no EPSG code. Give one that has.");
            }
            return "EPSG:" + epsg;
        }
        String text = value.toString();
        if (value instanceof URL || value instanceof URI || text.startsWith("file:/")) {
            Path path = StoreParameters.localPath(value);
            if (path == null) {
                throw new LeadlineException(name + ": " + text + " is not a local file. Download it first.");
            }
            return path.toString();
        }
        return text;
    }
}
