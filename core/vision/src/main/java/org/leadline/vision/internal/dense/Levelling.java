package org.leadline.vision.internal.dense;

import org.leadline.geometry.Vector3;
import org.leadline.vision.internal.ColourImage;

/**
 * Brings an image's colours, over tens of pixels, to the mean of all views, so that range and exposure leave no seams.
 */
final class Levelling {
    private static final int CELLS = 24;

    private final double cell;
    // For each knot: the weighted differences in red, green and blue, and the weight.
    private final double[] sums = new double[4 * (CELLS + 2) * (CELLS + 2)];
    private final ColourImage image;

    Levelling(ColourImage image) {
        this.image = image;
        cell = (double) Math.max(image.width(), image.height()) / CELLS;
    }

    /** States what colour a pixel has on the mesh. */
    void expect(int u, int v, int colour) {
        for (int corner = 0; corner < 4; corner++) {
            double share = share(u, v, corner);
            for (int band = 0; band < 3; band++) {
                sums[knot(u, v, corner) + band] +=
                        share * (Images.band(colour, band) - Images.band(image.at(u, v), band));
            }
            sums[knot(u, v, corner) + 3] += share;
        }
    }

    /** Writes a pixel's levelled red, green and blue. Beyond the edge, the edge repeats. */
    void copy(int column, int row, byte[] target, int at) {
        int u = Math.max(0, Math.min(image.width() - 1, column));
        int v = Math.max(0, Math.min(image.height() - 1, row));
        Vector3 levels = Images.levels(image.at(u, v));
        for (int corner = 0; corner < 4; corner++) {
            int knot = knot(u, v, corner);
            levels = levels.plus(Vector3.of(sums, knot).times(share(u, v, corner) / (sums[knot + 3] + 1)));
        }
        target[at] = (byte) Images.level(levels.x());
        target[at + 1] = (byte) Images.level(levels.y());
        target[at + 2] = (byte) Images.level(levels.z());
    }

    private int knot(int u, int v, int corner) {
        return 4 * (((int) (v / cell) + corner / 2) * (CELLS + 2) + (int) (u / cell) + corner % 2);
    }

    private double share(int u, int v, int corner) {
        double across = u / cell - (int) (u / cell);
        double down = v / cell - (int) (v / cell);
        return (corner % 2 == 0 ? 1 - across : across) * (corner / 2 == 0 ? 1 - down : down);
    }
}
