package org.leadline.formats.internal.laz.entropy;

import org.jspecify.annotations.Nullable;

/** Codes an integer by its miss from a prediction: first the miss's width in bits, then which miss of that width. */
public final class IntegerCoder {
    // The bits of a miss below its top eight are noise, and get no model.
    private static final int MODELLED_BITS = 8;

    private final int unusedBits;
    private final Models widths;
    private final BitModel zeroOrOne = new BitModel();
    private final @Nullable SymbolModel[] misses;
    private int width;

    /** For values of 16 or 32 bits. */
    public IntegerCoder(int bits, int contexts) {
        unusedBits = Integer.SIZE - bits;
        widths = new Models(contexts, bits + 1);
        misses = new SymbolModel[bits + 1];
    }

    /** The width of the last miss. */
    public int width() {
        return width;
    }

    /** Values of 16 bits come back unsigned. */
    public int code(Coder coder, int context, int predicted, int value) {
        int miss = ((value - predicted) << unusedBits) >> unusedBits;
        width = coder.symbol(
                widths.of(context), Integer.SIZE - Integer.numberOfLeadingZeros(miss > 0 ? miss - 1 : -miss));
        if (width == 0) {
            miss = coder.bit(zeroOrOne, miss);
        } else {
            miss = width == Integer.SIZE ? Integer.MIN_VALUE : codeMiss(coder, miss);
        }
        return ((predicted + miss) << unusedBits) >>> unusedBits;
    }

    // The misses of one width are numbered from the most negative up.
    private int codeMiss(Coder coder, int miss) {
        int reach = (1 << width) - 1;
        int noise = Math.max(0, width - MODELLED_BITS);
        SymbolModel model = misses[width];
        if (model == null) {
            model = new SymbolModel(1 << (width - noise));
            misses[width] = model;
        }
        int wanted = miss < 0 ? miss + reach : miss - 1;
        int number = coder.symbol(model, wanted >>> noise) << noise;
        if (noise > 0) {
            number |= coder.bits(noise, wanted);
        }
        return number > reach >>> 1 ? number + 1 : number - reach;
    }
}
