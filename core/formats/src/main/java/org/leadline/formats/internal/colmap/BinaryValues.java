package org.leadline.formats.internal.colmap;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.function.BooleanSupplier;
import org.leadline.formats.internal.io.FileErrors;
import org.leadline.formats.internal.io.InputFile;
import org.leadline.geometry.LeadlineException;

/** Little-endian values, where a count comes before the records and before each list. */
final class BinaryValues implements Values {
    private final InputFile file;
    private final InputStream bytes;
    private long position;
    private long records;

    BinaryValues(Path path) {
        file = InputFile.open(path);
        bytes = new BufferedInputStream(file.stream());
    }

    @Override
    public boolean nextRecord() {
        records = position == 0 ? count() : records;
        return records-- > 0;
    }

    @Override
    public long integer(int size) {
        long value = 0;
        for (int i = 0; i < size; i++, position++) {
            try {
                int next = bytes.read();
                if (next < 0) {
                    throw error("ends too soon");
                }
                value |= (long) next << (Byte.SIZE * i);
            } catch (IOException e) {
                throw FileErrors.reading(file.path(), e);
            }
        }
        return value;
    }

    @Override
    public double number() {
        double value = Double.longBitsToDouble(integer(Double.BYTES));
        if (!Double.isFinite(value)) {
            throw error("has a value that is not a number");
        }
        return value;
    }

    @Override
    public String cameraModel() {
        return ColmapCamera.name((int) integer(Integer.BYTES));
    }

    @Override
    public String name() {
        ByteArrayOutputStream name = new ByteArrayOutputStream();
        for (int next = (int) integer(1); next != 0; next = (int) integer(1)) {
            name.write(next);
        }
        return name.toString(StandardCharsets.UTF_8);
    }

    @Override
    public BooleanSupplier list() {
        long[] left = {count()};
        return () -> left[0]-- > 0;
    }

    @Override
    public LeadlineException error(String problem) {
        return new LeadlineException(file.path() + " " + problem + ", at byte " + position
                + ". Copy it again, or export the model as text with COLMAP's model_converter.");
    }

    @Override
    public void close() {
        file.close();
    }

    private long count() {
        long count = integer(Long.BYTES);
        if (count < 0 || count > Integer.MAX_VALUE) {
            throw error("has a count that cannot be right");
        }
        return count;
    }
}
