package org.leadline.guards;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.leadline.tools.Monitor;
import org.leadline.tools.Result;
import org.leadline.tools.Tools;

/** Runs a tool through the public API. */
final class Commands {
    private Commands() {}

    /** The command is the tool's name and then NAME=VALUE words. A name is repeated for each of its values. */
    static Result run(Path folder, String command) {
        List<String> words = List.of(command.strip().split("\\s+"));
        Map<String, List<String>> values = new LinkedHashMap<>();
        for (String word : words.subList(1, words.size())) {
            String[] pair = word.split("=", 2);
            values.computeIfAbsent(pair[0], name -> new ArrayList<>()).add(pair[1]);
        }
        return Tools.named(words.get(0)).run(values, folder, Monitor.NONE);
    }
}
