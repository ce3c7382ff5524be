package org.leadline.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.leadline.tools.Parameter;
import org.leadline.tools.Tool;
import org.leadline.tools.UsageException;
import org.leadline.tools.internal.front.Wording;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** A tool's flags and help. It only splits the words; the tool itself judges their values. */
final class ToolCommand {
    private static final String JSON = "--json";
    private static final int HELP_WIDTH = 100;

    /** What the user asked for. */
    record Request(Map<String, Object> values, boolean json) {}

    private final Tool tool;
    private final CommandSpec spec = CommandSpec.create();
    private final Map<String, ArgSpec> byName = new LinkedHashMap<>();

    ToolCommand(Tool tool) {
        this.tool = tool;
        StringBuilder synopsis = new StringBuilder("leadline " + tool.name());
        for (Parameter<?> parameter : tool.parameters()) {
            ArgSpec argument = argument(parameter);
            byName.put(parameter.name(), argument);
            spec.add(argument);
            if (parameter.isRequired()) {
                synopsis.append(parameter.isPositional() ? " " : " --" + parameter.name() + " ")
                        .append(argument.paramLabel());
            }
        }
        spec.addOption(OptionSpec.builder(JSON)
                .description("Print the summary as one JSON object.")
                .build());
        spec.addOption(
                OptionSpec.builder("--help").description("Print this help.").build());
        spec.parser().expandAtFiles(false).posixClusteredShortOptionsAllowed(false);
        spec.interpolateVariables(false);
        spec.usageMessage()
                .width(HELP_WIDTH)
                .longOptionsMaxWidth(28)
                .sortOptions(false)
                .customSynopsis(synopsis + " [flags]")
                .description("", escaped(tool.summary()), "", escaped(tool.description()), "")
                .footer("", "Example:");
    }

    String help() {
        return new CommandLine(spec).setSeparator(" ").getUsageMessage(CommandLine.Help.Ansi.OFF) + "  "
                + tool.example() + System.lineSeparator();
    }

    Request parse(List<String> words) {
        CommandLine.ParseResult parsed;
        try {
            parsed = new CommandLine(spec).parseArgs(words.toArray(String[]::new));
        } catch (CommandLine.ParameterException e) {
            throw new UsageException(explain(e) + " See leadline " + tool.name() + " --help.");
        }
        Map<String, Object> values = new LinkedHashMap<>();
        byName.forEach((name, argument) -> {
            if (parsed.matchedArgs().contains(argument)) {
                values.put(name, argument.getValue());
            }
        });
        return new Request(values, parsed.hasMatchedOption(JSON));
    }

    private String explain(CommandLine.ParameterException problem) {
        if (problem instanceof CommandLine.UnmatchedArgumentException unmatched) {
            String word = unmatched.getUnmatched().get(0);
            return word.startsWith("-")
                    ? tool.name() + " has no flag " + word + "."
                            + Wording.didYouMean(word, spec.optionsMap().keySet())
                    : "\"" + word + "\" belongs to no flag. Put quotes round a value that has spaces.";
        }
        return problem.getMessage() + ".";
    }

    private static ArgSpec argument(Parameter<?> parameter) {
        if (parameter.isPositional()) {
            return PositionalParamSpec.builder()
                    .index("0")
                    .arity("0..1")
                    .type(String.class)
                    .paramLabel(parameter.name().toUpperCase(Locale.ROOT))
                    .hideParamSyntax(true)
                    .description(describe(parameter))
                    .build();
        }
        OptionSpec.Builder option = OptionSpec.builder("--" + parameter.name()).description(describe(parameter));
        return switch (parameter.kind()) {
            case FLAG -> option.type(boolean.class).build();
            case INPUT_FILES ->
                option.type(List.class)
                        .auxiliaryTypes(String.class)
                        .arity("1..*")
                        .paramLabel(parameter.valueLabel() + "...")
                        .hideParamSyntax(true)
                        .build();
            case TEXTS ->
                option.type(List.class)
                        .auxiliaryTypes(String.class)
                        .arity("1")
                        .paramLabel(parameter.valueLabel())
                        .build();
            default ->
                option.type(String.class).paramLabel(parameter.valueLabel()).build();
        };
    }

    private static String describe(Parameter<?> parameter) {
        List<String> parts = new ArrayList<>(List.of(parameter.description()));
        if (!parameter.unit().isEmpty()) {
            parts.add("Unit: " + parameter.unit() + ".");
        }
        if (!parameter.defaultValue().isEmpty() && parameter.kind() != Parameter.Kind.FLAG) {
            parts.add("Default: " + parameter.defaultValue() + ".");
        }
        return String.join(" ", parts);
    }

    // picocli takes a command's description for a format string, but not an option's.
    private static String escaped(String text) {
        return text.replace("%", "%%");
    }
}
