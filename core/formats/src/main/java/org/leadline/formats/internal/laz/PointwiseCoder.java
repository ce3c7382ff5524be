package org.leadline.formats.internal.laz;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.laz.entropy.Coder;
import org.leadline.formats.internal.laz.entropy.IntegerCoder;
import org.leadline.formats.internal.laz.entropy.Models;
import org.leadline.formats.internal.laz.entropy.RangeEncoder;
import org.leadline.formats.internal.laz.entropy.SymbolModel;

/** Point formats 0 to 5, whose fields all share one stream. */
final class PointwiseCoder implements RecordCoder {
    private static final int INTENSITY = 12;
    private static final int RETURNS = 14;
    private static final int CLASS = 15;
    private static final int ANGLE = 16;
    private static final int USER_DATA = 17;
    private static final int SOURCE = 18;
    private static final int TIME = 20;
    // The format's grouping of returns: a row for each number of returns, a hexadecimal digit for each return number.
    private static final byte[] KINDS =
            LazLayout.digits("fedcba98 e0136aa9 d1247bba c3458ccb b6789ddc aabcdeed 9abcdefe 89abcdef");

    private final Coder coder;
    private final byte[] last;
    private final SymbolModel changes = new SymbolModel(64);
    private final Models returnBytes = new Models(256, 256);
    private final Models classes = new Models(256, 256);
    private final Models angles = new Models(2, 256);
    private final Models userData = new Models(256, 256);
    private final IntegerCoder intensities = new IntegerCoder(16, 4);
    private final IntegerCoder sources = new IntegerCoder(16, 1);
    private final int[] lastIntensity = new int[16];
    private final PlaceCoder place;
    private final @Nullable TimeCoder time;
    private final TailCoder tail;

    PointwiseCoder(LazLayout layout, Coder coder, byte[] first) {
        this.coder = coder;
        last = first.clone();
        Coder[] layers = new Coder[layout.tailLayers()];
        Arrays.fill(layers, coder);
        place = new PlaceCoder(first, 0);
        time = layout.time() ? new TimeCoder(Fields.longAt(first, TIME), true) : null;
        tail = new TailCoder(layout, layers);
    }

    @Override
    public void code(byte[] records, int at) {
        int changed = coder.symbol(changes, coder instanceof RangeEncoder ? changesOf(records, at) : 0);
        if ((changed & 32) != 0) {
            codeAfterLast(returnBytes, RETURNS, records, at);
        }
        int number = last[RETURNS] & 7;
        int returns = (last[RETURNS] >> 3) & 7;
        int kind = KINDS[last[RETURNS] & 63];
        if ((changed & 16) != 0) {
            lastIntensity[kind] = intensities.code(
                    coder, Math.min(kind, 3), lastIntensity[kind], Fields.shortAt(records, at + INTENSITY));
        }
        Fields.putShort(last, INTENSITY, lastIntensity[kind]);
        if ((changed & 8) != 0) {
            codeAfterLast(classes, CLASS, records, at);
        }
        if ((changed & 4) != 0) {
            last[ANGLE] = (byte) coder.byteNear(angles.of((last[RETURNS] >> 6) & 1), last[ANGLE], records[at + ANGLE]);
        }
        if ((changed & 2) != 0) {
            codeAfterLast(userData, USER_DATA, records, at);
        }
        if ((changed & 1) != 0) {
            int source = Fields.shortAt(records, at + SOURCE);
            Fields.putShort(last, SOURCE, sources.code(coder, 0, Fields.shortAt(last, SOURCE), source));
        }
        System.arraycopy(last, INTENSITY, records, at + INTENSITY, TIME - INTENSITY);
        place.codePlan(coder, kind, returns, records, at);
        place.codeHeight(coder, number, returns, records, at);
        if (time != null) {
            Fields.putLong(records, at + TIME, time.code(coder, Fields.longAt(records, at + TIME)));
        }
        tail.code(last, records, at);
    }

    private int changesOf(byte[] records, int at) {
        return (records[at + RETURNS] != last[RETURNS] ? 32 : 0)
                | (Fields.shortAt(records, at + INTENSITY) != lastIntensity[KINDS[records[at + RETURNS] & 63]] ? 16 : 0)
                | (records[at + CLASS] != last[CLASS] ? 8 : 0)
                | (records[at + ANGLE] != last[ANGLE] ? 4 : 0)
                | (records[at + USER_DATA] != last[USER_DATA] ? 2 : 0)
                | (Fields.shortAt(records, at + SOURCE) != Fields.shortAt(last, SOURCE) ? 1 : 0);
    }

    private void codeAfterLast(Models models, int field, byte[] records, int at) {
        last[field] = (byte) coder.symbol(models.of(last[field] & 0xff), records[at + field] & 0xff);
    }
}
