package org.leadline.formats.internal.xlsx;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.leadline.formats.internal.io.FileErrors;
import org.leadline.geometry.LeadlineException;

/** A cursor over one XML file of a workbook, in bounded time and memory. Closing the archive closes it. */
final class XmlPart {
    // Sheets of numbers unpack to some ten times their size, and deflate can reach a thousand.
    private static final int MAX_EXPANSION = 200;
    private static final int FREE_BYTES = 1 << 22;
    // The parser holds a whole tag or comment in memory.
    private static final int MAX_TOKEN_BYTES = 1 << 20;
    private static final int MAX_DEPTH = 64;
    // Excel's own limit on a cell.
    private static final int MAX_TEXT_CHARACTERS = 32_767;

    private final Path path;
    private final ZipEntry entry;
    private final Metered bytes;
    private final XMLStreamReader xml;
    private int depth;

    XmlPart(Path path, ZipFile archive, String name) {
        this.path = path;
        entry = archive.getEntry(name);
        if (entry == null) {
            throw FileErrors.damaged(path, "it lacks " + name);
        }
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        try {
            long packed = Math.min(entry.getCompressedSize(), path.toFile().length());
            bytes = new Metered(archive.getInputStream(entry), FREE_BYTES + MAX_EXPANSION * packed);
            xml = factory.createXMLStreamReader(decoded(new BufferedInputStream(bytes)));
        } catch (IOException | XMLStreamException e) {
            throw FileErrors.damaged(path, name + " cannot be unpacked");
        }
    }

    /** How deep the current element lies; the root is at 1. */
    int depth() {
        return depth;
    }

    /** Moves to the next element; false at the end of the part. */
    boolean next() {
        return nextWithin(0);
    }

    /** Moves to the next element inside the one at this depth; false at the end of that. */
    boolean nextWithin(int outer) {
        while (true) {
            int event = advance();
            if (event == XMLStreamConstants.START_ELEMENT) {
                return true;
            }
            if (event == XMLStreamConstants.END_DOCUMENT
                    || (event == XMLStreamConstants.END_ELEMENT && depth < outer)) {
                return false;
            }
        }
    }

    /** By the local name, as the strict and the transitional schema differ only in their namespaces. */
    boolean is(String name) {
        return xml.getLocalName().equals(name);
    }

    /** Empty where the element has none. */
    String attribute(String name) {
        String value = xml.getAttributeValue(null, name);
        return value == null ? "" : value;
    }

    boolean flag(String name) {
        return attribute(name).equals("1") || attribute(name).equals("true");
    }

    /** All the text up to the element's end. */
    String text() {
        StringBuilder text = new StringBuilder();
        for (int outer = depth; depth >= outer; ) {
            int event = advance();
            if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
                requireShort(text.append(xml.getText()));
            }
        }
        return text.toString();
    }

    /** A string that may come in runs of different fonts, without its phonetic guides. */
    String richText() {
        StringBuilder text = new StringBuilder();
        for (int outer = depth; nextWithin(outer); ) {
            if (is("rPh")) {
                text();
            } else if (is("t")) {
                requireShort(text.append(text()));
            }
        }
        return text.toString();
    }

    /** A count or an index. */
    int whole(String digits) {
        try {
            int value = Integer.parseInt(digits.strip());
            if (value >= 0) {
                return value;
            }
        } catch (NumberFormatException e) {
            throw damaged("has an index that is no whole number");
        }
        throw damaged("has a negative index");
    }

    LeadlineException damaged(String problem) {
        return FileErrors.damaged(path, entry.getName() + " " + problem);
    }

    LeadlineException refused(String problem) {
        return new LeadlineException(
                path + " is not read, as " + entry.getName() + " in it " + problem + ". Save the sheet as CSV.");
    }

    private void requireShort(StringBuilder text) {
        if (text.length() > MAX_TEXT_CHARACTERS) {
            throw refused("has a cell of more than 32,767 characters");
        }
    }

    private int advance() {
        int event;
        try {
            event = xml.next();
        } catch (XMLStreamException e) {
            throw damaged("is cut short or is not XML");
        }
        bytes.tokenStart = bytes.count;
        if (event == XMLStreamConstants.DTD) {
            throw refused("declares a document type or entities, which no spreadsheet writes");
        }
        depth += event == XMLStreamConstants.START_ELEMENT ? 1 : event == XMLStreamConstants.END_ELEMENT ? -1 : 0;
        if (depth > MAX_DEPTH) {
            throw refused("is nested more than " + MAX_DEPTH + " deep");
        }
        if (event == XMLStreamConstants.END_DOCUMENT && bytes.getChecksum().getValue() != entry.getCrc()) {
            throw damaged("fails its checksum");
        }
        return event;
    }

    // Left to decode by itself, the JDK's parser prints to stderr at a bad byte.
    private static Reader decoded(InputStream stream) throws IOException {
        stream.mark(1);
        int first = stream.read();
        stream.reset();
        if (first == 0xef) {
            stream.skipNBytes(3);
        }
        return new InputStreamReader(stream, first >= 0xfe ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
    }

    private final class Metered extends CheckedInputStream {
        private final long limit;
        private long count;
        private long tokenStart;

        Metered(InputStream stream, long limit) {
            super(stream, new CRC32());
            this.limit = limit;
        }

        @Override
        public int read(byte[] target, int offset, int length) throws IOException {
            int read = super.read(target, offset, length);
            count += Math.max(0, read);
            if (count > limit) {
                throw refused("unpacks to more than " + MAX_EXPANSION + " times its size");
            }
            if (count - tokenStart > MAX_TOKEN_BYTES) {
                throw refused("has a tag of more than 1 MiB");
            }
            return read;
        }
    }
}
