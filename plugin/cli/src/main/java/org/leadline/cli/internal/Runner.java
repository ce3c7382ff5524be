package org.leadline.cli.internal;

import java.nio.file.Path;
import java.util.Map;
import org.leadline.tools.Monitor;
import org.leadline.tools.Result;
import org.leadline.tools.Tool;

/** Where the command line's tools run. */
public class Runner {
    private static Runner current = new Runner();

    protected Runner() {}

    public static Runner current() {
        return current;
    }

    /** For the rest of the process. */
    public static void use(Runner runner) {
        current = runner;
    }

    public Result run(Tool tool, Map<String, ?> values, Monitor monitor) {
        return tool.run(values, Path.of(""), monitor);
    }
}
