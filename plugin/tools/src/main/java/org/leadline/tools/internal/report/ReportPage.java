package org.leadline.tools.internal.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.leadline.formats.internal.io.JsonText;
import org.leadline.geometry.internal.Verdict;

/** Lays a report out. Whatever comes from a user's files is escaped, and the page may load nothing. */
public final class ReportPage {
    /** How the report of a batch starts. */
    public static final String BATCH_START = "<!DOCTYPE html>\n<!-- The report of a Leadline batch. -->\n";

    private static final String POLICY =
            "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:";

    private final StringBuilder body = new StringBuilder();
    private boolean hasCharts;

    private ReportPage() {}

    /** Of one run. */
    public static String of(Section section, String version) {
        ReportPage page = new ReportPage();
        page.element("h1", "Leadline: " + section.tool());
        page.section(section, section.pictures());
        return "<!DOCTYPE html>\n" + page.finish("Leadline: " + section.tool(), version);
    }

    /** Of a batch. What its steps have in common is compared first. */
    public static String of(String title, List<Section> steps, String version) {
        ReportPage page = new ReportPage();
        page.element("h1", title);
        Stream<Verdict.Grade> grades = steps.stream().map(Section::grade);
        Verdict.Grade worst = grades.max(Comparator.naturalOrder()).orElse(Verdict.Grade.GOOD);
        Stream<Section> atWorst = steps.stream().filter(step -> step.grade() == worst);
        String named = atWorst.map(Section::name).collect(Collectors.joining(", "));
        page.verdict(
                worst,
                switch (worst) {
                    case GOOD -> "Every step is done, with no warnings";
                    case FAIR -> "Every step is done. Read the warnings of " + named;
                    case POOR -> "Not fit for use: see " + named;
                });
        List<List<String>> rows = new ArrayList<>(List.of(List.of("Step", "Verdict", "Result")));
        steps.forEach(step -> rows.add(List.of(step.name(), step.verdict(), headline(step))));
        page.table(rows);
        Comparisons comparisons = new Comparisons(steps);
        comparisons.merged().forEach(page::picture);
        for (Section step : steps) {
            page.element("h2", step.name().equals(step.tool()) ? step.name() : step.name() + " (" + step.tool() + ")");
            Stream<Map<?, ?>> own = step.pictures().stream().filter(picture -> !comparisons.includes(picture));
            page.section(step, own.toList());
        }
        return BATCH_START + page.finish(title, version);
    }

    /** The lines that give a result, before those that only say where it went. */
    private static String headline(Section step) {
        List<String> telling = step.summary().stream()
                .filter(line -> line.matches(
                        "\\s*(translation x,|roll, pitch,|time offset|before|after|Median distance between) .*"))
                .map(String::strip)
                .toList();
        Stream<String> plain = step.summary().stream().filter(line -> !line.startsWith("Times are from"));
        return String.join("\n", telling.isEmpty() ? plain.limit(1).toList() : telling)
                .replaceAll(" +", " ");
    }

    private void section(Section section, List<Map<?, ?>> pictures) {
        verdict(section.grade(), section.verdict());
        element("pre", String.join("\n", section.summary()));
        if (!section.warnings().isEmpty()) {
            element("h3", "Warnings");
            body.append("<ul>");
            section.warnings().forEach(warning -> element("li", warning));
            body.append("</ul>");
        }
        pictures.forEach(this::picture);
        body.append("<div class=\"about\">");
        element("h3", "Method and inputs");
        element("p", section.method());
        List<List<String>> given = new ArrayList<>(List.of(List.of("Parameter", "Value")));
        section.parameters()
                .forEach((name, value) -> given.add(
                        List.of("--" + name, value instanceof List<?> values ? lines(values) : value.toString())));
        table(given);
        body.append("</div>");
    }

    private void picture(Map<?, ?> picture) {
        String title = String.valueOf(picture.get("title"));
        if (picture.get("rows") instanceof List<?> rows) {
            element("h3", title);
            table(rows);
        } else if (picture.get("text") instanceof String text) {
            element("h3", title);
            element("p", text);
            body.append(resource("axes.svg"));
        } else {
            hasCharts = true;
            body.append("<figure>");
            element("figcaption", title);
            // No "<" is left, so no text can end the script or open a comment in it.
            String json = JsonText.of(Map.of("", picture)).replace("<", "\\u003c");
            body.append("<script type=\"application/json\">")
                    .append(json, json.indexOf(':') + 1, json.lastIndexOf('}'))
                    .append("</script></figure>\n");
        }
    }

    private void verdict(Verdict.Grade grade, String text) {
        body.append("<p class=\"verdict " + grade.key() + "\">" + escaped(text) + "</p>\n");
    }

    private void table(List<?> rows) {
        body.append("<table>");
        for (int row = 0; row < rows.size(); row++) {
            body.append("<tr>");
            for (Object cell : (List<?>) rows.get(row)) {
                element(row == 0 ? "th" : "td", String.valueOf(cell));
            }
            body.append("</tr>");
        }
        body.append("</table>\n");
    }

    private void element(String tag, String text) {
        body.append("<" + tag + ">" + escaped(text) + "</" + tag + ">\n");
    }

    private String finish(String title, String version) {
        return "<html lang=\"en\"><head><meta charset=\"utf-8\">\n" + "<meta http-equiv=\"Content-Security-Policy\""
                + " content=\"" + POLICY + "\">\n<link rel=\"icon\" href=\"data:,\">\n<title>" + escaped(title)
                + "</title>\n<style>" + resource("report.css") + "</style></head>\n<body>\n" + body
                + "<p class=\"about\">Leadline " + escaped(version) + ", on Java "
                + Runtime.version().feature() + ".</p>\n"
                + (hasCharts ? "<script>" + resource("echarts/echarts.common.min.js") + "</script>\n" : "") + "<script>"
                + resource("report.js") + "</script>\n</body></html>\n";
    }

    private static String lines(List<?> values) {
        return values.stream().map(String::valueOf).collect(Collectors.joining("\n"));
    }

    private static String escaped(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    private static String resource(String name) {
        try (InputStream stream = Objects.requireNonNull(ReportPage.class.getResourceAsStream(name), name)) {
            return new String(stream.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
