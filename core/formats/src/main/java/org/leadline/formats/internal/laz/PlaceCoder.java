package org.leadline.formats.internal.laz;

import java.util.Arrays;
import org.leadline.formats.internal.cloud.ValueType;
import org.leadline.formats.internal.laz.entropy.Coder;
import org.leadline.formats.internal.laz.entropy.IntegerCoder;

/** Codes X and Y by the median step of like returns, and Z by the last height of a return at the same depth. */
final class PlaceCoder {
    private static final int KINDS = 16;

    private final IntegerCoder xSteps = new IntegerCoder(32, 2);
    private final IntegerCoder ySteps = new IntegerCoder(32, 22);
    private final IntegerCoder heights = new IntegerCoder(32, 20);
    private final RunningMedian[] usualX = new RunningMedian[KINDS];
    private final RunningMedian[] usualY = new RunningMedian[KINDS];
    private final int[] lastHeight = new int[8];
    private int x;
    private int y;

    PlaceCoder(byte[] first, int height) {
        x = ValueType.intAt(first, 0);
        y = ValueType.intAt(first, 4);
        Arrays.fill(lastHeight, height);
        Arrays.setAll(usualX, kind -> new RunningMedian());
        Arrays.setAll(usualY, kind -> new RunningMedian());
    }

    void codePlan(Coder coder, int kind, int returns, byte[] records, int at) {
        int single = returns == 1 ? 1 : 0;
        int step = xSteps.code(coder, single, usualX[kind].get(), ValueType.intAt(records, at) - x);
        usualX[kind].add(step);
        x += step;
        int context = single + Math.min(xSteps.width() & ~1, 20);
        step = ySteps.code(coder, context, usualY[kind].get(), ValueType.intAt(records, at + 4) - y);
        usualY[kind].add(step);
        y += step;
        ValueType.putInt(records, at, x);
        ValueType.putInt(records, at + 4, y);
    }

    /** Follows {@link #codePlan} of the same point. */
    void codeHeight(Coder coder, int number, int returns, byte[] records, int at) {
        int depth = Math.min(Math.abs(returns - number), lastHeight.length - 1);
        int context = (returns == 1 ? 1 : 0) + Math.min(((xSteps.width() + ySteps.width()) / 2) & ~1, 18);
        lastHeight[depth] = heights.code(coder, context, lastHeight[depth], ValueType.intAt(records, at + 8));
        ValueType.putInt(records, at + 8, lastHeight[depth]);
    }
}
