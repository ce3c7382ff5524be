package org.leadline.formats.internal.table;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.io.Encodings;
import org.leadline.formats.internal.io.FileErrors;
import org.leadline.formats.internal.io.InputFile;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.internal.Text;

/** Cuts a text file into blocks of whole lines, which can then be parsed on any thread. */
public final class Lines {
    /** The longest line that is read. */
    public static final int MAX_LINE_BYTES = 1 << 16;

    private static final int BLOCK_BYTES = 1 << 18;

    private final Path path;
    private final InputStream stream;
    private byte[] rest = new byte[0];
    private long nextLine = 1;

    /**
     * Whole lines, each ended by a line feed alone.
     *
     * @param endsAbruptly whether the file's last line had no end
     * @param hasComments whether a line may start with a comment mark
     */
    public record Block(
            byte[] bytes, int length, long firstLine, int lineCount, boolean endsAbruptly, boolean hasComments) {
        /** The index of the line feed that ends the line starting here. */
        public int endOfLine(int start) {
            int end = start;
            while (bytes[end] != '\n') {
                end++;
            }
            return end;
        }
    }

    public Lines(InputFile file) {
        this(file.path(), Encodings.asciiCompatible(file));
    }

    Lines(Path path, InputStream stream) {
        this.path = path;
        this.stream = stream;
    }

    /** The next block, or null at the end of the file. */
    public @Nullable Block next() {
        byte[] bytes = Arrays.copyOf(rest, BLOCK_BYTES + 1);
        int filled = rest.length;
        try {
            filled += stream.readNBytes(bytes, filled, BLOCK_BYTES - filled);
        } catch (IOException e) {
            throw FileErrors.reading(path, e);
        }
        if (filled == 0) {
            return null;
        }
        boolean abrupt = filled < BLOCK_BYTES && endsInText(bytes, filled);
        boolean isLast = filled < BLOCK_BYTES;
        if (isLast && bytes[filled - 1] != '\n') {
            bytes[filled++] = '\n';
        }
        int lineStart = 0;
        int count = 0;
        boolean quoted = false;
        boolean comments = false;
        int unquotedEnd = 0;
        int unquotedCount = 0;
        for (int i = 0; i < filled; i++) {
            if (bytes[i] > '\r' && bytes[i] != '"') {
                continue;
            }
            quoted ^= bytes[i] == '"';
            // A carriage return at the block's very end waits for the line feed that may follow it.
            if (bytes[i] == '\r' && i + 1 < filled) {
                bytes[i] = (byte) (bytes[i + 1] == '\n' ? ' ' : '\n');
            }
            if (bytes[i] == '\n') {
                requireShort(i - lineStart, count);
                comments |= Row.afterCommentMark(bytes, lineStart, i) > lineStart;
                lineStart = i + 1;
                count++;
                if (!quoted) {
                    unquotedEnd = lineStart;
                    unquotedCount = count;
                }
            }
        }
        requireShort(filled - lineStart, count);
        // A cell with line breaks stays in one block. A quote that is open for longer was no cell's.
        if (!isLast && filled - unquotedEnd <= MAX_LINE_BYTES) {
            lineStart = unquotedEnd;
            count = unquotedCount;
        }
        rest = Arrays.copyOfRange(bytes, lineStart, filled);
        Block block = new Block(bytes, lineStart, nextLine, count, abrupt, comments);
        nextLine += count;
        return block;
    }

    // A logger that lost power leaves zeros after what it had written.
    private static boolean endsInText(byte[] bytes, int length) {
        int last = length - 1;
        while (last > 0 && bytes[last] == 0) {
            last--;
        }
        return (bytes[last] & 0xff) > ' ';
    }

    private void requireShort(int length, int linesBefore) {
        if (length > MAX_LINE_BYTES) {
            throw new LeadlineException(path + ", line " + (nextLine + linesBefore) + " is longer than "
                    + Text.count(MAX_LINE_BYTES, "byte")
                    + ". A table has one row a line; check that it is the right file.");
        }
    }
}
