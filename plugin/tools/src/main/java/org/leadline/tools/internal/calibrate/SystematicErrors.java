package org.leadline.tools.internal.calibrate;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.leadline.adjust.internal.parameter.Priors;
import org.leadline.adjust.internal.parameter.Quantity;
import org.leadline.adjust.internal.quality.Observability;
import org.leadline.adjust.internal.quality.Quality;
import org.leadline.adjust.internal.trajectory.ReckoningErrors;
import org.leadline.formats.internal.nav.Navigation;
import org.leadline.formats.internal.nav.PositionKind;
import org.leadline.geometry.internal.Text;
import org.leadline.tools.internal.framework.Arguments;
import org.leadline.tools.internal.framework.Option;
import org.leadline.tools.internal.report.Picture;
import org.leadline.tools.internal.report.Report;

/** The systematic errors of every estimator: the option that sets their priors, and their results in the user's words. */
final class SystematicErrors {
    private static final Map<String, List<Quantity>> NAMES = names();

    static final Option<Map<Quantity, Double>> PRIOR = Option.repeated(
            "prior",
            "NAME=SIGMA",
            "One sigma of a systematic error; 0 takes it as absent. The usual ones are "
                    + NAMES.entrySet().stream()
                            .map(name ->
                                    name.getKey() + "=" + usual(name.getValue().get(0)))
                            .collect(Collectors.joining(", "))
                    + ".",
            SystematicErrors::parse);

    private SystematicErrors() {}

    static Priors read(Arguments arguments) {
        Map<Quantity, Double> set = new EnumMap<>(Quantity.class);
        arguments.all(PRIOR).forEach(set::putAll);
        return new Priors(set);
    }

    /** A frame of its own need not be level, so nothing is known of a Doppler log or a tide in it. */
    static Priors forFrame(Priors priors, Navigation navigation) {
        return navigation.kind() == PositionKind.FREE ? ReckoningErrors.none(priors) : priors;
    }

    /** Says what was found, and returns it under the keys {@code systematic_errors} and {@code confused}. */
    static Map<String, Object> report(Report report, Quality quality) {
        quality.warnings().forEach(report::warn);
        List<Quality.Finding> findings = quality.systematicErrors();
        List<Quality.Finding> estimated =
                findings.stream().filter(Quality.Finding::isEstimated).toList();
        if (!estimated.isEmpty()) {
            report.say("Systematic errors, as corrections to what was logged:");
            estimated.forEach(
                    found -> report.say("  " + words(found) + ": " + value(found) + " (sigma " + sigma(found) + ")"));
        }
        if (estimated.size() < findings.size()) {
            report.say("Not shown by the data, and allowed for in the sigmas: "
                    + findings.stream()
                            .filter(found -> !found.isEstimated())
                            .map(found -> words(found) + " (" + sigma(found) + ")")
                            .collect(Collectors.joining(", ")));
        }
        List<Observability.Confusion> confusions = quality.confusions();
        confusions.forEach(
                pair -> report.say("The data can hardly tell " + pair.first().words() + " from "
                        + pair.second().words() + " (correlation " + Text.fixed(pair.correlation(), 2) + ")"));
        if (!findings.isEmpty()) {
            report.show(() -> List.of(Picture.table("Systematic errors", table(findings))));
        }
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("converged", quality.converged());
        json.put(
                "systematic_errors",
                findings.stream().map(SystematicErrors::toJson).toList());
        json.put(
                "confused",
                confusions.stream()
                        .map(pair -> List.of(key(pair.first()), key(pair.second())))
                        .toList());
        return json;
    }

    private static List<List<String>> table(List<Quality.Finding> findings) {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("Error", "Correction", "Sigma")));
        findings.forEach(found -> rows.add(
                List.of(words(found), found.isEstimated() ? value(found) : "not shown by the data", sigma(found))));
        return rows;
    }

    private static Map<String, Object> toJson(Quality.Finding found) {
        double perInternal = found.quantity().unit().perInternal();
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("name", found.quantity().key());
        json.put("of", found.owner());
        json.put("state", found.isEstimated() ? "estimated" : "considered");
        json.put("value", Text.round(found.value() * perInternal, 7));
        json.put("sigma", Text.round(found.sigma() * perInternal, 7));
        json.put("unit", found.quantity().unit().symbol());
        return json;
    }

    private static String key(org.leadline.adjust.internal.parameter.Parameter parameter) {
        return parameter.quantity().key() + (parameter.owner().isEmpty() ? "" : " of " + parameter.owner());
    }

    private static String words(Quality.Finding found) {
        return found.quantity().words() + (found.owner().isEmpty() ? "" : " (" + found.owner() + ")");
    }

    private static String value(Quality.Finding found) {
        return (found.value() > 0 ? "+" : "") + text(found.value(), found);
    }

    private static String sigma(Quality.Finding found) {
        return text(found.sigma(), found);
    }

    /** To two digits of the sigma. */
    private static String text(double value, Quality.Finding found) {
        double perInternal = found.quantity().unit().perInternal();
        int decimals = (int) Math.max(1, Math.min(7, 1 - Math.floor(Math.log10(found.sigma() * perInternal))));
        return Text.fixed(value * perInternal, decimals) + " "
                + found.quantity().unit().symbol();
    }

    private static String usual(Quantity quantity) {
        return Text.trimmed(quantity.usualSigma() * quantity.unit().perInternal(), 4) + " ("
                + quantity.unit().symbol() + ")";
    }

    private static Map<Quantity, Double> parse(String text) {
        String[] parts = text.split("=", -1);
        List<Quantity> named =
                NAMES.get(parts[0].strip().toLowerCase(Locale.ROOT).replace('_', '-'));
        if (named == null || parts.length != 2) {
            throw new IllegalArgumentException("NAME=SIGMA, where NAME is one of " + String.join(", ", NAMES.keySet()));
        }
        String takes = "a sigma in " + named.get(0).unit().symbol() + " from 0 to 100 after " + parts[0].strip() + "=";
        double sigma;
        try {
            sigma = Option.parseNumbers(parts[1], 1)[0];
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(takes, e);
        }
        if (sigma < 0 || sigma > 100) {
            throw new IllegalArgumentException(takes);
        }
        return named.stream()
                .collect(Collectors.toMap(
                        quantity -> quantity,
                        quantity -> sigma / quantity.unit().perInternal()));
    }

    private static Map<String, List<Quantity>> names() {
        Map<String, List<Quantity>> names = new LinkedHashMap<>();
        names.put("range-scale", List.of(Quantity.RANGE_SCALE));
        names.put("board-scale", List.of(Quantity.BOARD_SCALE));
        names.put("dvl-scale", List.of(Quantity.DVL_SCALE));
        names.put("dvl-misalignment", List.of(Quantity.DVL_MISALIGNMENT));
        names.put("current", List.of(Quantity.CURRENT_NORTH, Quantity.CURRENT_EAST));
        names.put("depth-drift", List.of(Quantity.DEPTH_DRIFT));
        names.put("usbl-latency", List.of(Quantity.USBL_LATENCY));
        names.put("usbl-heading", List.of(Quantity.USBL_HEADING));
        names.put("sound-speed", List.of(Quantity.SOUND_SPEED));
        names.put("ray-bending", List.of(Quantity.RAY_BENDING));
        return names;
    }
}
