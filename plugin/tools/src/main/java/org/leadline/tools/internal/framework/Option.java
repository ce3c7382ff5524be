package org.leadline.tools.internal.framework;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One parameter of a tool: how it is shown, and how its text becomes a value.
 *
 * @param <T> the type of one value
 */
public final class Option<T> {
    /** Each has its like in the public {@code Parameter.Kind}, which describes them. */
    public enum Kind {
        INPUT_FILE,
        INPUT_FILES,
        OUTPUT_FILE,
        OUTPUT_FOLDER,
        TEXT,
        TEXTS,
        CHOICE,
        NUMBER,
        INTEGER,
        FLAG
    }

    private static final Pattern DECIMAL = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,2})?");

    public final String name;
    public final Kind kind;
    public final String description;
    // Set only while a tool's constants are being built.
    public String valueLabel;
    public String unit = "";
    public String defaultValue = "";
    public List<String> choices = List.of();
    public boolean isRequired;
    public boolean isPositional;

    private final Function<String, T> parser;
    private @Nullable Function<T, List<String>> reads;
    private Function<T, List<String>> writes = value -> List.of();

    private Option(String name, Kind kind, String valueLabel, String description, Function<String, T> parser) {
        this.name = name;
        this.kind = kind;
        this.valueLabel = valueLabel;
        this.description = description;
        this.parser = parser;
    }

    public static Option<Path> inputFile(String name, String description) {
        return new Option<>(name, Kind.INPUT_FILE, "FILE", description, Option::parsePath);
    }

    /** The values stay text, since a glob is no path on Windows. {@link Workspace#files} expands them. */
    public static Option<String> inputFiles(String name, String description) {
        return new Option<>(name, Kind.INPUT_FILES, "FILE", description, text -> text);
    }

    public static Option<Path> outputFile(String name, String description) {
        return new Option<>(name, Kind.OUTPUT_FILE, "FILE", description, Option::parsePath);
    }

    public static Option<Path> outputFolder(String name, String description) {
        return new Option<>(name, Kind.OUTPUT_FOLDER, "FOLDER", description, Option::parsePath);
    }

    public static Option<Boolean> flag(String name, String description) {
        Function<String, Boolean> parser = text -> switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "yes" -> true;
            case "false", "no" -> false;
            default -> throw new IllegalArgumentException("true or false");
        };
        return new Option<>(name, Kind.FLAG, "", description, parser).orElse("false");
    }

    public static Option<String> choice(String name, String description, String... choices) {
        Function<String, String> parser = text -> Arrays.stream(choices)
                .filter(text::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(String.join(" or ", choices)));
        Option<String> parameter = new Option<>(name, Kind.CHOICE, String.join("|", choices), description, parser);
        parameter.choices = List.of(choices);
        return parameter;
    }

    /** A choice whose first value is the default. */
    public static Option<String> firstOf(String name, String description, String... choices) {
        return choice(name, description, choices).orElse(choices[0]);
    }

    public static Option<Double> number(String name, String unit, String description, String byDefault) {
        return number(name, unit, description).orElse(byDefault);
    }

    public static Option<Double> number(String name, String unit, String description) {
        return new Option<>(name, Kind.NUMBER, "NUMBER", description, text -> parseNumbers(text, 1)[0]).in(unit);
    }

    public static Option<Double> positive(String name, String unit, String description, String byDefault) {
        return positive(name, unit, description).orElse(byDefault);
    }

    public static Option<Double> positive(String name, String unit, String description) {
        Function<String, Double> parser = text -> {
            if (!DECIMAL.matcher(text).matches() || Double.parseDouble(text) <= 0) {
                throw new IllegalArgumentException("a number above zero");
            }
            return Double.parseDouble(text);
        };
        return new Option<>(name, Kind.NUMBER, "NUMBER", description, parser).in(unit);
    }

    public static Option<Long> integer(String name, long min, long max, String description, String byDefault) {
        return integer(name, min, max, description).orElse(byDefault);
    }

    public static Option<Long> integer(String name, long min, long max, String description) {
        return new Option<>(name, Kind.INTEGER, "N", description, text -> {
            if (!text.matches("[+-]?\\d{1,18}") || Long.parseLong(text) < min || Long.parseLong(text) > max) {
                throw new IllegalArgumentException("a whole number from " + min + " to " + max);
            }
            return Long.parseLong(text);
        });
    }

    /** The parser throws an IllegalArgumentException whose message says what it takes, as in "three numbers". */
    public static <T> Option<T> text(String name, String valueLabel, String description, Function<String, T> parser) {
        return new Option<>(name, Kind.TEXT, valueLabel, description, parser);
    }

    /** As {@link #text}, given any number of times. {@link Arguments#all} has the values. */
    public static <T> Option<T> repeated(
            String name, String valueLabel, String description, Function<String, T> parser) {
        return new Option<>(name, Kind.TEXTS, valueLabel, description, parser);
    }

    /** Repeated, each time with a text for every part of the label, which {@code parts} says in words. */
    public static Option<List<String>> tuples(String name, String valueLabel, String description, String parts) {
        return repeated(name, valueLabel, description, text -> {
            List<String> given = split(text);
            if (given.size() != valueLabel.split(",", -1).length || given.contains("")) {
                throw new IllegalArgumentException(parts + ", between commas");
            }
            return given;
        });
    }

    /** Names between commas. */
    public static Option<List<String>> names(String name, String description) {
        return text(
                name, "NAME,...", description + " ROLE=COLUMN chooses one and keeps the other names.", Option::split);
    }

    /** For a parser: so many numbers between commas. */
    public static double[] parseNumbers(String text, int count) {
        List<String> parts = split(text);
        if (parts.size() != count || !parts.stream().allMatch(DECIMAL.asMatchPredicate())) {
            throw new IllegalArgumentException(count == 1 ? "a number" : count + " numbers between commas");
        }
        return parts.stream().mapToDouble(Double::parseDouble).toArray();
    }

    /** Joins a tool's own options and those that it shares with others. */
    @SafeVarargs
    public static List<Option<?>> join(List<Option<?>>... groups) {
        List<Option<?>> all = new ArrayList<>();
        for (List<Option<?>> group : groups) {
            all.addAll(group);
        }
        return all;
    }

    public Option<T> required() {
        isRequired = true;
        return this;
    }

    /** For a value that names files in a way of its own: the files, folders and globs that a batch must watch. */
    public Option<T> reading(Function<T, List<String>> patterns) {
        reads = patterns;
        return this;
    }

    /** The files that a value makes the tool write, other than one that it simply is. */
    public Option<T> writing(Function<T, List<String>> files) {
        writes = files;
        return this;
    }

    public List<String> inputsOf(String text) {
        return reads != null
                ? reads.apply(parse(text))
                : kind == Kind.INPUT_FILE || kind == Kind.INPUT_FILES ? List.of(text) : List.of();
    }

    public List<String> furtherOutputsOf(String text) {
        return writes.apply(parse(text));
    }

    public Option<T> positional() {
        isPositional = true;
        return this;
    }

    public Option<T> orElse(String value) {
        defaultValue = value;
        return this;
    }

    public Option<T> in(String unitName) {
        unit = unitName;
        return this;
    }

    public Option<T> shownAs(String label) {
        valueLabel = label;
        return this;
    }

    /** How messages name it. */
    public String flag() {
        return isPositional ? name.toUpperCase(Locale.ROOT) : "--" + name;
    }

    T parse(String text) {
        try {
            return parser.apply(text);
        } catch (IllegalArgumentException e) {
            throw new BadRequest(flag() + " takes " + e.getMessage() + ", not \"" + text + "\".");
        }
    }

    private static List<String> split(String text) {
        return Arrays.stream(text.split(",", -1)).map(String::strip).toList();
    }

    private static Path parsePath(String text) {
        try {
            return Path.of(text);
        } catch (InvalidPathException e) {
            throw new IllegalArgumentException("a path that this system and its locale can spell", e);
        }
    }
}
