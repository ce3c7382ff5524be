package org.leadline.tools;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;

/** A value that belongs to a vehicle, given as NAME=VALUE. */
record Named<T>(String name, T value) {
    // A name becomes a file's, on any system.
    private static final String NAME = "[\\p{L}\\p{N}_][\\p{L}\\p{N}_ .-]*";

    static <T> Parameter<Named<T>> parameter(
            String name, String label, String description, Function<String, T> parser) {
        return Parameter.repeated(name, label, description, text -> {
            String[] parts = text.split("=", 2);
            if (parts.length < 2 || !parts[0].strip().matches(NAME) || parts[1].isBlank()) {
                throw new IllegalArgumentException(label + ", with a name that suits a file");
            }
            return new Named<>(parts[0].strip(), parser.apply(parts[1].strip()));
        });
    }

    /** A parameter's values by their vehicles, in the order given. */
    static <T> Map<String, T> byName(Run run, Parameter<Named<T>> parameter, Collection<String> names) {
        Map<String, T> values = new LinkedHashMap<>();
        for (Named<T> named : run.all(parameter)) {
            if (values.put(known(parameter, named.name, names), named.value) != null) {
                throw new UsageException(parameter.flag() + " is given twice for " + named.name + ".");
            }
        }
        return values;
    }

    static String known(Parameter<?> parameter, String name, Collection<String> names) {
        return names.stream()
                .filter(name::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> new UsageException(parameter.flag() + " names " + name
                        + ", which is no vehicle. The known ones are " + String.join(", ", names) + "."));
    }
}
