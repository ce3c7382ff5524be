package org.leadline.cli;

import java.io.PrintStream;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.logging.LogManager;
import java.util.stream.IntStream;
import org.leadline.cli.internal.Runner;
import org.leadline.geometry.LeadlineException;
import org.leadline.tools.Result;
import org.leadline.tools.Tool;
import org.leadline.tools.Tools;
import org.leadline.tools.UsageException;

/** {@code leadline TOOL --flag value}. Exits with 0 when done, 1 on bad input and 2 on bad usage. */
public final class Main {
    private static final int DONE = 0;
    private static final int BAD_INPUT = 1;
    private static final int BAD_USAGE = 2;

    private Main() {}

    public static void main(String[] arguments) {
        // Libraries log their start-up to stderr, which here is for the user's warnings and errors.
        LogManager.getLogManager().reset();
        // Java cannot tell whether stderr is a terminal, so the launcher says.
        boolean terminal = Boolean.getBoolean("leadline.terminal");
        System.exit(run(List.of(arguments), System.out, System.err, terminal));
    }

    static int run(List<String> arguments, PrintStream out, PrintStream err, boolean terminal) {
        if (arguments.isEmpty()) {
            err.print(overview());
            return BAD_USAGE;
        }
        TerminalMonitor monitor = new TerminalMonitor(err, terminal);
        try {
            int code = answer(arguments, monitor, out);
            if (out.checkError()) {
                throw new LeadlineException(
                        "the result could not be printed. Check that what it is sent to is open and has room. Any"
                                + " output files are whole.");
            }
            return code;
        } catch (LeadlineException e) {
            monitor.print("error: " + e.getMessage());
            return e instanceof UsageException ? BAD_USAGE : BAD_INPUT;
        } catch (RuntimeException | LinkageError | StackOverflowError e) {
            monitor.print("error: Leadline failed on a fault of its own (" + e
                    + Arrays.stream(e.getStackTrace())
                            .filter(frame -> frame.getClassName().startsWith("org.leadline"))
                            .findFirst()
                            .map(frame -> ", " + frame.getFileName() + " line " + frame.getLineNumber())
                            .orElse("")
                    + "). Please report it with the command that you ran.");
            return BAD_INPUT;
        }
    }

    private static int answer(List<String> arguments, TerminalMonitor monitor, PrintStream out) {
        String help = help(arguments);
        if (!help.isEmpty()) {
            out.print(help);
            return DONE;
        }
        Tool tool = Tools.named(arguments.get(0));
        ToolCommand.Request request = new ToolCommand(tool).parse(arguments.subList(1, arguments.size()));
        Result result = Runner.current().run(tool, request.values(), monitor);
        monitor.clear();
        String end = System.lineSeparator();
        out.print(request.json() ? result.toJson() : String.join(end, result.summary()) + end);
        if (!result.isTrusted()) {
            monitor.print("error: this result is not to be trusted; the warnings say why.");
        }
        return result.isTrusted() ? DONE : BAD_INPUT;
    }

    /** Empty where the user did not ask for help or the version. */
    private static String help(List<String> arguments) {
        String first = arguments.get(0);
        if (first.equals("--version")) {
            return "leadline "
                    + Objects.requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "(not packaged)")
                    + "\n";
        }
        if (List.of("--help", "-h", "help").contains(first)) {
            return arguments.size() == 1 ? overview() : new ToolCommand(Tools.named(arguments.get(1))).help();
        }
        return arguments.contains("--help") || arguments.contains("-h")
                ? new ToolCommand(Tools.named(first)).help()
                : "";
    }

    private static String overview() {
        StringBuilder text = new StringBuilder("""
            Leadline calibrates a laser scanner's mount on a moving vehicle and georeferences its scans.

            Usage: leadline TOOL --flag value ...

            """);
        IntStream lengths = Tools.all().stream().mapToInt(tool -> tool.name().length());
        int width = lengths.max().orElse(0);
        for (Tool tool : Tools.all()) {
            text.append("  " + tool.name() + " ".repeat(width + 2 - tool.name().length()) + tool.summary() + "\n");
        }
        return text + "\nleadline TOOL --help describes a tool's flags.\n" + "In a checkout, --spark MASTER runs"
                + " georeference and export on Spark, with --conf KEY=VALUE for its settings.\n" + "Exit codes: 0 done,"
                + " 1 bad input or no trustworthy result, 2 bad usage.\n";
    }
}
