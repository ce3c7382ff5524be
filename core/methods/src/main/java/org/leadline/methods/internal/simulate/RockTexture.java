package org.leadline.methods.internal.simulate;

import java.util.SplittableRandom;

/** A square of mottled, speckled colour that has detail at every scale and repeats beyond its edges. */
final class RockTexture {
    private static final double TEXEL = 0.003;

    private final int size;
    private final byte[] rgb;

    /** The size, in texels of 3 mm, is a power of two; the tint is the mean red, green and blue. */
    RockTexture(int size, long seed, double... tint) {
        this.size = size;
        rgb = new byte[3 * size * size];
        SplittableRandom random = new SplittableRandom(seed);
        float[] shade = new float[size * size];
        float[] hue = new float[size * size];
        for (int cell = 2; cell <= 64; cell *= 2) {
            addNoise(shade, cell, 0.25f, random);
        }
        addNoise(hue, 32, 0.3f, random);
        for (int spot = 0; spot < size * size / 350; spot++) {
            int radius = 2 + (int) (12 * Math.pow(random.nextDouble(), 4));
            int u = random.nextInt(size);
            int v = random.nextInt(size);
            float lighter = (float) random.nextDouble(-0.6, 0.6);
            float redder = (float) random.nextDouble(-0.3, 0.3);
            for (int down = -radius; down <= radius; down++) {
                int half = (int) Math.sqrt(radius * (radius + 1.0) - down * down);
                for (int across = -half; across <= half; across++) {
                    shade[index(u + across, v + down)] += lighter;
                    hue[index(u + across, v + down)] += redder;
                }
            }
        }
        for (int i = 0; i < rgb.length; i++) {
            double level = tint[i % 3] * (1 + shade[i / 3]) * (1 + hue[i / 3] * (1 - i % 3));
            rgb[i] = (byte) (int) Math.max(0, Math.min(255, level));
        }
    }

    /** Fills in red, green and blue at a place in metres. */
    void sample(double x, double y, double[] colour) {
        int u = (int) Math.floor(x / TEXEL);
        int v = (int) Math.floor(y / TEXEL);
        double across = x / TEXEL - u;
        double down = y / TEXEL - v;
        for (int c = 0; c < 3; c++) {
            colour[c] = (1 - down) * ((1 - across) * level(u, v, c) + across * level(u + 1, v, c))
                    + down * ((1 - across) * level(u, v + 1, c) + across * level(u + 1, v + 1, c));
        }
    }

    private int level(int u, int v, int channel) {
        return rgb[3 * index(u, v) + channel] & 0xff;
    }

    private int index(int u, int v) {
        return (v & (size - 1)) * size + (u & (size - 1));
    }

    private void addNoise(float[] field, int cell, float amplitude, SplittableRandom random) {
        int cells = size / cell;
        float[] knots = new float[cells * cells];
        for (int i = 0; i < knots.length; i++) {
            knots[i] = (float) random.nextDouble(-amplitude, amplitude);
        }
        for (int v = 0; v < size; v++) {
            int above = v / cell * cells;
            int below = (above + cells) % knots.length;
            float down = (float) (v % cell) / cell;
            for (int left = 0; left < cells; left++) {
                int right = (left + 1) % cells;
                float from = knots[above + left] + down * (knots[below + left] - knots[above + left]);
                float to = knots[above + right] + down * (knots[below + right] - knots[above + right]);
                for (int step = 0; step < cell; step++) {
                    field[v * size + left * cell + step] += from + (to - from) * step / cell;
                }
            }
        }
    }
}
