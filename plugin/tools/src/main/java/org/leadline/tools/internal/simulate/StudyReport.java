package org.leadline.tools.internal.simulate;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.leadline.geometry.internal.Text;
import org.leadline.methods.internal.calibrate.NavigationModel;
import org.leadline.methods.internal.simulate.CalibrationStudy.Trial;
import org.leadline.methods.internal.simulate.ErrorTally;
import org.leadline.tools.internal.report.Report;

/** A calibration study's errors in words, as figures and as CSV. */
final class StudyReport {
    static final List<String> COMPONENTS =
            List.of("translation_x", "translation_y", "translation_z", "rotation_x", "rotation_y", "rotation_z");

    private static final String ROW = "  %-20s %9s %9s %9s";
    private static final int DECIMALS = 6;

    private StudyReport() {}

    static String key(NavigationModel model) {
        return model.name().toLowerCase(Locale.ROOT);
    }

    static String percent(double share) {
        return Text.fixed(100 * share, 1) + " %";
    }

    static void addTo(Report report, NavigationModel model, ErrorTally tally, String tolerance) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("failures", tally.failed());
        json.put("share_all_within", Text.round(tally.shareAllWithin(), DECIMALS));
        report.say("Model " + key(model) + ": " + Text.count(tally.failed(), "failure") + ", "
                + percent(tally.shareAllWithin()) + " of runs within " + tolerance + " on every axis");
        if (tally.solved() > 1) {
            report.say(String.format(Locale.ROOT, ROW, "", "bias", "sigma", "within"));
            for (int i = 0; i < COMPONENTS.size(); i++) {
                json.put(COMPONENTS.get(i), figures(i, tally));
                String name = COMPONENTS.get(i) + (i < 3 ? ", mm" : ", deg");
                String bias = spoken(i, tally.bias(i));
                String within = percent(tally.shareWithin(i));
                report.say(String.format(Locale.ROOT, ROW, name, bias, spoken(i, tally.sigma(i)), within));
            }
        }
        report.figure(key(model), json);
    }

    static String header() {
        return "run,model,solved" + columns("start_") + columns("error_") + "\n";
    }

    /** A failure's errors are left empty. */
    static String row(Trial trial, NavigationModel model) {
        double[] found = trial.found().get(model);
        return (trial.run() + 1) + "," + key(model) + (found == null ? ",0" : ",1") + cells(trial.start())
                + (found == null ? ",".repeat(COMPONENTS.size()) : cells(found)) + "\n";
    }

    private static Map<String, Object> figures(int component, ErrorTally tally) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("bias" + unit(component), Text.round(inUnit(component, tally.bias(component)), DECIMALS));
        json.put("sigma" + unit(component), Text.round(inUnit(component, tally.sigma(component)), DECIMALS));
        json.put("share_within", Text.round(tally.shareWithin(component), DECIMALS));
        return json;
    }

    private static String columns(String prefix) {
        return IntStream.range(0, COMPONENTS.size())
                .mapToObj(i -> "," + prefix + COMPONENTS.get(i) + unit(i))
                .collect(Collectors.joining());
    }

    private static String cells(double[] errors) {
        return IntStream.range(0, errors.length)
                .mapToObj(i -> "," + Text.fixed(inUnit(i, errors[i]), DECIMALS))
                .collect(Collectors.joining());
    }

    private static String spoken(int component, double value) {
        return component < 3 ? Text.fixed(1000 * value, 2) : Text.fixed(Math.toDegrees(value), 3);
    }

    private static String unit(int component) {
        return component < 3 ? "_m" : "_deg";
    }

    private static double inUnit(int component, double value) {
        return component < 3 ? value : Math.toDegrees(value);
    }
}
