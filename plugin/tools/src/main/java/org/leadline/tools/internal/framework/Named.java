package org.leadline.tools.internal.framework;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;

/** A value that belongs to a vehicle, given as NAME=VALUE. */
public record Named<T>(String name, T value) {
    // A name becomes a file's, on any system.
    private static final String NAME = "[\\p{L}\\p{N}_][\\p{L}\\p{N}_ .-]*";

    public static <T> Option<Named<T>> parameter(
            String name, String label, String description, Function<String, T> parser) {
        return Option.repeated(name, label, description, text -> {
            String[] parts = text.split("=", 2);
            if (parts.length < 2 || !parts[0].strip().matches(NAME) || parts[1].isBlank()) {
                throw new IllegalArgumentException(label + ", with a name that suits a file");
            }
            return new Named<>(parts[0].strip(), parser.apply(parts[1].strip()));
        });
    }

    /** A parameter's values by their vehicles, in the order given. */
    public static <T> Map<String, T> byName(Arguments arguments, Option<Named<T>> parameter, Collection<String> names) {
        Map<String, T> values = new LinkedHashMap<>();
        for (Named<T> named : arguments.all(parameter)) {
            if (values.put(known(parameter, named.name, names), named.value) != null) {
                throw new BadRequest(parameter.flag() + " is given twice for " + named.name + ".");
            }
        }
        return values;
    }

    public static String known(Option<?> parameter, String name, Collection<String> names) {
        return names.stream()
                .filter(name::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> new BadRequest(parameter.flag() + " names " + name
                        + ", which is no vehicle. The known ones are " + String.join(", ", names) + "."));
    }
}
