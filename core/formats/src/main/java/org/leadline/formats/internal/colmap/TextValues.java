package org.leadline.formats.internal.colmap;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.StringTokenizer;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.io.Encodings;
import org.leadline.formats.internal.io.FileErrors;
import org.leadline.formats.internal.io.InputFile;
import org.leadline.geometry.LeadlineException;

/** Values between spaces, a record to a line. An image's features have a line of their own, which may be empty. */
final class TextValues implements Values {
    private final InputFile file;
    private final BufferedReader lines;
    private StringTokenizer words = new StringTokenizer("");
    private long line;

    TextValues(Path path) {
        file = InputFile.open(path);
        lines = new BufferedReader(new InputStreamReader(Encodings.asciiCompatible(file), StandardCharsets.UTF_8));
    }

    @Override
    public boolean nextRecord() {
        for (String text = nextLine(); text != null; text = nextLine()) {
            if (words.hasMoreTokens() && !text.stripLeading().startsWith("#")) {
                return true;
            }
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
