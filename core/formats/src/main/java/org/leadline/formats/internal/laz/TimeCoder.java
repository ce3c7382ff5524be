package org.leadline.formats.internal.laz;

import org.leadline.formats.internal.laz.entropy.Coder;
import org.leadline.formats.internal.laz.entropy.IntegerCoder;
import org.leadline.formats.internal.laz.entropy.RangeEncoder;
import org.leadline.formats.internal.laz.entropy.SymbolModel;
import org.leadline.formats.internal.laz.entropy.Undecodable;

/**
 * Codes a time's 64 bits as an integer. Four sequences are followed at once, for interleaved flight lines, and a step
 * is predicted as a multiple of its sequence's usual one.
 */
final class TimeCoder {
    private static final int SEQUENCES = 4;
    private static final int MAX_MULTIPLE = 500;
    private static final int MIN_MULTIPLE = -10;
    private static final int MULTIPLES = MAX_MULTIPLE - MIN_MULTIPLE + 1;
    // An action is a jump to one of the next three sequences (1 to 3), or one of these.
    private static final int RESTART = 0;
    private static final int REPEAT = -1;
    private static final int STEP = -2;

    // Formats 6 to 10 flag a repeated time elsewhere, so that their alphabets are one symbol shorter.
    private final int repeats;
    private final SymbolModel withoutUsual;
    private final SymbolModel withUsual;
    private final IntegerCoder steps = new IntegerCoder(32, 9);
    private final long[] times = new long[SEQUENCES];
    private final int[] usualSteps = new int[SEQUENCES];
    private final int[] outliers = new int[SEQUENCES];
    private int current;
    private int newest;

    TimeCoder(long first, boolean codesRepeats) {
        times[0] = first;
        repeats = codesRepeats ? 1 : 0;
        withoutUsual = new SymbolModel(1 + repeats + SEQUENCES);
        withUsual = new SymbolModel(MULTIPLES + repeats + SEQUENCES);
    }

    long code(Coder coder, long time) {
        for (int jumps = 0; jumps < SEQUENCES; jumps++) {
            int wanted = coder instanceof RangeEncoder ? choose(time) : RESTART;
            int step = (int) (time - times[current]);
            int action =
                    usualSteps[current] == 0 ? codeFirstStep(coder, wanted, step) : codeLaterStep(coder, wanted, step);
            if (action == RESTART) {
                restart(coder, time);
            }
            if (action <= RESTART) {
                return times[current];
            }
            current = (current + action) % SEQUENCES;
        }
        throw new Undecodable();
    }

    private int choose(long time) {
        if (repeats == 1 && time == times[current]) {
            return REPEAT;
        }
        for (int jump = 0; jump < SEQUENCES; jump++) {
            long step = time - times[(current + jump) % SEQUENCES];
            if (step == (int) step) {
                return jump == 0 ? STEP : jump;
            }
        }
        return RESTART;
    }

    // The alphabet: a repeat if there is one, a step, a restart, the jumps.
    private int codeFirstStep(Coder coder, int wanted, int step) {
        int symbol = coder.symbol(withoutUsual, wanted == REPEAT ? 0 : wanted == STEP ? repeats : repeats + 1 + wanted);
        if (symbol != repeats) {
            return symbol < repeats ? REPEAT : symbol - repeats - 1;
        }
        usualSteps[current] = steps.code(coder, 0, 0, step);
        outliers[current] = 0;
        times[current] += usualSteps[current];
        return STEP;
    }

    // The alphabet: the multiples 0 to 500 and -1 to -10, a repeat if there is one, a restart, the jumps.
    private int codeLaterStep(Coder coder, int wanted, int step) {
        int usual = usualSteps[current];
        int symbol =
                coder.symbol(withUsual, wanted == STEP ? multipleSymbol(step, usual) : MULTIPLES + repeats + wanted);
        if (symbol >= MULTIPLES) {
            return symbol - MULTIPLES - repeats;
        }
        int multiple = symbol <= MAX_MULTIPLE ? symbol : MAX_MULTIPLE - symbol;
        int coded = steps.code(coder, contextOf(multiple), multiple * usual, step);
        times[current] += coded;
        if (multiple == 1) {
            outliers[current] = 0;
        } else if ((multiple == 0 || multiple == MAX_MULTIPLE || multiple == MIN_MULTIPLE) && ++outliers[current] > 3) {
            usualSteps[current] = coded;
            outliers[current] = 0;
        }
        return STEP;
    }

    private static int multipleSymbol(int step, int usual) {
        float ratio = Math.max(MIN_MULTIPLE, Math.min(MAX_MULTIPLE, (float) step / (float) usual));
        return ratio > -0.5f ? (int) (ratio + 0.5) : MAX_MULTIPLE - (int) (ratio - 0.5);
    }

    private static int contextOf(int multiple) {
        return switch (multiple) {
            case 0 -> 7;
            case 1 -> 1;
            case MAX_MULTIPLE -> 4;
            case MIN_MULTIPLE -> 6;
            default -> multiple < 0 ? 5 : multiple < 10 ? 2 : 3;
        };
    }

    private void restart(Coder coder, long time) {
        long high = steps.code(coder, 8, (int) (times[current] >>> 32), (int) (time >>> 32));
        newest = (newest + 1) % SEQUENCES;
        current = newest;
        times[current] = (high << 32) | Integer.toUnsignedLong(coder.bits(32, (int) time));
        usualSteps[current] = 0;
        outliers[current] = 0;
    }
}
