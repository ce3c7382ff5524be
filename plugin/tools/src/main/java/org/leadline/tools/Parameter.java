package org.leadline.tools;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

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

    private static final Pattern DECIMAL = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,2})?");

    private final String name;
    private final Kind kind;
    private final String description;
    private final Function<String, T> parser;
    // Set only while a tool's constants are being built.
    private String valueLabel;
    private String unit = "";
    private String defaultValue = "";
    private List<String> choices = List.of();
    private boolean required;
    private boolean positional;
    private @Nullable Function<T, List<String>> reads;
    private Function<T, List<String>> writes = value -> List.of();

    private Parameter(String name, Kind kind, String valueLabel, String description, Function<String, T> parser) {
        this.name = name;
        this.kind = kind;
        this.valueLabel = valueLabel;
        this.description = description;
        this.parser = parser;
    }

    /** The name, as in {@code max-gap}: the flag without its dashes, and the key in a batch model. */
    public String name() {
        return name;
    }

    public Kind kind() {
        return kind;
    }

    public String description() {
        return description;
    }

    /** A value's form, as in {@code LAT,LON,HEIGHT}; empty for a flag. */
    public String valueLabel() {
        return valueLabel;
    }

    /** The unit; empty where there is none. */
    public String unit() {
        return unit;
    }

    /** The default as a user would type it; empty where there is none, or where it comes from the data. */
    public String defaultValue() {
        return defaultValue;
    }

    public List<String> choices() {
        return choices;
    }

    public boolean isRequired() {
        return required;
    }

    /** Whether the command line takes it without a flag. */
    public boolean isPositional() {
        return positional;
    }

    static Parameter<Path> inputFile(String name, String description) {
        return new Parameter<>(name, Kind.INPUT_FILE, "FILE", description, Parameter::parsePath);
    }

    /** The values stay text, since a glob is no path on Windows. {@link Run#files} expands them. */
    static Parameter<String> inputFiles(String name, String description) {
        return new Parameter<>(name, Kind.INPUT_FILES, "FILE", description, text -> text);
    }

    static Parameter<Path> outputFile(String name, String description) {
        return new Parameter<>(name, Kind.OUTPUT_FILE, "FILE", description, Parameter::parsePath);
    }

    static Parameter<Path> outputFolder(String name, String description) {
        return new Parameter<>(name, Kind.OUTPUT_FOLDER, "FOLDER", description, Parameter::parsePath);
    }

    static Parameter<Boolean> flag(String name, String description) {
        Function<String, Boolean> parser = text -> switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "yes" -> true;
            case "false", "no" -> false;
            default -> throw new IllegalArgumentException("true or false");
        };
        return new Parameter<>(name, Kind.FLAG, "", description, parser).orElse("false");
    }

    static Parameter<String> choice(String name, String description, String... choices) {
        Parameter<String> parameter = new Parameter<>(
                name,
                Kind.CHOICE,
                String.join("|", choices),
                description,
                text -> Arrays.stream(choices)
                        .filter(text::equalsIgnoreCase)
                        .findFirst()
                        .orElseThrow(() -> new IllegalArgumentException(String.join(" or ", choices))));
        parameter.choices = List.of(choices);
        return parameter;
    }

    static Parameter<Double> number(String name, String unit, String description) {
        return new Parameter<>(name, Kind.NUMBER, "NUMBER", description, text -> parseNumbers(text, 1)[0]).in(unit);
    }

    static Parameter<Double> positive(String name, String unit, String description) {
        Function<String, Double> parser = text -> {
            if (!DECIMAL.matcher(text).matches() || Double.parseDouble(text) <= 0) {
                throw new IllegalArgumentException("a number above zero");
            }
            return Double.parseDouble(text);
        };
        return new Parameter<>(name, Kind.NUMBER, "NUMBER", description, parser).in(unit);
    }

    static Parameter<Long> integer(String name, long min, long max, String description) {
        return new Parameter<>(name, Kind.INTEGER, "N", description, text -> {
            if (!text.matches("[+-]?\\d{1,18}") || Long.parseLong(text) < min || Long.parseLong(text) > max) {
                throw new IllegalArgumentException("a whole number from " + min + " to " + max);
            }
            return Long.parseLong(text);
        });
    }

    /** The parser throws an IllegalArgumentException whose message says what it takes, as in "three numbers". */
    static <T> Parameter<T> text(String name, String valueLabel, String description, Function<String, T> parser) {
        return new Parameter<>(name, Kind.TEXT, valueLabel, description, parser);
    }

    /** As {@link #text}, given any number of times. {@link Run#all} has the values. */
    static <T> Parameter<T> repeated(String name, String valueLabel, String description, Function<String, T> parser) {
        return new Parameter<>(name, Kind.TEXTS, valueLabel, description, parser);
    }

    /** Repeated, each time with a text for every part of the label, which {@code parts} says in words. */
    static Parameter<List<String>> tuples(String name, String valueLabel, String description, String parts) {
        return repeated(name, valueLabel, description, text -> {
            List<String> given =
                    Arrays.stream(text.split(",", -1)).map(String::strip).toList();
            if (given.size() != valueLabel.split(",", -1).length || given.contains("")) {
                throw new IllegalArgumentException(parts + ", between commas");
            }
            return given;
        });
    }

    /** Names between commas. */
    static Parameter<List<String>> names(String name, String description) {
        return text(
                name,
                "NAME,...",
                description,
                text -> Arrays.stream(text.split(",", -1)).map(String::strip).toList());
    }

    /** For a parser: so many numbers between commas. */
    static double[] parseNumbers(String text, int count) {
        List<String> parts =
                Arrays.stream(text.split(",", -1)).map(String::strip).toList();
        if (parts.size() != count || !parts.stream().allMatch(DECIMAL.asMatchPredicate())) {
            throw new IllegalArgumentException(count == 1 ? "a number" : count + " numbers between commas");
        }
        return parts.stream().mapToDouble(Double::parseDouble).toArray();
    }

    Parameter<T> required() {
        required = true;
        return this;
    }

    /** For a value that names files in a way of its own: the files, folders and globs that a batch must watch. */
    Parameter<T> reading(Function<T, List<String>> patterns) {
        reads = patterns;
        return this;
    }

    /** The files that a value makes the tool write, other than one that it simply is. */
    Parameter<T> writing(Function<T, List<String>> files) {
        writes = files;
        return this;
    }

    List<String> inputsOf(String text) {
        return reads != null
                ? reads.apply(parse(text))
                : kind == Kind.INPUT_FILE || kind == Kind.INPUT_FILES ? List.of(text) : List.of();
    }

    List<String> furtherOutputsOf(String text) {
        return writes.apply(parse(text));
    }

    Parameter<T> positional() {
        positional = true;
        return this;
    }

    Parameter<T> orElse(String value) {
        defaultValue = value;
        return this;
    }

    Parameter<T> in(String unitName) {
        unit = unitName;
        return this;
    }

    Parameter<T> shownAs(String label) {
        valueLabel = label;
        return this;
    }

    /** How messages name it. */
    String flag() {
        return positional ? name.toUpperCase(Locale.ROOT) : "--" + name;
    }

    T parse(String text) {
        try {
            return parser.apply(text);
        } catch (IllegalArgumentException e) {
            throw new UsageException(flag() + " takes " + e.getMessage() + ", not \"" + text + "\".");
        }
    }

    private static Path parsePath(String text) {
        try {
            return Path.of(text);
        } catch (InvalidPathException e) {
            throw new IllegalArgumentException("a path that this system and its locale can spell", e);
        }
    }
}
