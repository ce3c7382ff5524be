package org.leadline.methods.internal.simulate;

import java.util.Arrays;
import java.util.Objects;
import java.util.SplittableRandom;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.camera.Lens;
import org.leadline.geometry.internal.camera.Ray;

/**
 * Photographs a board or a scene in open water. A ray is traced through the lens and its port from every pixel's
 * corner, and the print is averaged over the patch between the four. Photos may be taken on many threads.
 */
final class UnderwaterCamera {
    // Red, green and blue: what a metre of coastal water takes away, and the grey level of the water itself.
    private static final double[] ATTENUATION = {0.45, 0.16, 0.2};
    private static final double[] BACKSCATTER = {12, 88, 104};
    private static final double BLACK = 14;
    private static final double WHITE = 240;
    private static final double GREY_NOISE = 3;
    private static final int SAMPLES_ACROSS = 4;
    private static final int NOISE_BITS = 12;

    private final int width;
    private final int height;
    // For each pixel corner: the ray's origin, then its direction.
    private final float[] rays;

    UnderwaterCamera(Lens lens) {
        width = lens.width();
        height = lens.height();
        rays = new float[6 * (width + 1) * (height + 1)];
        int next = 0;
        for (int v = 0; v <= height; v++) {
            for (int u = 0; u <= width; u++) {
                Ray ray = Objects.requireNonNull(lens.ray(u - 0.5, v - 0.5), "the lens must cover its whole image");
                for (Vector3 part : new Vector3[] {ray.origin(), ray.direction()}) {
                    rays[next++] = (float) part.x();
                    rays[next++] = (float) part.y();
                    rays[next++] = (float) part.z();
                }
            }
        }
    }

    /** Blue, green and red bytes, row by row. */
    byte[] photograph(BoardFace face, Pose boardFromCamera, Noise noise) {
        byte[] photo = new byte[3 * width * height];
        Hits above = new Hits(boardFromCamera, 0);
        for (int v = 0; v < height; v++) {
            Hits below = new Hits(boardFromCamera, v + 1);
            for (int u = 0; u < width; u++) {
                expose(face, above, below, u, photo, 3 * (v * width + u));
            }
            above = below;
        }
        blur(photo, 3);
        blur(photo, 3 * width);
        addNoise(photo, noise);
        return photo;
    }

    /** What a ray meets. */
    interface Scene {
        /** Returns the range, and fills in the red, green and blue that the surface has in air. */
        double trace(Vector3 origin, Vector3 direction, double[] colour);
    }

    /** The same for a scene that fills the frame. A pixel is the mean of its corners. */
    byte[] photograph(Scene scene, Pose worldFromCamera, Noise noise) {
        double[] colour = new double[3];
        float[] corners = new float[rays.length / 2];
        for (int at = 0; at < rays.length; at += 6) {
            double range = scene.trace(
                    worldFromCamera.apply(new Vector3(rays[at], rays[at + 1], rays[at + 2])),
                    worldFromCamera.rotation().apply(new Vector3(rays[at + 3], rays[at + 4], rays[at + 5])),
                    colour);
            for (int c = 0; c < 3; c++) {
                corners[at / 2 + 2 - c] =
                        (float) (BACKSCATTER[c] + (colour[c] - BACKSCATTER[c]) * Math.exp(-ATTENUATION[c] * range));
            }
        }
        byte[] photo = new byte[3 * width * height];
        for (int v = 0; v < height; v++) {
            for (int i = 3 * v * width; i < 3 * (v + 1) * width; i++) {
                int above = i + 3 * v;
                int below = above + 3 * (width + 1);
                photo[i] = (byte)
                        Math.round((corners[above] + corners[above + 3] + corners[below] + corners[below + 3]) / 4);
            }
        }
        addNoise(photo, noise);
        return photo;
    }

    private static void expose(BoardFace face, Hits above, Hits below, int u, byte[] photo, int at) {
        int onBoard = 0;
        int grey = 0;
        boolean touches = face.greyAt(above.x[u], above.y[u]) >= 0
                || face.greyAt(above.x[u + 1], above.y[u + 1]) >= 0
                || face.greyAt(below.x[u], below.y[u]) >= 0
                || face.greyAt(below.x[u + 1], below.y[u + 1]) >= 0;
        for (int i = 0; touches && i < SAMPLES_ACROSS * SAMPLES_ACROSS; i++) {
            // No two samples share a row or a column, so an edge along either is placed to a sixteenth of a pixel.
            int row = i / SAMPLES_ACROSS;
            int column = i % SAMPLES_ACROSS;
            double across = (column + (row + 0.5) / SAMPLES_ACROSS) / SAMPLES_ACROSS;
            double down = (row + 1 - (column + 0.5) / SAMPLES_ACROSS) / SAMPLES_ACROSS;
            int sample =
                    face.greyAt(between(above.x, below.x, u, across, down), between(above.y, below.y, u, across, down));
            if (sample >= 0) {
                onBoard++;
                grey += sample;
            }
        }
        for (int colour = 0; colour < 3; colour++) {
            double level = BACKSCATTER[colour];
            if (onBoard > 0) {
                double printed = BLACK + (WHITE - BLACK) * grey / (255.0 * onBoard);
                double arriving = Math.exp(-ATTENUATION[colour] * above.range[u]);
                level += (printed - level) * arriving * onBoard / (SAMPLES_ACROSS * SAMPLES_ACROSS);
            }
            photo[at + 2 - colour] = (byte) (int) (level + 0.5);
        }
    }

    private static double between(double[] above, double[] below, int u, double across, double down) {
        double upper = above[u] + across * (above[u + 1] - above[u]);
        return upper + down * (below[u] + across * (below[u + 1] - below[u]) - upper);
    }

    /** Weights of 1, 2 and 1 along a row or a column: a sigma of 0.7 pixels. */
    private static void blur(byte[] photo, int stride) {
        byte[] sharp = photo.clone();
        for (int i = stride; i < photo.length - stride; i++) {
            photo[i] =
                    (byte) (((sharp[i - stride] & 0xff) + 2 * (sharp[i] & 0xff) + (sharp[i + stride] & 0xff) + 2) >> 2);
        }
    }

    /** Picks from a table of Gaussian draws, since a fresh draw for each byte would cost more than the rays. */
    private static void addNoise(byte[] photo, Noise noise) {
        int[] draws = new int[1 << NOISE_BITS];
        Arrays.setAll(draws, i -> (int) Math.round(noise.next(GREY_NOISE)));
        SplittableRandom picks = new SplittableRandom(noise.nextSeed());
        for (int i = 0; i < photo.length; i++) {
            int level = (photo[i] & 0xff) + draws[picks.nextInt() >>> (Integer.SIZE - NOISE_BITS)];
            photo[i] = (byte) Math.max(0, Math.min(255, level));
        }
    }

    /** Where the rays of one row of pixel corners meet the board's plane; NaN where they do not. */
    private final class Hits {
        final double[] x = new double[width + 1];
        final double[] y = new double[width + 1];
        final double[] range = new double[width + 1];

        Hits(Pose boardFromCamera, int row) {
            double[] turn = boardFromCamera.rotation().matrix();
            Vector3 camera = boardFromCamera.translation();
            for (int u = 0; u <= width; u++) {
                int origin = 6 * (row * (width + 1) + u);
                int direction = origin + 3;
                double distance = -(camera.z() + turned(turn, 2, origin)) / turned(turn, 2, direction);
                range[u] = distance > 0 ? distance : Double.NaN;
                x[u] = camera.x() + turned(turn, 0, origin) + range[u] * turned(turn, 0, direction);
                y[u] = camera.y() + turned(turn, 1, origin) + range[u] * turned(turn, 1, direction);
            }
        }

        private double turned(double[] turn, int axis, int at) {
            return turn[3 * axis] * rays[at] + turn[3 * axis + 1] * rays[at + 1] + turn[3 * axis + 2] * rays[at + 2];
        }
    }
}
