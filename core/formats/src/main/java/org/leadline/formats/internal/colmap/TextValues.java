package org.leadline.formats.internal.colmap;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.StringTokenizer;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.io.Encodings;
import org.leadline.formats.internal.io.FileErrors;
import org.leadline.formats.internal.io.InputFile;
import org.leadline.geometry.LeadlineException;

/** Values between spaces, a record to a line. An image's features have a line of their own, which may be empty. */
final class TextValues implements Values {
    private static final Pattern COUNT = Pattern.compile("# Number of \\w+: (\\d{1,18})\\b.*");

    private final InputFile file;
    private final BufferedReader lines;
    private StringTokenizer words = new StringTokenizer("");
    private long line;
    private long records;
    private long stated = -1;

    TextValues(Path path) {
        file = InputFile.open(path);
        lines = new BufferedReader(new InputStreamReader(Encodings.asciiCompatible(file), StandardCharsets.UTF_8));
    }

    @Override
    public boolean nextRecord() {
        for (String text = nextLine(); text != null; text = nextLine()) {
            if (words.hasMoreTokens() && !text.stripLeading().startsWith("#")) {
                records++;
                return true;
            }
            Matcher count = COUNT.matcher(text);
            stated = count.matches() ? Long.parseLong(count.group(1)) : stated;
        }
        if (records < stated) {
            throw new LeadlineException(
                    file.path() + " is truncated: its header counts " + stated + " entries, but it has " + records
                            + ". Copy it again, or correct the header if entries were removed on purpose.");
        }
        // A file with a count is COLMAP's own, which ends every line.
        if (stated >= 0 && file.endsWithinLine()) {
            throw FileErrors.cutShort(file.path(), "its last line is");
        }
        return false;
    }

    @Override
    public long integer(int bytes) {
        String word = word();
        try {
            return Long.parseLong(word);
        } catch (NumberFormatException e) {
            throw error("has \"" + shown(word) + "\" where a whole number belongs");
        }
    }

    @Override
    public double number() {
        String word = word();
        try {
            double value = Double.parseDouble(word);
            if (Double.isFinite(value)) {
                return value;
            }
        } catch (NumberFormatException e) {
            // The same error as for a value that is not finite.
        }
        throw error("has \"" + shown(word) + "\" where a number belongs");
    }

    @Override
    public String cameraModel() {
        return shown(word());
    }

    @Override
    public String name() {
        String name = (word() + (words.hasMoreTokens() ? words.nextToken("") : "")).strip();
        nextLine();
        return name;
    }

    @Override
    public BooleanSupplier list() {
        return words::hasMoreTokens;
    }

    @Override
    public LeadlineException error(String problem) {
        return new LeadlineException(file.path() + ", line " + line + " " + problem
                + ". Export the model again with COLMAP's model_converter.");
    }

    @Override
    public void close() {
        file.close();
    }

    private String word() {
        if (!words.hasMoreTokens()) {
            throw error("ends too soon");
        }
        return words.nextToken();
    }

    private @Nullable String nextLine() {
        try {
            String text = lines.readLine();
            text = text != null && line == 0 ? text.replace("\ufeff", "") : text;
            line++;
            words = new StringTokenizer(text == null ? "" : text);
            return text;
        } catch (IOException e) {
            throw FileErrors.reading(file.path(), e);
        }
    }

    private static String shown(String word) {
        return word.substring(0, Math.min(word.length(), 40)).replaceAll("[\\p{C}\ufffd]", "?");
    }
}
