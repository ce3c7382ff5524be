package org.leadline.tools.internal.batch;

import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.io.Encodings;
import org.leadline.formats.internal.io.Json;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.internal.Text;
import org.leadline.tools.internal.framework.BadRequest;
import org.leadline.tools.internal.framework.ToolDefinition;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;

/** A batch model as it is written. Values stay the text that was typed, so that 1.20 and "no" mean what they say. */
final class BatchModel {
    static final String RUN = "run";
    private static final String FORMAT = "1";

    /**
     * One tool with its values, in which nothing has been substituted yet.
     *
     * @param forEach the globs over which it is repeated, or none
     */
    record Step(String name, int line, ToolDefinition tool, Map<String, List<String>> values, List<String> forEach) {}

    private final Path path;
    private final List<ToolDefinition> tools;
    private final Map<String, List<String>> variables = new LinkedHashMap<>();
    private final List<Step> steps = new ArrayList<>();
    private final Path manifest;
    private final @Nullable Path report;

    /** The settings replace the values of variables. */
    BatchModel(Path path, Map<String, String> settings, List<ToolDefinition> tools) {
        this.tools = tools;
        this.path = path;
        Node root = parse();
        Map<String, Node> model =
                entries(root, List.of("format", "variables", "manifest", "report", "overwrite", "steps"));
        Node format = model.get("format");
        if (format != null && !text(format).equals(FORMAT)) {
            String problem = " is not one that this Leadline reads (" + FORMAT + "). Upgrade Leadline.";
            throw error(format, "format " + text(format) + problem);
        }
        if (!(model.get("steps") instanceof SequenceNode list)
                || list.getValue().isEmpty()) {
            throw error(root, "a model needs \"steps:\", a list in which each item has \"tool:\" and \"with:\".");
        }
        readVariables(model.get("variables"), settings);
        manifest = manifest(model.get("manifest"));
        Node named = model.get("report");
        report = named == null ? null : oneFile(named, "report", ".html");
        list.getValue().forEach(node -> steps.add(step(node, model.get("overwrite"))));
    }

    /** Gives a value to every step that takes this parameter and has none. */
    void setDefault(String parameter, String value) {
        for (Step step : steps) {
            if (step.tool().options.stream().anyMatch(option -> option.name.equals(parameter))) {
                step.values().putIfAbsent(parameter, List.of(value));
            }
        }
    }

    Path path() {
        return path;
    }

    /** What the model's paths are relative to. */
    Path folder() {
        return path.resolveSibling("");
    }

    Path manifest() {
        return manifest;
    }

    @Nullable
    Path report() {
        return report;
    }

    /** Its folder and its file, which say more than either alone. */
    String title() {
        Path whole = BatchJob.absolute(path);
        return whole.subpath(Math.max(0, whole.getNameCount() - 2), whole.getNameCount())
                .toString();
    }

    List<Step> steps() {
        return steps;
    }

    Map<String, Object> variables() {
        Map<String, Object> values = new LinkedHashMap<>();
        variables.forEach((name, texts) -> values.put(name, texts.size() == 1 ? texts.get(0) : texts));
        return values;
    }

    /** The variables, as the start of what a plan can name. */
    BatchNames names() {
        BatchNames names = new BatchNames();
        variables.forEach(names::define);
        return names;
    }

    private Node parse() {
        LoaderOptions options = new LoaderOptions();
        options.setNestingDepthLimit(Json.MAX_DEPTH);
        try {
            Node root = new Yaml(options).compose(new StringReader(Encodings.readDocument(path, "a batch model")));
            if (root == null) {
                throw new LeadlineException(
                        path + " is empty. A model has \"steps:\", each with \"tool:\" and \"with:\".");
            }
            return root;
        } catch (MarkedYAMLException e) {
            throw new LeadlineException(
                    path + ", line " + (e.getProblemMark().getLine() + 1) + ": not valid YAML (" + e.getProblem()
                            + "). Indent with spaces, and put quotes round values that have * : # or ${.",
                    e);
        } catch (YAMLException e) {
            throw new LeadlineException(
                    path + " is not a model that can be read (" + e.getMessage()
                            + "). Check that it is the right file.",
                    e);
        }
    }

    private void readVariables(@Nullable Node node, Map<String, String> settings) {
        BatchNames names = new BatchNames();
        for (Map.Entry<String, Node> entry :
                (node == null ? Map.<String, Node>of() : entries(node, List.of())).entrySet()) {
            String name = entry.getKey();
            if (!name.matches("[\\p{L}\\w-]+") || name.equals("item")) {
                throw error(
                        entry.getValue(),
                        "\"" + name + "\" cannot name a variable. Use letters, digits, - and _, and not item.");
            }
            String setting = settings.get(name);
            List<String> texts = setting == null ? expand(names, entry.getValue()) : List.of(setting);
            variables.put(name, texts);
            names.define(name, texts);
        }
        for (String name : settings.keySet()) {
            if (!variables.containsKey(name)) {
                throw new BadRequest(path + " has no variable " + name + "." + Text.didYouMean(name, variables.keySet())
                        + (variables.isEmpty()
                                ? " Declare it under \"variables:\"."
                                : " Its variables are " + String.join(", ", variables.keySet()) + "."));
            }
        }
    }

    private Path manifest(@Nullable Node node) {
        if (node == null) {
            return path.resolveSibling(
                    String.valueOf(path.getFileName()).replaceFirst("(?i)\\.ya?ml$", "") + ".manifest.json");
        }
        return oneFile(node, "manifest", ".json");
    }

    private Path oneFile(Node node, String what, String extension) {
        List<String> name = expand(names(), node);
        if (name.size() != 1
                || !name.get(0).matches("[^\\p{Cntrl}]*")
                || !name.get(0).endsWith(extension)) {
            throw error(node, "the " + what + " is one file, whose name ends in " + extension + ".");
        }
        return folder().resolve(name.get(0));
    }

    private List<String> expand(BatchNames names, Node node) {
        try {
            return names.expand(texts(node));
        } catch (BadRequest e) {
            throw error(node, String.valueOf(e.getMessage()));
        }
    }

    private Step step(Node node, @Nullable Node overwrite) {
        Map<String, Node> entries = entries(node, List.of("name", "tool", "for-each", "with"));
        ToolDefinition tool = tool(node, entries.get("tool"));
        Node given = entries.get("name");
        String name = given == null ? tool.name + "-" + (steps.size() + 1) : text(given);
        if (name.isBlank()
                || name.equals("item")
                || steps.stream().anyMatch(step -> step.name().equals(name))) {
            throw error(node, "the name \"" + name + "\" is empty or taken. Rename the step.");
        }
        Map<String, List<String>> values = new LinkedHashMap<>();
        if (overwrite != null) {
            values.put(ToolDefinition.OVERWRITE.name, texts(overwrite));
        }
        Node with = entries.get("with");
        if (with != null) {
            entries(with, tool.options.stream().map(option -> option.name).toList())
                    .forEach((key, value) -> values.put(key, texts(value)));
        }
        Node forEach = entries.get("for-each");
        if (forEach != null && texts(forEach).stream().allMatch(String::isBlank)) {
            throw error(forEach, "for-each needs a glob, such as \"lines/*.las\", or a list of files.");
        }
        return new Step(
                name, node.getStartMark().getLine() + 1, tool, values, forEach == null ? List.of() : texts(forEach));
    }

    private ToolDefinition tool(Node step, @Nullable Node name) {
        if (name == null) {
            throw error(step, "the step has no \"tool:\". Add it.");
        }
        if (text(name).equals(RUN)) {
            throw error(name, "a model cannot run another model. Copy its steps here.");
        }
        try {
            List<String> names = Stream.concat(tools.stream().map(tool -> tool.name), Stream.of(RUN))
                    .toList();
            return tools.get(ToolDefinition.indexOf(text(name), names));
        } catch (BadRequest e) {
            throw error(name, String.valueOf(e.getMessage()));
        }
    }

    private List<String> texts(Node node) {
        return node instanceof SequenceNode list
                ? list.getValue().stream().map(this::text).toList()
                : List.of(text(node));
    }

    /** Any key will do where none are {@code known}. */
    private Map<String, Node> entries(Node node, List<String> known) {
        if (!(node instanceof MappingNode mapping)) {
            String keys = known.isEmpty() ? "" : " The keys are " + String.join(", ", known) + ".";
            throw error(node, "expected \"key: value\" lines here." + keys);
        }
        Map<String, Node> entries = new LinkedHashMap<>();
        for (NodeTuple entry : mapping.getValue()) {
            String key = text(entry.getKeyNode());
            if (!known.isEmpty() && !known.contains(key)) {
                String hint = key.matches("[-+.\\d]+")
                        ? " Inside { }, put square brackets round values with commas."
                        : known.contains("with") ? " A tool's parameters are indented under with:." : "";
                String keys = Text.didYouMean(key, known) + " The keys are " + String.join(", ", known) + ".";
                throw error(entry.getKeyNode(), "unknown key \"" + key + "\"." + hint + keys);
            }
            if (entries.put(key, entry.getValueNode()) != null) {
                throw error(entry.getKeyNode(), key + " is given twice. Remove one.");
            }
        }
        return entries;
    }

    private String text(Node node) {
        if (node instanceof ScalarNode scalar) {
            return scalar.getValue();
        }
        throw error(node, "expected a single value here.");
    }

    private LeadlineException error(Node node, String problem) {
        return new LeadlineException(path + ", line " + (node.getStartMark().getLine() + 1) + ": " + problem);
    }
}
