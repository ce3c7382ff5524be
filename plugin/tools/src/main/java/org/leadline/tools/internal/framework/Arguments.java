package org.leadline.tools.internal.framework;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leadline.geometry.internal.Text;

/** The values given to one tool, checked against its parameters. */
public final class Arguments {
    public final ToolDefinition tool;
    public final Path folder;
    private final Map<String, List<String>> given = new HashMap<>();

    public Arguments(ToolDefinition tool, Map<String, ?> values, Path folder) {
        this.tool = tool;
        this.folder = folder;
        List<String> names = tool.options.stream().map(known -> known.name).toList();
        for (String name : values.keySet()) {
            if (!names.contains(name)) {
                throw new BadRequest(tool.name + " has no parameter " + name + "." + Text.didYouMean(name, names)
                        + " Its parameters are " + String.join(", ", names) + ".");
            }
        }
        for (Option<?> parameter : tool.options) {
            List<String> texts = texts(parameter, values.get(parameter.name));
            texts.forEach(parameter::parse);
            given.put(parameter.name, texts);
        }
        Stream<Option<?>> lacking = tool.options.stream().filter(parameter -> parameter.isRequired && !has(parameter));
        String missing = lacking.map(Option::flag).collect(Collectors.joining(" and "));
        if (!missing.isEmpty()) {
            throw new BadRequest(tool.name + " needs " + missing + ", as in: " + tool.example);
        }
    }

    /** What was given, without whether outputs may be replaced: that does not change them. */
    public Map<String, Object> given() {
        Map<String, Object> values = new LinkedHashMap<>();
        for (Option<?> parameter : tool.options) {
            List<String> texts = texts(parameter);
            if (!texts.isEmpty() && !parameter.equals(ToolDefinition.OVERWRITE)) {
                values.put(parameter.name, texts.size() == 1 ? texts.get(0) : texts);
            }
        }
        return values;
    }

    /** Whether the user gave a value. */
    public boolean has(Option<?> parameter) {
        return !texts(parameter).isEmpty();
    }

    public List<String> texts(Option<?> parameter) {
        return given.getOrDefault(parameter.name, List.of());
    }

    /** The value, its default, or null. A path is resolved against the run's folder. */
    public <T> @Nullable T find(Option<T> parameter) {
        String text = has(parameter) ? texts(parameter).get(0) : parameter.defaultValue;
        if (text.isEmpty()) {
            return null;
        }
        T value = parameter.parse(text);
        // From the text, which may be an address that only the folder's file system understands.
        @SuppressWarnings("unchecked")
        T resolved = value instanceof Path ? (T) folder.resolve(text) : value;
        return resolved;
    }

    /** The value, or this where none is given. */
    public <T> T orElse(Option<T> option, T otherwise) {
        return has(option) ? get(option) : otherwise;
    }

    /** Every value of one that is repeated. */
    public <T> List<T> all(Option<T> option) {
        return texts(option).stream().map(option::parse).toList();
    }

    /** The value of a parameter that is required or has a default. */
    public <T> T get(Option<T> parameter) {
        T value = find(parameter);
        if (value == null) {
            throw new BadRequest(tool.name + " needs " + parameter.flag() + ".");
        }
        return value;
    }

    // An empty value is one left out, because that is what a form's empty field sends.
    private static List<String> texts(Option<?> parameter, @Nullable Object value) {
        List<String> texts = new ArrayList<>();
        if (value instanceof Iterable<?> items && !(value instanceof Path)) {
            items.forEach(item -> texts.add(String.valueOf(item)));
        } else if (value != null) {
            texts.add(value.toString());
        }
        if (texts.stream().allMatch(String::isBlank)) {
            return List.of();
        }
        if (texts.size() == 1 || parameter.kind == Option.Kind.INPUT_FILES || parameter.kind == Option.Kind.TEXTS) {
            return texts;
        }
        if (parameter.kind != Option.Kind.TEXT) {
            throw new BadRequest(parameter.flag() + " takes one value, not " + texts.size() + ".");
        }
        return List.of(String.join(",", texts));
    }
}
