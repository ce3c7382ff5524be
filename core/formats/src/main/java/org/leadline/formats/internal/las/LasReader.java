package org.leadline.formats.internal.las;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.cloud.Attribute;
import org.leadline.formats.internal.cloud.AttributeNames;
import org.leadline.formats.internal.cloud.CloudFrame;
import org.leadline.formats.internal.cloud.CloudHeader;
import org.leadline.formats.internal.cloud.CloudReader;
import org.leadline.formats.internal.cloud.ReadOptions;
import org.leadline.formats.internal.cloud.RecordLayout;
import org.leadline.formats.internal.cloud.ValueType;
import org.leadline.formats.internal.io.FileErrors;
import org.leadline.formats.internal.io.InputFile;
import org.leadline.formats.internal.laz.LazDecoder;
import org.leadline.formats.internal.laz.LazRecord;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.internal.PointBatch;
import org.leadline.geometry.internal.Text;

/** Points from a LAS or LAZ file. A batch's records are the file's own, byte for byte. */
final class LasReader implements CloudReader {
    private static final int CHUNK_BYTES = 1 << 18;

    private final InputFile file;
    private final ReadOptions options;
    private final LasHeader las;
    private final CloudHeader header;
    private final @Nullable LazDecoder compressed;
    private @Nullable BitSet selected;
    private long pointsRead;

    LasReader(InputFile file, ReadOptions options) {
        this.file = file;
        this.options = options;
        List<String> warnings = new ArrayList<>();
        las = LasHeaderReader.read(file, warnings);
        CloudFrame frame = FrameRecords.read(las.records(), file.path(), warnings);
        if (las.isCompressed()) {
            compressed = openCompressed(las, file.path());
            warnings.addAll(compressed.warnings());
        } else {
            compressed = null;
            checkLength();
        }
        String format = (las.isCompressed() ? "LAZ 1." : "LAS 1.") + las.minorVersion() + ", point format "
                + las.format().id();
        header = new CloudHeader(file.path(), format, layout(las), las.format().hasTime(), frame, las, warnings);
    }

    private static LazDecoder openCompressed(LasHeader las, Path path) {
        Stream<Vlr> described = las.records().stream().filter(record -> record.is(LazRecord.USER, LazRecord.ID));
        byte[] description = described.map(Vlr::data).findFirst().orElse(new byte[0]);
        LazRecord format = LazRecord.parse(description, las.format().compressedLayout(las.pointLength()), path);
        int threads = Runtime.getRuntime().availableProcessors();
        return LazDecoder.open(path, format, las.pointsStart(), las.pointCount(), threads);
    }

    private void checkLength() {
        if (file.length() < 0) {
            return;
        }
        long end = file.length();
        for (int field : new int[] {LasHeader.WAVEFORM_START, LasHeader.EXTENDED_RECORDS_START}) {
            long start = las.bytes().getLong(field);
            end = start >= las.pointsStart() ? Math.min(end, start) : end;
        }
        long present = (end - las.pointsStart()) / las.pointLength();
        if (present < las.pointCount()) {
            throw FileErrors.truncated(file.path(), las.pointCount(), present);
        }
        // A logger that lost power leaves its points behind a header that counts too few of them.
        if (present > las.pointCount()) {
            throw new LeadlineException(file.path() + " holds " + Text.count(present, "point")
                    + ", but its header counts " + las.pointCount()
                    + ": it was not closed properly. Repair the header, as lasinfo -repair does, or export it again.");
        }
    }

    private static RecordLayout layout(LasHeader las) {
        List<Attribute> attributes = las.format().attributes();
        int offset = las.format().length();
        for (ExtraField field : las.extraFields()) {
            attributes.addAll(field.attributes(offset));
            offset += field.length();
        }
        for (; offset < las.pointLength(); offset++) {
            attributes.add(new Attribute("extra_byte_" + (offset - las.format().length()), ValueType.U8, offset));
        }
        Set<String> taken = new HashSet<>();
        attributes.replaceAll(attribute -> {
            String name = AttributeNames.unused(attribute.name(), taken);
            taken.add(name);
            return attribute.named(name);
        });
        return new RecordLayout(las.pointLength(), List.copyOf(attributes));
    }

    @Override
    public CloudHeader header() {
        return header;
    }

    @Override
    public long[] chunkStarts() {
        if (file.length() < 0) {
            return new long[0];
        }
        return compressed != null
                ? compressed.runStarts()
                : LongStream.iterate(0, at -> at < las.pointCount(), at -> at + CHUNK_BYTES / las.pointLength())
                        .toArray();
    }

    @Override
    public boolean select(BitSet chunks) {
        if (compressed != null) {
            compressed.select(chunks);
            LongStream wanted = Arrays.stream(compressed.runStarts()).skip(Math.max(0, chunks.nextSetBit(0)));
            pointsRead = wanted.findFirst().orElse(0);
        } else {
            selected = chunks;
        }
        return true;
    }

    @Override
    public @Nullable Chunk next() {
        byte[] records = compressed == null ? readRecords() : compressed.next();
        if (records == null) {
            return null;
        }
        int count = records.length / las.pointLength();
        long first = pointsRead;
        pointsRead += count;
        return Chunk.of(count, las.pointLength(), () -> decode(records, count, first));
    }

    private byte @Nullable [] readRecords() {
        int length = las.pointLength();
        if (selected != null && !skipToSelected(selected)) {
            return null;
        }
        int count = (int) Math.min(CHUNK_BYTES / length, las.pointCount() - pointsRead);
        if (count == 0) {
            file.verifyRest();
            return null;
        }
        byte[] records = new byte[count * length];
        try {
            int filled = file.stream().readNBytes(records, 0, records.length);
            if (filled < records.length) {
                throw FileErrors.truncated(file.path(), las.pointCount(), pointsRead + filled / length);
            }
        } catch (IOException e) {
            throw FileErrors.reading(file.path(), e);
        }
        return records;
    }

    private boolean skipToSelected(BitSet chunks) {
        int perChunk = CHUNK_BYTES / las.pointLength();
        long first = (long) chunks.nextSetBit((int) (pointsRead / perChunk)) * perChunk;
        if (first < pointsRead || first >= las.pointCount()) {
            return false;
        }
        try {
            file.stream().skipNBytes((first - pointsRead) * las.pointLength());
        } catch (IOException e) {
            throw FileErrors.reading(file.path(), e);
        }
        pointsRead = first;
        return true;
    }

    private PointBatch decode(byte[] records, int count, long firstPoint) {
        int length = las.pointLength();
        PointBatch batch = new PointBatch(count, length, records);
        double scaleX = las.scale(0);
        double scaleY = las.scale(1);
        double scaleZ = las.scale(2);
        double fromX = las.offset(0);
        double fromY = las.offset(1);
        double fromZ = las.offset(2);
        int timeAt = header.hasTime() ? las.format().timeOffset() : -1;
        boolean allFinite = true;
        for (int i = 0, at = 0; i < count; i++, at += length) {
            batch.x[i] = ValueType.intAt(records, at) * scaleX + fromX;
            batch.y[i] = ValueType.intAt(records, at + Integer.BYTES) * scaleY + fromY;
            batch.z[i] = ValueType.intAt(records, at + 2 * Integer.BYTES) * scaleZ + fromZ;
            if (timeAt >= 0) {
                batch.time[i] = ValueType.doubleAt(records, at + timeAt);
                allFinite &= Double.isFinite(batch.time[i]);
            }
        }
        if (allFinite) {
            batch.size = count;
            return batch;
        }
        for (int i = 0; i < count; i++) {
            if (Double.isFinite(batch.time[i])) {
                batch.keep(i);
            } else {
                long number = firstPoint + i + 1;
                options.invalidPoint(() -> file.path() + ", point " + number + ": its time");
            }
        }
        return batch;
    }

    @Override
    public double progress() {
        return las.pointCount() == 0 ? 1 : (double) pointsRead / las.pointCount();
    }

    @Override
    public void close() {
        if (compressed != null) {
            compressed.close();
        }
        file.close();
    }
}
