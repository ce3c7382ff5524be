package org.leadline.formats.internal.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.internal.Text;

/** Text as editors and spreadsheets save it: with byte-order marks, in UTF-16, or in the Windows code page. */
public final class Encodings {
    /** The longest mount or batch model that is read. */
    public static final int MAX_DOCUMENT_BYTES = 1 << 20;

    private static final Charset WINDOWS = Charset.forName("windows-1252");

    private static final String SIGNS = "\u00a0\u00b0\u00b1\u00b2\u00b3\u00b4\u00b5\u00ba\u2013\u2014\u2019\u201d";

    private Encodings() {}

    /** The file's text with no byte-order mark, in an encoding in which ASCII is itself. */
    public static InputStream asciiCompatible(InputFile file) {
        byte[] head = file.peek(4);
        int[] b = {-1, -1, -1, -1};
        for (int i = 0; i < head.length; i++) {
            b[i] = head[i] & 0xff;
        }
        InputStream stream = file.stream();
        if (b[0] == 0xef && b[1] == 0xbb && b[2] == 0xbf) {
            try {
                stream.skipNBytes(3);
            } catch (IOException e) {
                throw FileErrors.reading(file.path(), e);
            }
        } else if ((b[0] == 0xff && b[1] == 0xfe && b[2] == 0 && b[3] == 0) || (b[0] == 0 && b[2] == 0xfe)) {
            return new Transcoded(stream, Charset.forName("UTF-32"));
        } else if ((b[0] == 0xff && b[1] == 0xfe) || (b[0] == 0xfe && b[1] == 0xff)) {
            return new Transcoded(stream, StandardCharsets.UTF_16);
        } else if (b[0] > 0 && b[1] == 0 && b[2] > 0 && b[3] == 0) {
            return new Transcoded(stream, StandardCharsets.UTF_16LE);
        } else if (b[0] == 0 && b[1] > 0 && b[2] == 0 && b[3] > 0) {
            return new Transcoded(stream, StandardCharsets.UTF_16BE);
        }
        return stream;
    }

    /** UTF-8 where the bytes are that, and otherwise the Western Windows code page. */
    public static String decode(byte[] bytes, int from, int to) {
        for (int i = from; i < to; i++) {
            if (bytes[i] < 0) {
                try {
                    ByteBuffer part = ByteBuffer.wrap(bytes, from, to - from);
                    return StandardCharsets.UTF_8.newDecoder().decode(part).toString();
                } catch (CharacterCodingException e) {
                    return new String(bytes, from, to - from, WINDOWS);
                }
            }
        }
        return new String(bytes, from, to - from, StandardCharsets.ISO_8859_1);
    }

    /** Whether {@link #decode} has to guess at letters. The signs of units and angles are alike in most code pages. */
    public static boolean isGuessed(byte[] bytes, int from, int to) {
        String text = decode(bytes, from, to);
        boolean legacy = text.length() == to - from;
        return legacy && text.chars().anyMatch(character -> character > 0x7f && SIGNS.indexOf(character) < 0);
    }

    /** The whole of a small text file; {@code what} says what it should be, as in "a mount". */
    public static String readDocument(Path path, String what) {
        try (InputFile file = InputFile.open(path)) {
            byte[] bytes = asciiCompatible(file).readNBytes(MAX_DOCUMENT_BYTES + 1);
            if (bytes.length > MAX_DOCUMENT_BYTES) {
                throw new LeadlineException(path + " is too long for " + what + ": the limit is "
                        + Text.count(MAX_DOCUMENT_BYTES, "byte") + ". Check that it is the right file.");
            }
            return decode(bytes, 0, bytes.length);
        } catch (IOException e) {
            throw FileErrors.reading(path, e);
        }
    }

    private static final class Transcoded extends InputStream {
        private final Reader reader;
        private final char[] characters = new char[1 << 13];
        private ByteBuffer pending = ByteBuffer.allocate(0);

        Transcoded(InputStream stream, Charset charset) {
            reader = new InputStreamReader(stream, charset);
        }

        @Override
        public int read() throws IOException {
            return refill() ? pending.get() & 0xff : -1;
        }

        @Override
        public int read(byte[] target, int offset, int length) throws IOException {
            if (!refill()) {
                return -1;
            }
            int count = Math.min(length, pending.remaining());
            pending.get(target, offset, count);
            return count;
        }

        private boolean refill() throws IOException {
            while (!pending.hasRemaining()) {
                int count = reader.read(characters);
                if (count < 0) {
                    return false;
                }
                pending = ByteBuffer.wrap(new String(characters, 0, count).getBytes(StandardCharsets.UTF_8));
            }
            return true;
        }
    }
}
