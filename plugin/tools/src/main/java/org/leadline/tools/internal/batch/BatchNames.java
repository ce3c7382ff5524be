package org.leadline.tools.internal.batch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.leadline.geometry.internal.Text;
import org.leadline.tools.internal.framework.BadRequest;
import org.leadline.tools.internal.framework.Option;

/** What {@code ${...}} can name in a batch model: variables, the item, and the parameters of earlier steps. */
final class BatchNames {
    private static final Pattern REFERENCE = Pattern.compile("\\$\\$\\{|\\$\\{([^}]*)(}?)");
    private static final int MAX_CHARACTERS = 1 << 16;
    private static final int MAX_VALUES = 1 << 20;

    private final Map<String, List<String>> values = new HashMap<>();

    void define(String name, List<String> texts) {
        values.put(name, texts);
    }

    /** Makes {@code step.parameter} name what the jobs were given. */
    void defineStep(BatchModel.Step step, List<BatchJob> jobs) {
        for (Option<?> parameter : step.tool().options) {
            if (step.values().containsKey(parameter.name)) {
                Stream<String> given = jobs.stream().flatMap(job -> job.arguments().texts(parameter).stream());
                define(step.name() + "." + parameter.name, given.toList());
            }
        }
    }

    BatchNames withItem(String item) {
        BatchNames names = new BatchNames();
        names.values.putAll(values);
        String name = String.valueOf(Path.of(item).getFileName());
        names.define("item", List.of(item));
        names.define("item.name", List.of(name));
        names.define("item.stem", List.of(name.replaceFirst("(?i)(?<=.)\\.[^.]*(\\.gz)?$", "")));
        return names;
    }

    /** A text that is one reference and nothing else may stand for a list. */
    List<String> expand(List<String> texts) {
        List<String> expanded = new ArrayList<>();
        for (String text : texts) {
            Matcher reference = REFERENCE.matcher(text);
            if (reference.matches() && reference.group(1) != null) {
                expanded.addAll(lookUp(reference));
            } else {
                expanded.add(substitute(text));
            }
            if (expanded.size() > MAX_VALUES) {
                throw new BadRequest("a list grows past " + Text.count(MAX_VALUES, "value") + ". Check the variables.");
            }
        }
        return expanded;
    }

    private String substitute(String text) {
        StringBuilder result = new StringBuilder();
        Matcher reference = REFERENCE.matcher(text);
        while (reference.find()) {
            List<String> found = reference.group(1) == null ? List.of("${") : lookUp(reference);
            if (found.size() > 1) {
                throw new BadRequest(
                        reference.group() + " is a list of " + found.size() + ", so it must be the whole value.");
            }
            reference.appendReplacement(result, Matcher.quoteReplacement(String.join("", found)));
            if (result.length() > MAX_CHARACTERS) {
                throw new BadRequest(
                        "a value grows past " + Text.count(MAX_CHARACTERS, "character") + ". Check the variables.");
            }
        }
        return reference.appendTail(result).toString();
    }

    private List<String> lookUp(Matcher reference) {
        String name = reference.group(1).strip();
        List<String> found = values.get(name);
        if (reference.group(2).isEmpty()) {
            throw new BadRequest(
                    reference.group() + " lacks its }. Add it, or write $${ for the characters themselves.");
        }
        if (found == null) {
            String known = " The names here are " + String.join(", ", new TreeSet<>(values.keySet())) + ".";
            throw new BadRequest(reference.group() + " names no variable and no parameter of an earlier step."
                    + Text.didYouMean(name, values.keySet()) + (values.isEmpty() ? "" : known));
        }
        return found;
    }
}
