package org.leadline.formats.internal.sentences;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.leadline.formats.internal.io.InputFile;
import org.leadline.geometry.LeadlineException;

/** Reads a log of NMEA 0183 or PHINS-style sentences, in two passes and bounded memory. */
public final class SentenceLog {
    private static final int PEEK_BYTES = 1 << 15;

    private SentenceLog() {}

    /** Whether the file begins like a sentence log. Nothing is consumed. */
    public static boolean recognises(InputFile file) {
        // Without its zero bytes, ASCII in UTF-16 or UTF-32 is ASCII.
        String head = new String(file.peek(PEEK_BYTES), StandardCharsets.ISO_8859_1).replace("\0", "");
        int sentences = 0;
        int others = 0;
        for (String line : head.lines().toList()) {
            int dollar = line.indexOf('$');
            if (dollar >= 0 && !line.startsWith("#") && isSentence(line.substring(dollar + 1))) {
                sentences++;
            } else if (!line.isBlank()) {
                others++;
            }
        }
        // A table may quote a sentence in its header, and a log may have a banner or another instrument's lines.
        return sentences > 0 && 10 * sentences >= others;
    }

    /** Gives the samples as the log has them, which need not be in order of time, and then the warnings. */
    public static void read(InputFile file, Consumer<SentenceSample> samples, Consumer<String> warnings) {
        Path path = file.path();
        if (!Files.isRegularFile(path)) {
            throw new LeadlineException(
                    path + " is not a regular file, and a sentence log is read twice. Save it to a file first.");
        }
        Overview overview = new Overview();
        Notices provisional = new Notices();
        Decoder decoder = new Decoder(provisional);
        long lines = new SentenceScanner(decoder, provisional, overview).scan(file, Long.MAX_VALUE);
        overview.conclude();

        Notices notices = new Notices();
        overview.dates().reportJumps(path, notices);
        Selection selection = new Selection(overview, notices, samples);
        Timeline timeline = new Timeline(overview, notices, selection);
        try (InputFile again = InputFile.open(path)) {
            new SentenceScanner(decoder.rewound(notices), notices, timeline).scan(again, lines);
        }
        List<String> messages = new ArrayList<>(timeline.finish());
        messages.addAll(selection.messages());
        messages.addAll(notices.messages());
        if (!selection.gavePose()) {
            StringBuilder reasons = new StringBuilder();
            messages.forEach(message -> reasons.append(' ')
                    .append(Character.toUpperCase(message.charAt(0)))
                    .append(message.substring(1)));
            throw new LeadlineException(path + " has no usable position, attitude or heading with a time." + reasons
                    + " The sentences read for these are GGA, RMC, GLL, HDT, THS, $PASHR, $PSXN,23, $PRDID,"
                    + " $PHTRO and $PIXSE.");
        }
        messages.forEach(message -> warnings.accept(path + ": " + message));
    }

    private static boolean isSentence(String text) {
        String[] fields = text.split(",", 3);
        return fields.length > 1
                && SentenceScanner.isAddress(fields[0])
                && (Kind.of(fields) != null || SentenceScanner.hasGoodChecksum(text));
    }
}
