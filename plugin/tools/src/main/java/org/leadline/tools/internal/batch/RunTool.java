package org.leadline.tools.internal.batch;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.leadline.tools.internal.framework.Option;
import org.leadline.tools.internal.framework.Run;
import org.leadline.tools.internal.framework.ToolDefinition;

/** Runs the steps of a batch model in order. */
public final class RunTool extends ToolDefinition {
    private static final Option<Path> MODEL =
            Option.inputFile("model", "The batch model, as YAML.").required().positional();
    private static final Option<Map.Entry<String, String>> SET = Option.repeated(
            "set",
            "NAME=VALUE",
            "A value for one of the model's variables. Give it once for each.",
            RunTool::parseSetting);
    private static final Option<Boolean> DRY_RUN =
            Option.flag("dry-run", "Check the model and say what would run, but write nothing.");
    private static final Option<Boolean> FORCE =
            Option.flag("force", "Run every step, also those that are up to date.");

    private static final Option<String> LAS_VERSION =
            Option.firstOf("las-version", "The version of LAS output in the steps that do not give one.", "1.4", "1.2");

    private final List<ToolDefinition> tools;

    /** With the tools that a step may name. */
    public RunTool(List<ToolDefinition> tools) {
        super(
                BatchModel.RUN,
                "Run a batch model: several tools, one after the other.",
                "Each step names a tool and gives it the parameters that it has on the command line. Paths are"
                        + " relative to the model's file. The whole model is checked first. A step whose inputs,"
                        + " parameters and outputs are unchanged is skipped, so a run that was stopped goes on where it"
                        + " was. A manifest records what was run.",
                "leadline run sample-projects/tank/model.yaml --set seed=2",
                List.of(MODEL, SET, DRY_RUN, FORCE, LAS_VERSION));
        this.tools = tools;
    }

    @Override
    protected void execute(Run run) {
        Map<String, String> settings = new LinkedHashMap<>();
        run.arguments.all(SET).forEach(setting -> settings.put(setting.getKey(), setting.getValue()));
        BatchModel model = new BatchModel(run.get(MODEL), settings, tools);
        if (run.has(LAS_VERSION)) {
            model.setDefault(LAS_VERSION.name, run.get(LAS_VERSION));
        }
        Path page = run.has(REPORT) ? run.get(REPORT) : model.report();
        BatchRun batch = new BatchRun(model, run.get(OVERWRITE), run.get(FORCE), page, run.workspace, run.report);
        if (run.get(DRY_RUN)) {
            batch.rehearse();
        } else {
            batch.perform();
        }
    }

    @Override
    protected void writeReport(Run run) {
        // BatchReport has written it, with a section for each step.
    }

    @Override
    protected boolean mayReplace(Path file) {
        return BatchReport.isOwn(file);
    }

    private static Map.Entry<String, String> parseSetting(String text) {
        int equals = text.indexOf('=');
        if (equals < 1) {
            throw new IllegalArgumentException("NAME=VALUE");
        }
        return Map.entry(text.substring(0, equals).strip(), text.substring(equals + 1));
    }
}
