package org.leadline.formats.internal.xlsx;

import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** A sheet as CSV in UTF-8, in which each row keeps its number as a line. */
final class SheetText extends InputStream {
    private final SheetRows rows;
    private final int margin;
    private final int width;
    private ByteBuffer pending = ByteBuffer.allocate(0);
    private int lines;
    private boolean ended;

    /** Rows are filled up to {@code width} cells, and lose the first {@code margin} where those are empty. */
    SheetText(SheetRows rows, int margin, int width) {
        this.rows = rows;
        this.margin = margin;
        this.width = width;
    }

    @Override
    public int read() {
        return refill() ? pending.get() & 0xff : -1;
    }

    @Override
    public int read(byte[] target, int offset, int length) {
        if (length == 0 || !refill()) {
            return length == 0 ? 0 : -1;
        }
        int count = Math.min(length, pending.remaining());
        pending.get(target, offset, count);
        return count;
    }

    private boolean refill() {
        if (!pending.hasRemaining() && !ended) {
            ended = !rows.next();
            pending = ByteBuffer.wrap((ended ? "" : line()).getBytes(StandardCharsets.UTF_8));
        }
        return pending.hasRemaining();
    }

    private String line() {
        StringBuilder line = new StringBuilder("\n".repeat(rows.number() - lines - 1));
        lines = rows.number();
        List<String> cells = rows.cells();
        int first = emptyStart(cells) >= margin ? margin : 0;
        for (int i = first; i < Math.max(width, cells.size()); i++) {
            if (i > first) {
                line.append((char) Workbook.DELIMITER);
            }
            String cell = i < cells.size() ? cells.get(i).replace('\r', ' ').replace('\n', ' ') : "";
            boolean quoted = cell.indexOf(Workbook.DELIMITER) >= 0 || cell.indexOf('"') >= 0;
            line.append(quoted ? '"' + cell.replace("\"", "\"\"") + '"' : cell);
        }
        return line.append('\n').toString();
    }

    /** The number of empty cells before the first that is filled. */
    static int emptyStart(List<String> cells) {
        int count = 0;
        while (cells.get(count).isEmpty()) {
            count++;
        }
        return count;
    }
}
