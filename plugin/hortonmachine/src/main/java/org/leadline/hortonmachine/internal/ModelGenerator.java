package org.leadline.hortonmachine.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hortonmachine.gears.libs.modules.HMConstants;
import org.leadline.tools.Parameter;
import org.leadline.tools.Tool;
import org.leadline.tools.Tools;

/** Run by the build: the host reads annotated fields, so each tool needs a class of its own. */
public final class ModelGenerator {
    private static final String SERVICES = "META-INF/services/org.hortonmachine.gears.libs.modules.HMModel";

    private ModelGenerator() {}

    /** Takes the folder for the sources, and the folder of classes that gets the service file. */
    public static void main(String[] args) throws IOException {
        Path sources = Files.createDirectories(Path.of(args[0], Names.PACKAGE.split("\\.", -1)));
        try (Stream<Path> earlier = Files.list(sources)) {
            for (Path file : earlier.toList()) {
                Files.delete(file);
            }
        }
        List<String> classes = new ArrayList<>();
        for (Tool tool : Tools.all()) {
            String name = Names.ofClass(tool.name());
            Files.writeString(sources.resolve(name + ".java"), model(tool));
            classes.add(Names.PACKAGE + "." + name);
        }
        Path services = Path.of(args[1], SERVICES);
        Files.createDirectories(services.getParent());
        Files.write(services, classes);
    }

    private static String model(Tool tool) {
        String name = Names.ofClass(tool.name());
        return """
            // Generated from the tool's definition.
            package %s;

            import oms3.annotations.*;

            @Label("Leadline")
            @Name(%s)
            @Description(%s)
            @Keywords(%s)
            @Status(Status.TESTED)
            public final class %s extends org.leadline.hortonmachine.internal.ToolModel {
            %s
                @Execute
                public void process() {
                    runTool(%s, new Object[] {%s});
                }
            }
            """.formatted(
                        Names.PACKAGE,
                        literal(name),
                        literal(tool.summary() + " " + tool.description()),
                        literal("Leadline, " + tool.name()),
                        name,
                        tool.parameters().stream().map(ModelGenerator::field).collect(Collectors.joining("\n")),
                        literal(tool.name()),
                        tool.parameters().stream()
                                .map(parameter -> Names.ofField(parameter.name()))
                                .collect(Collectors.joining(", ")));
    }

    private static String field(Parameter<?> parameter) {
        String name = Names.ofField(parameter.name());
        String preset = FieldValues.hostDefault(parameter);
        // Whole numbers are text: the form has no field for a long, and Groovy wraps an int round in silence.
        String declaration =
                switch (parameter.kind()) {
                    case FLAG -> "boolean " + name + " = " + parameter.defaultValue();
                    case NUMBER -> "Double " + name;
                    default -> "String " + name + (preset.isEmpty() ? "" : " = " + literal(preset));
                };
        boolean several = parameter.kind() == Parameter.Kind.INPUT_FILES || parameter.kind() == Parameter.Kind.TEXTS;
        return annotation("Description", label(parameter)) + annotation("Unit", parameter.unit())
                + annotation("UI", widget(parameter)) + "    @In\n    public " + declaration + ";\n"
                + (several ? listSetter(name) : "");
    }

    // Groovy prefers a setter to the field, and would otherwise turn a list into the text "[a, b]".
    private static String listSetter(String field) {
        return """

                public void set%s(Object value) {
                    this.%s = toField(value);
                }
            """.formatted(Names.capitalised(field), field);
    }

    // The form shows nothing but this, and messages speak of a parameter by its name.
    private static String label(Parameter<?> parameter) {
        String form =
                switch (parameter.kind()) {
                    case INPUT_FILES -> " Put ; between several.";
                    case TEXTS -> " One " + parameter.valueLabel() + " to a line.";
                    case TEXT -> " Form: " + parameter.valueLabel() + ".";
                    default -> "";
                };
        String preset = FieldValues.hostDefault(parameter);
        String fallback = preset.isEmpty() ? parameter.defaultValue() : preset;
        boolean showsDefault = !fallback.isEmpty() && parameter.kind() != Parameter.Kind.FLAG;
        return parameter.name()
                + (parameter.isRequired() ? " (required): " : ": ")
                + parameter.description()
                + form
                + (showsDefault ? " Default: " + fallback + "." : "");
    }

    // No default case: a new kind must not compile until it has a widget.
    private static String widget(Parameter<?> parameter) {
        return switch (parameter.kind()) {
            case INPUT_FILE, INPUT_FILES -> HMConstants.FILEIN_UI_HINT_GENERIC;
            case OUTPUT_FILE -> HMConstants.FILEOUT_UI_HINT;
            case OUTPUT_FOLDER -> HMConstants.FOLDEROUT_UI_HINT;
            case TEXTS -> HMConstants.MULTILINE_UI_HINT + 4;
            // The first entry is empty, or the form would choose for the user.
            case CHOICE -> HMConstants.COMBO_UI_HINT + ":," + String.join(",", parameter.choices());
            case TEXT -> parameter.valueLabel().startsWith("EPSG:") ? HMConstants.CRS_UI_HINT : "";
            case NUMBER, INTEGER, FLAG -> "";
        };
    }

    private static String annotation(String name, String value) {
        return value.isEmpty() ? "" : "    @" + name + "(" + literal(value) + ")\n";
    }

    private static String literal(String text) {
        return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + '"';
    }
}
