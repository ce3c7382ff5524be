package org.leadline.formats.internal.ply;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.leadline.formats.internal.cloud.ValueType;
import org.leadline.formats.internal.fields.BinaryRows;
import org.leadline.formats.internal.io.FileErrors;
import org.leadline.formats.internal.io.InputFile;

/** The vertices of a binary PLY file, without their lists and without the elements around them. */
final class BinaryVertices extends BinaryRows {
    private final Path path;
    private final InputStream stream;
    private final boolean bigEndian;
    private final List<PlyHeader.Item> items;
    private final int rowLength;
    private final List<PlyHeader.Element> later;
    private final byte[] scratch = new byte[1 << 12];

    BinaryVertices(InputFile file, InputStream stream, PlyHeader header, int vertices, int rowLength) {
        super(file, stream, rowLength, header.elements().get(vertices).count());
        this.stream = stream;
        this.rowLength = rowLength;
        path = file.path();
        bigEndian = header.encoding().equals(PlyHeader.BIG_ENDIAN);
        items = header.elements().get(vertices).items();
        later = new ArrayList<>(
                header.elements().subList(vertices + 1, header.elements().size()));
        try {
            pass(header.elements().subList(0, vertices));
        } catch (IOException e) {
            throw FileErrors.reading(path, e);
        }
    }

    @Override
    protected int fill(byte[] rows) throws IOException {
        if (!bigEndian && items.stream().noneMatch(PlyHeader.Item::isList)) {
            return super.fill(rows);
        }
        int at = 0;
        try {
            while (at < rows.length) {
                for (PlyHeader.Item item : items) {
                    if (item.isList()) {
                        pass(item);
                    } else {
                        read(item.type(), rows, at);
                        at += item.type().bytes();
                    }
                }
            }
        } catch (EOFException e) {
            return Math.min(at, rows.length - 1) / rowLength;
        }
        return at / rowLength;
    }

    // Reading on to the end shows a wrong count of vertices, which would otherwise lose or invent points.
    @Override
    protected void finish() throws IOException {
        pass(later);
        later.clear();
        super.finish();
    }

    private void pass(List<PlyHeader.Element> elements) throws IOException {
        for (PlyHeader.Element element : elements) {
            for (long i = 0; i < element.count(); i++) {
                for (PlyHeader.Item item : element.items()) {
                    pass(item);
                }
            }
        }
    }

    private void pass(PlyHeader.Item item) throws IOException {
        long length = 1;
        ValueType lengthType = item.lengthType();
        if (lengthType != null) {
            read(lengthType, scratch, 0);
            length = lengthType.bitsAt(scratch, 0);
            if (length < 0 || length > Integer.MAX_VALUE) {
                throw FileErrors.damaged(path, "a list " + item.name() + " claims " + length + " values");
            }
        }
        for (long left = length * item.type().bytes(); left > 0; left -= scratch.length) {
            readFully(scratch, 0, (int) Math.min(left, scratch.length));
        }
    }

    private void read(ValueType type, byte[] target, int at) throws IOException {
        readFully(target, at, type.bytes());
        if (bigEndian) {
            type.putBits(
                    target, at, Long.reverseBytes(type.bitsAt(target, at)) >>> (Long.SIZE - Byte.SIZE * type.bytes()));
        }
    }

    private void readFully(byte[] target, int at, int length) throws IOException {
        if (stream.readNBytes(target, at, length) < length) {
            throw new EOFException();
        }
    }
}
