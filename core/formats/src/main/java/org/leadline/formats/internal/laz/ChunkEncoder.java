package org.leadline.formats.internal.laz;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.laz.entropy.RangeEncoder;

/** Compresses one chunk. */
final class ChunkEncoder {
    private ChunkEncoder() {}

    /** The chunk of the first {@code count} records, in parts to be written one after the other. */
    static List<byte[]> encode(LazRecord format, byte[] records, int count) {
        LazLayout layout = format.layout();
        int length = layout.length();
        byte[] first = Arrays.copyOf(records, length);
        ByteBuffer head = ByteBuffer.allocate(layout.chunkHeadBytes())
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(first);
        RangeEncoder main = new RangeEncoder();
        @Nullable
        RangeEncoder[] layers =
                layout.layered() ? neededLayers(layout, varyingBits(records, count, length)) : new RangeEncoder[1];
        layers[0] = main;
        RecordCoder coder = layout.layered()
                ? new LayeredCoder(layout, format.version4(), layers, first)
                : new PointwiseCoder(layout, main, first);
        for (int i = 1; i < count; i++) {
            coder.code(records, i * length);
        }
        List<byte[]> parts = new ArrayList<>(List.of(head.array()));
        for (RangeEncoder layer : layers) {
            parts.add(layer == null ? new byte[0] : layer.finish());
        }
        if (layout.layered()) {
            head.putInt(count);
            parts.stream().skip(1).forEach(layer -> head.putInt(layer.length));
        }
        return parts;
    }

    private static byte[] varyingBits(byte[] records, int count, int length) {
        byte[] varying = new byte[length];
        for (int word = 0; word < length; word += Long.BYTES) {
            int at = Math.min(word, length - Long.BYTES);
            long first = Fields.longAt(records, at);
            long bits = 0;
            for (int i = 1; i < count; i++) {
                bits |= first ^ Fields.longAt(records, i * length + at);
            }
            Fields.putLong(varying, at, bits);
        }
        return varying;
    }

    // A field that never changes needs no layer.
    private static @Nullable RangeEncoder[] neededLayers(LazLayout layout, byte[] varying) {
        boolean[] needed = Arrays.copyOf(ChannelCoder.layersOf(varying), layout.layers());
        int next = ChannelCoder.LAYERS;
        // Colour and infrared keep theirs regardless, at a few bytes a chunk: laszip4j cannot read on without them.
        if (layout.colour()) {
            needed[next++] = true;
        }
        if (layout.infrared()) {
            needed[next++] = true;
        }
        if (layout.wave()) {
            needed[next++] = IntStream.range(layout.waveAt(), layout.extraAt()).anyMatch(at -> varying[at] != 0);
        }
        for (int at = layout.extraAt(); at < layout.length(); at++) {
            needed[next++] = varying[at] != 0;
        }
        @Nullable RangeEncoder[] layers = new RangeEncoder[needed.length];
        for (int i = 0; i < layers.length; i++) {
            layers[i] = needed[i] ? new RangeEncoder() : null;
        }
        return layers;
    }
}
