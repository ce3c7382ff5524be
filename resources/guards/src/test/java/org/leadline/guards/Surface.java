package org.leadline.guards;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;

/**
 * What users can rely on, as lines of {@code subject | trait | trait}. Subjects and traits may be added but not removed.
 * It is the reverse for what a subject requires of its users: that may be removed but not added.
 */
final class Surface {
    private static final String SEPARATOR = " | ";
    private static final String REQUIRES = " requires";

    private final Map<String, Set<String>> subjects = new TreeMap<>();

    static Surface parse(List<String> lines) {
        Surface surface = new Surface();
        for (String line : lines) {
            List<String> parts = Arrays.asList(line.split(Pattern.quote(SEPARATOR), -1));
            surface.offer(parts.get(0), parts.subList(1, parts.size()));
        }
        return surface;
    }

    void offer(String subject, Collection<String> traits) {
        subjects.computeIfAbsent(subject, key -> new TreeSet<>()).addAll(traits);
    }

    /** Call it for an empty list too: that nothing is required is a promise. */
    void require(String subject, Collection<String> demands) {
        offer(subject + REQUIRES, demands);
    }

    List<String> lines() {
        List<String> lines = new ArrayList<>();
        subjects.forEach((subject, traits) ->
                lines.add(traits.isEmpty() ? subject : subject + SEPARATOR + String.join(SEPARATOR, traits)));
        return lines;
    }

    /** In words, whatever would fail a user of this surface who is given a later one. */
    List<String> breaksIn(Surface later) {
        List<String> breaks = new ArrayList<>();
        subjects.forEach((subject, traits) -> {
            Set<String> now = later.subjects.getOrDefault(subject, Set.of());
            List<String> lost = without(traits, now);
            List<String> gained = without(now, traits);
            if (subject.endsWith(REQUIRES)) {
                gained.forEach(demand -> breaks.add(subject + " " + demand + ", which it did not"));
            } else if (!later.subjects.containsKey(subject)) {
                breaks.add(subject + " is gone");
            } else if (!lost.isEmpty()) {
                breaks.add(subject + " lost " + lost + (gained.isEmpty() ? "" : " and gained " + gained));
            }
        });
        return breaks;
    }

    private static List<String> without(Set<String> all, Set<String> others) {
        return all.stream().filter(trait -> !others.contains(trait)).toList();
    }
}
