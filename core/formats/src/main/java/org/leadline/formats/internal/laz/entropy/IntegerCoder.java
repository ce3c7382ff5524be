package org.leadline.formats.internal.laz.entropy;

import org.jspecify.annotations.Nullable;

/** Codes an integer by its residual from a prediction: first its width in bits, then which one of that width. */
public final class IntegerCoder {
    // The bits of a residual below its top eight are noise, and get no model.
    private static final int MODELLED_BITS = 8;

    private final int unusedBits;
    private final Models widths;
    private final BitModel zeroOrOne = new BitModel();
    private final @Nullable SymbolModel[] residuals;
    private int width;

    /** For values of 16 or 32 bits. */
    public IntegerCoder(int bits, int contexts) {
        unusedBits = Integer.SIZE - bits;
        widths = new Models(contexts, bits + 1);
        residuals = new SymbolModel[bits + 1];
    }

    /** The width of the last residual. */
    public int width() {
        return width;
    }

    /** Values of 16 bits come back unsigned. */
    public int code(Coder coder, int context, int predicted, int value) {
        int residual = ((value - predicted) << unusedBits) >> unusedBits;
        width = coder.symbol(
                widths.of(context),
                Integer.SIZE - Integer.numberOfLeadingZeros(residual > 0 ? residual - 1 : -residual));
        if (width == 0) {
            residual = coder.bit(zeroOrOne, residual);
        } else {
            residual = width == Integer.SIZE ? Integer.MIN_VALUE : codeResidual(coder, residual);
        }
        return ((predicted + residual) << unusedBits) >>> unusedBits;
    }

    // The residuals of one width are numbered from the most negative up.
    private int codeResidual(Coder coder, int residual) {
        int reach = (1 << width) - 1;
        int noise = Math.max(0, width - MODELLED_BITS);
        SymbolModel model = residuals[width];
        if (model == null) {
            model = new SymbolModel(1 << (width - noise));
            residuals[width] = model;
        }
        int wanted = residual < 0 ? residual + reach : residual - 1;
        int number = coder.symbol(model, wanted >>> noise) << noise;
        if (noise > 0) {
            number |= coder.bits(noise, wanted);
        }
        return number > reach >>> 1 ? number + 1 : number - reach;
    }
}
