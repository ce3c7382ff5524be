package org.leadline.tools.internal.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** The pictures that several steps of a batch have of one thing, such as a scan that is placed in several ways. */
final class Comparisons {
    private static final int MOST_LAYERS = 6;

    private final Map<List<?>, List<Map.Entry<String, Map<?, ?>>>> groups = new LinkedHashMap<>();

    Comparisons(List<Section> steps) {
        for (Section step : steps) {
            step.pictures().stream()
                    .filter(picture -> picture.containsKey("group"))
                    .forEach(picture -> groups.computeIfAbsent(key(picture), first -> new ArrayList<>())
                            .add(Map.entry(step.name(), picture)));
        }
        groups.values().removeIf(members -> members.size() < 2 || members.size() > MOST_LAYERS);
    }

    boolean includes(Map<?, ?> picture) {
        return groups.containsKey(key(picture));
    }

    /** Those of later steps come first, as they are nearer to the result. */
    List<Map<?, ?>> merged() {
        List<Map<?, ?>> merged = new ArrayList<>();
        Object group = "";
        int at = 0;
        for (List<Map.Entry<String, Map<?, ?>>> members : groups.values()) {
            Map<Object, Object> picture = new LinkedHashMap<>(members.get(0).getValue());
            picture.put("layers", members.stream().map(Comparisons::namedLayer).toList());
            at = group.equals(picture.get("group")) ? at + 1 : 0;
            group = String.valueOf(picture.get("group"));
            merged.add(at, picture);
        }
        return merged;
    }

    private static Map<Object, Object> namedLayer(Map.Entry<String, Map<?, ?>> member) {
        List<?> layers = (List<?>) Objects.requireNonNull(member.getValue().get("layers"));
        Map<Object, Object> layer = new LinkedHashMap<>((Map<?, ?>) layers.get(0));
        layer.put("name", member.getKey());
        return layer;
    }

    private static List<?> key(Map<?, ?> picture) {
        return Stream.of("group", "title", "x", "y")
                .map(name -> String.valueOf(picture.get(name)))
                .toList();
    }
}
