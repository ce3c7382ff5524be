package org.leadline.formats.internal.laz;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.cloud.ValueType;
import org.leadline.formats.internal.laz.entropy.Coder;
import org.leadline.formats.internal.laz.entropy.IntegerCoder;
import org.leadline.formats.internal.laz.entropy.Models;
import org.leadline.formats.internal.laz.entropy.SymbolModel;

/** The first 30 bytes of point formats 6 to 10, for the points of one scanner channel. */
final class ChannelCoder {
    static final int BYTES = 30;
    static final int LAYERS = 9;
    static final int NEW_CHANNEL = 64;

    private static final int NEW_SOURCE = 32;
    private static final int NEW_TIME = 16;
    private static final int NEW_ANGLE = 8;
    private static final int NEW_RETURNS = 4;
    // The two lowest bits say whether the return number stays, goes up one, goes down one, or is spelled out.
    private static final int NEXT_RETURN = 1;
    private static final int PREVIOUS_RETURN = 2;
    private static final int OTHER_RETURN = 3;

    private static final int INTENSITY = 12;
    private static final int RETURNS = 14;
    private static final int FLAGS = 15;
    private static final int CLASS = 16;
    private static final int USER_DATA = 17;
    private static final int ANGLE = 18;
    private static final int SOURCE = 20;
    private static final int TIME = 22;
    private static final int CHANNEL_BITS = 0x30;

    // The format's grouping of returns: a row for each number of returns, a digit for each return number.
    private static final byte[] KINDS = LazLayout.digits("""
        0123453445555555 1013333333333333 2124444444433333 3345444444444444
        4344544444444444 5344454444444444 3344445444444444 4344444544444444
        4344444454444444 5344444445444444 5344444444544444 5334444444455444
        5334444444455544 5334444444445554 5334444444444555 5334444444444455\
        """);

    private final int number;
    private final Coder main;
    private final @Nullable Coder[] layers;
    private final byte[] last;
    private final Models changes = new Models(8, 128);
    private final SymbolModel channelSteps = new SymbolModel(3);
    private final Models returnCounts = new Models(16, 16);
    private final Models returnNumbers = new Models(16, 16);
    private final SymbolModel returnSteps = new SymbolModel(13);
    private final Models classes = new Models(64, 256);
    private final Models flags = new Models(64, 64);
    private final Models userData = new Models(64, 256);
    private final IntegerCoder intensities = new IntegerCoder(16, 4);
    private final IntegerCoder angles = new IntegerCoder(16, 2);
    private final IntegerCoder sources = new IntegerCoder(16, 1);
    private final int[] lastIntensity = new int[8];
    private final PlaceCoder place;
    private final TimeCoder time;
    private int timeMoved;

    /** Starts from the point before the channel's first, or from the chunk's first. */
    ChannelCoder(int number, Coder main, @Nullable Coder[] layers, byte[] before) {
        this.number = number;
        this.main = main;
        this.layers = layers;
        last = Arrays.copyOf(before, BYTES);
        last[FLAGS] = (byte) ((last[FLAGS] & ~CHANNEL_BITS) | (number << 4));
        Arrays.fill(lastIntensity, Fields.shortAt(last, INTENSITY));
        place = new PlaceCoder(last, ValueType.intAt(last, 8));
        time = new TimeCoder(Fields.longAt(last, TIME), false);
    }

    static int channelOf(byte[] records, int at) {
        return (records[at + FLAGS] & CHANNEL_BITS) >> 4;
    }

    /** Which layers must be written, given the bits of a record that vary. Those of the coordinates always are. */
    static boolean[] layersOf(byte[] varying) {
        return new boolean[] {
            true,
            true,
            varying[CLASS] != 0,
            (varying[FLAGS] & ~CHANNEL_BITS) != 0,
            Fields.shortAt(varying, INTENSITY) != 0,
            Fields.shortAt(varying, ANGLE) != 0,
            varying[USER_DATA] != 0,
            Fields.shortAt(varying, SOURCE) != 0,
            Fields.longAt(varying, TIME) != 0
        };
    }

    int number() {
        return number;
    }

    byte[] last() {
        return last;
    }

    int changesOf(byte[] records, int at) {
        int step = (records[at + RETURNS] - last[RETURNS]) & 15;
        return (Fields.shortAt(records, at + SOURCE) != Fields.shortAt(last, SOURCE) ? NEW_SOURCE : 0)
                | (Fields.longAt(records, at + TIME) != Fields.longAt(last, TIME) ? NEW_TIME : 0)
                | (Fields.shortAt(records, at + ANGLE) != Fields.shortAt(last, ANGLE) ? NEW_ANGLE : 0)
                | (((records[at + RETURNS] ^ last[RETURNS]) & 0xf0) != 0 ? NEW_RETURNS : 0)
                | (step <= 1 ? step : step == 15 ? PREVIOUS_RETURN : OTHER_RETURN);
    }

    int codeChanges(int changed) {
        int returnNumber = last[RETURNS] & 15;
        int returns = (last[RETURNS] >> 4) & 15;
        return main.symbol(
                changes.of((returnNumber == 1 ? 1 : 0) + (returnNumber >= returns ? 2 : 0) + 4 * timeMoved), changed);
    }

    int codeNextChannel(int next) {
        return (number + 1 + main.symbol(channelSteps, (next - number - 1) & 3)) & 3;
    }

    void code(int changed, byte[] records, int at) {
        timeMoved = (changed & NEW_TIME) == 0 ? 0 : 1;
        int returns = (last[RETURNS] >> 4) & 15;
        if ((changed & NEW_RETURNS) != 0) {
            returns = main.symbol(returnCounts.of(returns), (records[at + RETURNS] >> 4) & 15);
        }
        int returnNumber = codeReturnNumber(changed & OTHER_RETURN, records[at + RETURNS] & 15);
        last[RETURNS] = (byte) ((returns << 4) | returnNumber);
        place.codePlan(main, 2 * KINDS[last[RETURNS] & 0xff] + timeMoved, returns, records, at);
        System.arraycopy(records, at, last, 0, 8);
        Coder heights = layers[1];
        if (heights != null) {
            place.codeHeight(heights, returnNumber, returns, records, at);
            ValueType.putInt(last, 8, ValueType.intAt(records, at + 8));
        }
        int rank = (returnNumber == 1 ? 2 : 0) + (returnNumber >= returns ? 1 : 0);
        codeLabels(rank, records, at);
        codeMeasures(changed, rank, records, at);
        System.arraycopy(last, 0, records, at, BYTES);
    }

    private int codeReturnNumber(int change, int wanted) {
        int before = last[RETURNS] & 15;
        return switch (change) {
            case NEXT_RETURN -> (before + 1) & 15;
            case PREVIOUS_RETURN -> (before - 1) & 15;
            case OTHER_RETURN ->
                timeMoved == 1
                        ? main.symbol(returnNumbers.of(before), wanted)
                        : (before + 2 + main.symbol(returnSteps, (wanted - before - 2) & 15)) & 15;
            default -> before;
        };
    }

    private void codeLabels(int rank, byte[] records, int at) {
        Coder layer = layers[2];
        if (layer != null) {
            last[CLASS] = (byte)
                    layer.symbol(classes.of(2 * (last[CLASS] & 31) + (rank == 3 ? 1 : 0)), records[at + CLASS] & 0xff);
        }
        layer = layers[3];
        if (layer != null) {
            int coded = layer.symbol(flags.of(withoutChannel(last[FLAGS])), withoutChannel(records[at + FLAGS]));
            last[FLAGS] = (byte) (((coded & 0x30) << 2) | (number << 4) | (coded & 15));
        }
        layer = layers[6];
        if (layer != null) {
            last[USER_DATA] =
                    (byte) layer.symbol(userData.of((last[USER_DATA] & 0xff) / 4), records[at + USER_DATA] & 0xff);
        }
    }

    private static int withoutChannel(int flagByte) {
        return ((flagByte >> 2) & 0x30) | (flagByte & 15);
    }

    private void codeMeasures(int changed, int rank, byte[] records, int at) {
        Coder layer = layers[4];
        if (layer != null) {
            int slot = 2 * rank + timeMoved;
            lastIntensity[slot] =
                    intensities.code(layer, rank, lastIntensity[slot], Fields.shortAt(records, at + INTENSITY));
            Fields.putShort(last, INTENSITY, lastIntensity[slot]);
        }
        layer = layers[5];
        if (layer != null && (changed & NEW_ANGLE) != 0) {
            int angle = Fields.shortAt(records, at + ANGLE);
            Fields.putShort(last, ANGLE, angles.code(layer, timeMoved, Fields.shortAt(last, ANGLE), angle));
        }
        layer = layers[7];
        if (layer != null && (changed & NEW_SOURCE) != 0) {
            int source = Fields.shortAt(records, at + SOURCE);
            Fields.putShort(last, SOURCE, sources.code(layer, 0, Fields.shortAt(last, SOURCE), source));
        }
        layer = layers[8];
        if (layer != null && timeMoved == 1) {
            Fields.putLong(last, TIME, time.code(layer, Fields.longAt(records, at + TIME)));
        }
    }
}
