package org.leadline.vision.internal;

/** A small, slightly smoothed part of an image, which can be read between pixels with little bias from noise. */
final class Patch {
    private static final float[] KERNEL = {1 / 16f, 4 / 16f, 6 / 16f, 4 / 16f, 1 / 16f};

    private final int left;
    private final int top;
    private final int side;
    private final float[] values;

    Patch(GreyImage image, Point centre, int reach) {
        left = (int) Math.round(centre.x()) - reach;
        top = (int) Math.round(centre.y()) - reach;
        side = 2 * reach + 1;
        float[] rows = new float[side * (side + 4)];
        for (int i = 0; i < rows.length; i++) {
            for (int k = 0; k < KERNEL.length; k++) {
                rows[i] += KERNEL[k] * image.at(left + i % side + k - 2, top + i / side - 2);
            }
        }
        values = new float[side * side];
        for (int i = 0; i < values.length; i++) {
            for (int k = 0; k < KERNEL.length; k++) {
                values[i] += KERNEL[k] * rows[i + k * side];
            }
        }
    }

    double at(double u, double v) {
        double x = Math.max(0, Math.min(side - 1.001, u - left));
        double y = Math.max(0, Math.min(side - 1.001, v - top));
        int i = ((int) y) * side + (int) x;
        double across = x - (int) x;
        double down = y - (int) y;
        return (1 - down) * ((1 - across) * values[i] + across * values[i + 1])
                + down * ((1 - across) * values[i + side] + across * values[i + side + 1]);
    }

    double gradientAcross(double u, double v) {
        return at(u + 0.5, v) - at(u - 0.5, v);
    }

    double gradientDown(double u, double v) {
        return at(u, v + 0.5) - at(u, v - 0.5);
    }
}
