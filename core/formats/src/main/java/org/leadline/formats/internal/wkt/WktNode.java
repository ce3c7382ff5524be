package org.leadline.formats.internal.wkt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * An element of a CRS in well-known text: WKT 1, ESRI's flavour of it, or WKT 2.
 *
 * @param keyword in upper case
 * @param values its texts, numbers and bare words, without quotes
 * @param text the whole element as it was written
 */
public record WktNode(String keyword, List<String> values, List<WktNode> children, String text) {
    private static final int DEEPEST = 32;

    /** An element with no keyword that holds those of the text: ESRI writes two. None if the text is malformed. */
    public static WktNode parse(String text) {
        try {
            return new Parser(text).element("", 0, 0);
        } catch (IllegalArgumentException malformed) {
            return new WktNode("", List.of(), List.of(), text);
        }
    }

    public boolean is(String... keywords) {
        return Arrays.asList(keywords).contains(keyword);
    }

    public Stream<WktNode> all(String... keywords) {
        return children.stream().filter(child -> child.is(keywords));
    }

    public Optional<WktNode> child(String... keywords) {
        return all(keywords).findFirst();
    }

    /** The first at any depth. The target of a bound CRS is not that of the coordinates, and is passed over. */
    public Optional<WktNode> find(String... keywords) {
        return is(keywords)
                ? Optional.of(this)
                : children.stream()
                        .filter(child -> !child.is("TARGETCRS"))
                        .flatMap(child -> child.find(keywords).stream())
                        .findFirst();
    }

    public String name() {
        return value(0);
    }

    /** Empty where there is none. */
    public String value(int index) {
        return index < values.size() ? values.get(index) : "";
    }

    /** NaN where there is none. */
    public double number(int index) {
        try {
            return Double.parseDouble(value(index));
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }

    /** The element's own code, or zero. */
    public int epsg() {
        return all("AUTHORITY", "ID")
                .filter(id -> id.name().equalsIgnoreCase("EPSG") && id.value(1).matches("\\d{1,9}"))
                .mapToInt(id -> Integer.parseInt(id.value(1)))
                .findFirst()
                .orElse(0);
    }

    /** The size of the element's unit, or of its first axis's, in metres or radians; zero where it has none. */
    public double unit() {
        return child("UNIT", "LENGTHUNIT", "ANGLEUNIT", "SCALEUNIT")
                .map(WktNode::size)
                .orElseGet(() -> child("AXIS").map(WktNode::unit).orElse(0.0));
    }

    // Some writers name a foot and give it the size 1.
    private double size() {
        String name = name().toLowerCase(Locale.ROOT);
        if (number(1) == 1 && name.matches(".*(foot|feet).*")) {
            return name.matches(".*(us|survey).*") ? Lengths.US_FOOT : Lengths.FOOT;
        }
        return number(1) > 0 && Double.isFinite(number(1)) ? Lengths.exact(number(1)) : 0;
    }

    private static final class Parser {
        private final String text;
        private int at;

        Parser(String text) {
            this.text = text;
        }

        WktNode element(String keyword, int start, int depth) {
            List<String> values = new ArrayList<>();
            List<WktNode> children = new ArrayList<>();
            for (skipAll(", \t\r\n"); at < text.length() && !isAt("])"); skipAll(", \t\r\n")) {
                if (isAt("\"")) {
                    values.add(quoted());
                    continue;
                }
                int from = at;
                while (at < text.length() && !isAt("[](),\"")) {
                    at++;
                }
                String word = text.substring(from, at).strip();
                if (!isAt("[(")) {
                    values.add(word);
                } else if (depth < DEEPEST) {
                    at++;
                    children.add(element(word.toUpperCase(Locale.ROOT), from, depth + 1));
                } else {
                    throw new IllegalArgumentException();
                }
            }
            if (depth > 0 && at++ == text.length()) {
                throw new IllegalArgumentException();
            }
            return new WktNode(keyword, List.copyOf(values), List.copyOf(children), text.substring(start, at));
        }

        private String quoted() {
            int from = at + 1;
            do {
                at = text.indexOf('"', at + 1) + 1;
                if (at == 0) {
                    throw new IllegalArgumentException();
                }
            } while (isAt("\""));
            return text.substring(from, at - 1).replace("\"\"", "\"");
        }

        private void skipAll(String characters) {
            while (isAt(characters)) {
                at++;
            }
        }

        private boolean isAt(String characters) {
            return at < text.length() && characters.indexOf(text.charAt(at)) >= 0;
        }
    }
}
