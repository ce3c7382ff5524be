import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.leadline.tools.honesty.Dive;
import org.leadline.tools.honesty.Score;

/** Runs the estimators over simulated dives, in one JVM, and sets their errors against their sigmas. */
public final class HonestyBenchmark {
    private static final Map<String, String> DEFAULTS = Map.of(
            "--dives",
            "30",
            "--seed",
            "1",
            "--points",
            "100000",
            "--plan",
            "patch,lawnmower,quay",
            "--ins",
            "survey,navigation,basic");

    private HonestyBenchmark() {}

    /** The first argument is a folder to work in. */
    public static void main(String[] arguments) throws IOException {
        Map<String, String> flags = new HashMap<>(DEFAULTS);
        List<String> tools = new ArrayList<>();
        for (Iterator<String> words = List.of(arguments).listIterator(1); words.hasNext(); ) {
            String word = words.next();
            if (flags.containsKey(word) && words.hasNext()) {
                flags.put(word, words.next());
            } else if (Dive.TOOLS.contains(word)) {
                tools.add(word);
            } else {
                System.err.println("error: " + word + " is neither one of " + Dive.TOOLS + ", nor one of "
                        + DEFAULTS.keySet() + " with a value.");
                System.exit(2);
            }
        }
        Map<String, Score> totals = new LinkedHashMap<>();
        (tools.isEmpty() ? Dive.TOOLS : tools).forEach(tool -> totals.put(tool, new Score()));
        String[] plans = flags.get("--plan").split(",");
        String[] grades = flags.get("--ins").split(",");
        System.out.println(
                "A mount's errors are in sigmas: lever arm x, y, z; turn x, y, z; time offset; range scale.");
        for (int i = 0; i < Integer.parseInt(flags.get("--dives")); i++) {
            long seed = Long.parseLong(flags.get("--seed")) + i;
            String plan = plans[Math.floorMod(seed - 1, plans.length)];
            String grade = grades[Math.floorMod((seed - 1) / plans.length, grades.length)];
            System.out.printf(Locale.ROOT, "simulate dive --seed %d --plan %s --ins %s%n", seed, plan, grade);
            Dive dive = new Dive(Path.of(arguments[0]), seed, plan, grade, Long.parseLong(flags.get("--points")));
            for (Map.Entry<String, Score> total : totals.entrySet()) {
                Score score = dive.score(total.getKey());
                System.out.printf(Locale.ROOT, "  %-18s %s%n", total.getKey(), score.line());
                total.getValue().add(score);
            }
        }
        totals.forEach((tool, total) -> System.out.println("\n" + tool + ": " + String.join("\n  ", total.summary())));
    }
}
