package org.leadline.tools.internal.optical;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The images that give no pose, by reason. */
final class SkippedImages {
    private static final int MOST_NAMES = 20;
    private static final int MOST_REASONS = 30;

    private final Map<String, List<String>> byReason = new LinkedHashMap<>();
    private final List<Map<String, Object>> all = new ArrayList<>();

    void add(String image, String reason) {
        byReason.computeIfAbsent(reason, first -> new ArrayList<>()).add(image);
        all.add(new TreeMap<>(Map.of("image", image, "reason", reason)));
    }

    int count() {
        return all.size();
    }

    List<Map<String, Object>> toJson() {
        return all;
    }

    List<String> lines() {
        List<String> lines = new ArrayList<>();
        byReason.forEach((reason, images) -> lines.add("  "
                + String.join(", ", images.subList(0, Math.min(MOST_NAMES, images.size())))
                + (images.size() > MOST_NAMES ? " and " + (images.size() - MOST_NAMES) + " more" : "") + ": "
                + reason));
        return lines.size() <= MOST_REASONS
                ? lines
                : Stream.concat(lines.stream().limit(MOST_REASONS), Stream.of("  and more, for other reasons"))
                        .toList();
    }
}
