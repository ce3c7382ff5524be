package org.leadline.formats.internal.fields;

import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.io.FileErrors;
import org.leadline.formats.internal.io.InputFile;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.internal.Text;

/** Rows that a file stores one after another, up to its end unless a subclass says otherwise. */
public class BinaryRows implements Rows {
    private final InputFile file;
    private final InputStream stream;
    private final int rowLength;
    private final long count;
    private long done;

    public BinaryRows(InputFile file, InputStream stream, int rowLength, long count) {
        this.file = file;
        this.stream = stream;
        this.rowLength = rowLength;
        this.count = count;
        if (file.length() >= 0 && count > file.length() / rowLength) {
            throw new LeadlineException(file.path() + " is truncated: its header promises " + Text.count(count, "point")
                    + ", which its " + Text.count(file.length(), "byte") + " cannot hold. Copy or export it again.");
        }
    }

    @Override
    public final @Nullable Block next() {
        int wanted = (int) Math.min(Rows.perBlock(rowLength), count - done);
        try {
            if (wanted == 0) {
                finish();
                return null;
            }
            byte[] rows = new byte[wanted * rowLength];
            int found = fill(rows);
            if (found < wanted) {
                throw FileErrors.truncated(file.path(), count, done + found);
            }
            done += wanted;
            return new Block(wanted, () -> rows);
        } catch (IOException e) {
            throw FileErrors.reading(file.path(), e);
        }
    }

    /** Reads as many rows as fit, and returns how many there were. */
    protected int fill(byte[] rows) throws IOException {
        return stream.readNBytes(rows, 0, rows.length) / rowLength;
    }

    /** Checks what follows the last row. Writers leave zeros up to a page's end, or a line break. */
    protected void finish() throws IOException {
        for (int next = stream.read(); next >= 0; next = stream.read()) {
            if (next != 0 && next != '\n' && next != '\r') {
                throw Rows.surplus(file.path(), count);
            }
        }
    }

    @Override
    public final double progress() {
        return file.progress();
    }
}
