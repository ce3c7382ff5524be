package org.leadline.formats.internal.laz;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.laz.entropy.Coder;
import org.leadline.formats.internal.laz.entropy.Models;
import org.leadline.formats.internal.laz.entropy.RangeEncoder;
import org.leadline.formats.internal.laz.entropy.SymbolModel;

/** What follows the time in a record: colour, infrared, wave packet and extra bytes. All formats code them alike. */
final class TailCoder {
    private static final int NOT_GREY = 64;

    private final int start;
    private final int infraredAt;
    private final int waveAt;
    private final int extraAt;
    private final int length;
    private final @Nullable Coder colourLayer;
    private final @Nullable Coder infraredLayer;
    private final @Nullable Coder waveLayer;
    private final @Nullable Coder[] extraLayers;
    private final SymbolModel colourChanges = new SymbolModel(128);
    private final SymbolModel infraredChanges = new SymbolModel(4);
    private final Models colourBytes = new Models(6, 256);
    private final Models infraredBytes = new Models(2, 256);
    private final WavePacketCoder wave = new WavePacketCoder();
    private final Models extraBytes;

    /** The layers are in the record's order, with one for each extra byte; null for a field that never changes. */
    TailCoder(LazLayout layout, @Nullable Coder[] layers) {
        start = layout.tailAt();
        infraredAt = layout.infraredAt();
        waveAt = layout.waveAt();
        extraAt = layout.extraAt();
        length = layout.length();
        int next = 0;
        colourLayer = layout.colour() ? layers[next++] : null;
        infraredLayer = layout.infrared() ? layers[next++] : null;
        waveLayer = layout.wave() ? layers[next++] : null;
        extraLayers = Arrays.copyOfRange(layers, next, layers.length);
        extraBytes = new Models(extraLayers.length, 256);
    }

    /** Predicts from the record {@code last}, and brings its tail up to date. */
    void code(byte[] last, byte[] records, int at) {
        if (colourLayer != null) {
            codeColour(colourLayer, last, records, at + start);
        }
        if (infraredLayer != null) {
            codeInfrared(infraredLayer, last, records, at + infraredAt);
        }
        if (waveLayer != null) {
            wave.code(waveLayer, last, waveAt, records, at + waveAt);
        }
        for (int i = 0; i < extraLayers.length; i++) {
            Coder layer = extraLayers[i];
            if (layer != null) {
                last[extraAt + i] =
                        (byte) layer.byteNear(extraBytes.of(i), last[extraAt + i], records[at + extraAt + i]);
            }
        }
        System.arraycopy(last, start, records, at + start, length - start);
    }

    // Low and high bytes are coded apart. Green is expected to move as red did, and blue as their mean.
    private void codeColour(Coder coder, byte[] last, byte[] records, int at) {
        int wanted = 0;
        if (coder instanceof RangeEncoder) {
            int red = Fields.shortAt(records, at);
            boolean grey = red == Fields.shortAt(records, at + 2) && red == Fields.shortAt(records, at + 4);
            wanted = differingBytes(last, start, records, at, 6) | (grey ? 0 : NOT_GREY);
        }
        int changed = coder.symbol(colourChanges, wanted);
        int lowMove = codeColourByte(coder, changed, 0, 0, last, records[at]);
        int highMove = codeColourByte(coder, changed, 1, 0, last, records[at + 1]);
        if ((changed & NOT_GREY) == 0) {
            Fields.putShort(last, start + 2, Fields.shortAt(last, start));
            Fields.putShort(last, start + 4, Fields.shortAt(last, start));
            return;
        }
        for (int half = 0; half < 2; half++) {
            int redMove = half == 0 ? lowMove : highMove;
            int greenMove = codeColourByte(coder, changed, 2 + half, redMove, last, records[at + 2 + half]);
            codeColourByte(coder, changed, 4 + half, (redMove + greenMove) / 2, last, records[at + 4 + half]);
        }
    }

    /** Returns how far the byte moved. */
    private int codeColourByte(Coder coder, int changed, int index, int expectedMove, byte[] last, int value) {
        if ((changed & (1 << index)) == 0) {
            return 0;
        }
        int before = last[start + index] & 0xff;
        int now = coder.byteNear(colourBytes.of(index), Math.max(0, Math.min(255, before + expectedMove)), value);
        last[start + index] = (byte) now;
        return now - before;
    }

    private void codeInfrared(Coder coder, byte[] last, byte[] records, int at) {
        int changed = coder.symbol(infraredChanges, differingBytes(last, infraredAt, records, at, 2));
        for (int i = 0; i < 2; i++) {
            if ((changed & (1 << i)) != 0) {
                last[infraredAt + i] =
                        (byte) coder.byteNear(infraredBytes.of(i), last[infraredAt + i], records[at + i]);
            }
        }
    }

    private static int differingBytes(byte[] last, int lastAt, byte[] records, int at, int count) {
        int mask = 0;
        for (int i = 0; i < count; i++) {
            mask |= last[lastAt + i] == records[at + i] ? 0 : 1 << i;
        }
        return mask;
    }
}
