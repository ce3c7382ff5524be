package org.leadline.tools.internal.batch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.leadline.formats.internal.io.Companions;
import org.leadline.tools.internal.framework.Arguments;
import org.leadline.tools.internal.framework.Option;

/**
 * One run of a tool in a batch: a step, or one item of a repeated step.
 *
 * @param name the step's name, with the item after it
 */
record BatchJob(String name, BatchModel.Step step, Arguments arguments) {
    Map<String, Object> parameters() {
        return arguments.given();
    }

    boolean isDelivery() {
        return step.tool().name.equals(DeliverTool.NAME);
    }

    /** The same job on the command line, from the model's folder. */
    String asCommand() {
        StringBuilder command = new StringBuilder("leadline " + step.tool().name);
        for (Option<?> parameter : step.tool().options) {
            String flag = parameter.isPositional ? "" : " --" + parameter.name;
            if (parameter.kind == Option.Kind.FLAG) {
                command.append(arguments.find(parameter) instanceof Boolean on && on ? flag : "");
            } else {
                arguments.texts(parameter).forEach(text -> command.append(flag + " " + quoted(text)));
            }
        }
        return command.toString();
    }

    private static String quoted(String text) {
        return text.matches("[\\w./:,=+-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
    }

    /** The files, folders and globs that it reads, as they were written. */
    List<String> inputPatterns() {
        return step.tool().options.stream()
                .flatMap(parameter ->
                        arguments.texts(parameter).stream().flatMap(text -> parameter.inputsOf(text).stream()))
                .toList();
    }

    /** The values of its parameters of one kind, as absolute paths. */
    List<Path> paths(Option.Kind kind) {
        List<Path> paths = new ArrayList<>();
        for (Option<?> parameter : step.tool().options) {
            if (parameter.kind == kind && arguments.find(parameter) instanceof Path path) {
                paths.add(absolute(path));
            }
            if (kind == Option.Kind.OUTPUT_FILE) {
                for (String text : arguments.texts(parameter)) {
                    parameter
                            .furtherOutputsOf(text)
                            .forEach(file -> paths.add(absolute(arguments.folder.resolve(file))));
                }
            }
        }
        return paths;
    }

    /** Whether a file is one of its outputs, a companion of one, or in one of its output folders. */
    boolean mayWrite(Path file) {
        Path path = absolute(file);
        return paths(Option.Kind.OUTPUT_FILE).stream()
                        .anyMatch(output -> path.equals(output) || path.equals(Companions.frameOf(output)))
                || paths(Option.Kind.OUTPUT_FOLDER).stream().anyMatch(path::startsWith);
    }

    static Path absolute(Path path) {
        return path.toAbsolutePath().normalize();
    }
}
