package org.leadline.tools;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.leadline.tools.internal.framework.Option;

/**
 * One parameter of a tool, as every front shows it.
 *
 * @param <T> the type of one value
 */
public final class Parameter<T> {
    /** What a value is. Later releases may add kinds. */
    public enum Kind {
        INPUT_FILE,
        /** One or more files, each of which may be a folder or a glob. */
        INPUT_FILES,
        OUTPUT_FILE,
        OUTPUT_FOLDER,
        TEXT,
        /** One or more texts, each given by itself. */
        TEXTS,
        /** One of {@link Parameter#choices()}. */
        CHOICE,
        NUMBER,
        INTEGER,
        FLAG
    }

    private final Option<T> option;

    Parameter(Option<T> option) {
        this.option = option;
    }

    /** The name, as in {@code max-gap}: the flag without its dashes, and the key in a batch model. */
    public String name() {
        return option.name;
    }

    public Kind kind() {
        return Kind.valueOf(option.kind.name());
    }

    public String description() {
        return option.description;
    }

    /** A value's form, as in {@code LAT,LON,HEIGHT}; empty for a flag. */
    public String valueLabel() {
        return option.valueLabel;
    }

    /** The unit; empty where there is none. */
    public String unit() {
        return option.unit;
    }

    /** The default as a user would type it; empty where there is none, or where it comes from the data. */
    public String defaultValue() {
        return option.defaultValue;
    }

    public List<String> choices() {
        return option.choices;
    }

    public boolean isRequired() {
        return option.isRequired;
    }

    /** Whether the command line takes it without a flag. */
    public boolean isPositional() {
        return option.isPositional;
    }

    /** Tools that share a parameter have equal ones. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Parameter<?> parameter && option.equals(parameter.option);
    }

    @Override
    public int hashCode() {
        return option.hashCode();
    }
}
