package org.leadline.formats.internal.laz;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.leadline.formats.internal.Formats;
import org.leadline.formats.internal.WholeCloud;
import org.leadline.formats.internal.cloud.CloudWriter;
import org.leadline.formats.internal.cloud.WriteOptions;
import org.leadline.formats.internal.io.OutputFile;
import org.leadline.formats.internal.io.Outputs;

/** Point records of one format, and the files that hold them, built from the specification alone. */
record Records(int format, int length, byte[] bytes) {
    private static final int[] LENGTHS = {20, 28, 26, 34, 57, 63, 30, 36, 38, 59, 67};
    private static final int HEADER_BYTES = 375;

    /** Each field stays, drifts or jumps with a temper of its own, so that every branch of the coding is taken. */
    static Records random(int format, int extraBytes, int count, long seed) {
        Random random = new Random(seed);
        int length = LENGTHS[format] + extraBytes;
        double[] restlessness = random.doubles(length)
                .map(draw -> draw < 0.3 ? 0 : draw * draw * draw)
                .toArray();
        ByteBuffer bytes = littleEndian(new byte[count * length]);
        byte[] record = new byte[length];
        random.nextBytes(record);
        double[] clocks = random.doubles(6, -1e5, 1e5).toArray();
        int clock = 0;
        for (int i = 0; i < count; i++) {
            for (int at = 0; at < length; at++) {
                if (random.nextDouble() < restlessness[at]) {
                    record[at] += (byte) (random.nextInt(8) == 0 ? random.nextInt() : random.nextInt(5) - 2);
                }
            }
            clock = random.nextInt(20) == 0 ? random.nextInt(clocks.length) : clock;
            clocks[clock] += 1e-5
                    * (random.nextInt(4) > 0
                            ? random.nextInt(3)
                            : random.nextGaussian() * Math.pow(10, random.nextInt(5)));
            if (format != 0 && format != 2) {
                littleEndian(record).putDouble(format < 6 ? 20 : 22, clocks[clock]);
            }
            bytes.put(record);
        }
        return new Records(format, length, bytes.array());
    }

    static Records read(Path file) {
        WholeCloud cloud = WholeCloud.read(file);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        cloud.batches().forEach(batch -> bytes.writeBytes(batch.records));
        return new Records(
                Integer.parseInt(cloud.header().format().replaceAll(".* ", "")),
                cloud.header().layout().length(),
                bytes.toByteArray());
    }

    static ByteBuffer littleEndian(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Through the product's writer, on the source's own grid. */
    static Path copy(Path source, Path target, boolean las12) {
        WholeCloud cloud = WholeCloud.read(source);
        try (Outputs outputs = new Outputs(path -> {})) {
            CloudWriter writer = Formats.createCloud(
                    outputs,
                    target,
                    List.of(cloud.header()),
                    new WriteOptions(cloud.header().frame(), las12, Double.NaN, Set.of()));
            cloud.batches().forEach(batch -> writer.encode(0, batch).run());
            writer.finish();
            outputs.commit();
        }
        return target;
    }

    int count() {
        return bytes.length / length;
    }

    LazLayout layout() {
        return new LazLayout(
                format >= 6,
                format != 0 && format != 2,
                Set.of(2, 3, 5, 7, 8, 10).contains(format),
                format == 8 || format == 10,
                Set.of(4, 5, 9, 10).contains(format),
                length);
    }

    Path writeLas(Path file) throws IOException {
        Files.write(file, header(new byte[0]));
        return Files.write(file, bytes, StandardOpenOption.APPEND);
    }

    Path writeLaz(Path file, long chunkPoints) {
        return writeLaz(file, new LazRecord(layout(), chunkPoints, false), 2, 100);
    }

    /** Hands the encoder batches of 1 to {@code maxBatch} points. */
    Path writeLaz(Path file, LazRecord compression, int threads, int maxBatch) {
        try (Outputs outputs = new Outputs(path -> {})) {
            OutputFile output = outputs.create(file);
            output.append(header(compression.toBytes()));
            LazEncoder encoder = new LazEncoder(output, compression, threads);
            Random random = new Random(maxBatch);
            for (int at = 0; at < bytes.length; ) {
                int end = Math.min(bytes.length, at + length * (1 + random.nextInt(maxBatch)));
                encoder.append(Arrays.copyOfRange(bytes, at, end));
                at = end;
            }
            encoder.finish();
            outputs.commit();
        }
        return file;
    }

    private byte[] header(byte[] compression) {
        boolean compressed = compression.length > 0;
        ByteBuffer header = littleEndian(new byte[HEADER_BYTES + (compressed ? 54 + compression.length : 0)]);
        header.put("LASF".getBytes(StandardCharsets.US_ASCII)).put(24, (byte) 1).put(25, (byte) 4);
        header.putShort(94, (short) HEADER_BYTES).putInt(96, header.capacity()).putInt(100, compressed ? 1 : 0);
        header.put(104, (byte) (format + (compressed ? 128 : 0)))
                .putShort(105, (short) length)
                .putLong(247, count());
        header.putDouble(131, 0.001).putDouble(139, 0.001).putDouble(147, 0.001);
        if (compressed) {
            header.put(HEADER_BYTES + 2, "laszip encoded".getBytes(StandardCharsets.US_ASCII));
            header.putShort(HEADER_BYTES + 18, (short) 22_204).putShort(HEADER_BYTES + 20, (short) compression.length);
            header.put(HEADER_BYTES + 54, compression);
        }
        return header.array();
    }
}
