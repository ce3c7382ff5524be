package org.leadline.vision.internal.dense;

import java.util.List;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Vector3;

/** How badly a window of one image matches others if it lies on a plane: 1 less the correlation, over the best two. */
final class WindowCost {
    static final float WORST = 1;

    private static final int SIDE = 5;
    private static final int SPACING = 2;
    private static final int REACH = SPACING * (SIDE / 2);
    private static final int SAMPLES = SIDE * SIDE;
    // In grey levels. Below this a window holds only noise, as open water and sky do.
    private static final double LEAST_CONTRAST = 1.5;
    private static final double MOST_STRETCH = 4;

    private final Frame reference;
    private final Source[] sources;
    private final float[] window = new float[SAMPLES];
    private double x;
    private double y;
    private int first;
    private int second;
    private int keptFirst;
    private int keptSecond;

    /** {@code turn} and {@code shift} take the reference camera's frame to the source's homogeneous pixels. */
    private record Source(int width, int height, float[] grey, double[] turn, double[] shift) {}

    WindowCost(Frame reference, List<Frame> others) {
        this.reference = reference;
        sources = others.stream().map(this::source).toArray(Source[]::new);
    }

    private Source source(Frame frame) {
        Pinhole camera = frame.camera();
        Pose sourceFromReference =
                camera.cameraFromWorld().compose(reference.camera().worldFromCamera());
        double[] turn = sourceFromReference.rotation().matrix();
        for (int c = 0; c < 3; c++) {
            turn[c] = camera.fx() * turn[c] + camera.cx() * turn[6 + c];
            turn[3 + c] = camera.fy() * turn[3 + c] + camera.cy() * turn[6 + c];
        }
        Vector3 t = sourceFromReference.translation();
        float[] grey = new float[frame.grey().length];
        for (int i = 0; i < grey.length; i++) {
            grey[i] = (frame.grey()[i] & 0xff) - 128;
        }
        return new Source(camera.width(), camera.height(), grey, turn, new double[] {
            camera.fx() * t.x() + camera.cx() * t.z(), camera.fy() * t.y() + camera.cy() * t.z(), t.z()
        });
    }

    /** Moves to a pixel. False where there is nothing to match. */
    boolean centreOn(int u, int v) {
        Pinhole camera = reference.camera();
        if (u < REACH || v < REACH || u >= camera.width() - REACH || v >= camera.height() - REACH) {
            return false;
        }
        x = (u - camera.cx()) / camera.fx();
        y = (v - camera.cy()) / camera.fy();
        float sum = 0;
        float squares = 0;
        int next = 0;
        for (int row = v - REACH; row <= v + REACH; row += SPACING) {
            for (int column = u - REACH; column <= u + REACH; column += SPACING) {
                float level = (reference.grey()[row * camera.width() + column] & 0xff) - 128;
                window[next++] = level;
                sum += level;
                squares += level * level;
            }
        }
        float spread = squares - sum * sum / SAMPLES;
        if (spread < SAMPLES * LEAST_CONTRAST * LEAST_CONTRAST) {
            return false;
        }
        float scale = (float) (1 / Math.sqrt(spread));
        for (int i = 0; i < SAMPLES; i++) {
            window[i] = (window[i] - sum / SAMPLES) * scale;
        }
        return true;
    }

    /** Over all sources. The plane holds the points whose dot product with it is 1. */
    float of(Vector3 plane) {
        float least = Float.MAX_VALUE;
        float next = Float.MAX_VALUE;
        first = 0;
        for (int s = 0; s < sources.length; s++) {
            float cost = against(sources[s], plane);
            if (cost < least) {
                next = least;
                second = first;
                least = cost;
                first = s;
            } else if (cost < next) {
                next = cost;
                second = s;
            }
        }
        return sources.length == 1 ? least : (least + next) / 2;
    }

    /** Keeps the two best sources of the last {@link #of}. */
    void keepSources() {
        keptFirst = first;
        keptSecond = second;
    }

    /** Over the kept sources alone, which is enough for a small change of plane. */
    float ofNearby(Vector3 plane) {
        return (against(sources[keptFirst], plane) + against(sources[keptSecond], plane)) / 2;
    }

    private float against(Source source, Vector3 plane) {
        double[] r = source.turn;
        double[] t = source.shift;
        double inverseDepth = plane.x() * x + plane.y() * y + plane.z();
        double w = 1 / (r[6] * x + r[7] * y + r[8] + t[2] * inverseDepth);
        double u = w * (r[0] * x + r[1] * y + r[2] + t[0] * inverseDepth);
        double v = w * (r[3] * x + r[4] * y + r[5] + t[1] * inverseDepth);
        // Over so small a window the homography is affine.
        double across = w * SPACING / reference.camera().fx();
        double down = w * SPACING / reference.camera().fy();
        float uByColumn = (float) (across * (r[0] - u * r[6] + (t[0] - u * t[2]) * plane.x()));
        float vByColumn = (float) (across * (r[3] - v * r[6] + (t[1] - v * t[2]) * plane.x()));
        float uByRow = (float) (down * (r[1] - u * r[7] + (t[0] - u * t[2]) * plane.y()));
        float vByRow = (float) (down * (r[4] - v * r[7] + (t[1] - v * t[2]) * plane.y()));
        int half = SIDE / 2;
        double wide = half * (Math.abs(uByColumn) + Math.abs(uByRow)) + 0.01;
        double high = half * (Math.abs(vByColumn) + Math.abs(vByRow)) + 0.01;
        double stretch = (uByColumn * vByRow - uByRow * vByColumn) / (SPACING * SPACING);
        if (!(w > 0
                && u > wide
                && v > high
                && u + wide < source.width - 1
                && v + high < source.height - 1
                && stretch > 1 / (MOST_STRETCH * MOST_STRETCH)
                && stretch < MOST_STRETCH * MOST_STRETCH)) {
            return WORST;
        }
        float[] grey = source.grey;
        int width = source.width;
        float sum = 0;
        float squares = 0;
        float product = 0;
        for (int row = 0; row < SIDE; row++) {
            float atU = (float) u + (row - half) * uByRow - half * uByColumn;
            float atV = (float) v + (row - half) * vByRow - half * vByColumn;
            for (int column = 0; column < SIDE; column++) {
                int left = (int) atU;
                int top = (int) atV;
                int at = top * width + left;
                float share = atU - left;
                float upper = grey[at] + share * (grey[at + 1] - grey[at]);
                float lower = grey[at + width] + share * (grey[at + width + 1] - grey[at + width]);
                float level = upper + (atV - top) * (lower - upper);
                sum += level;
                squares += level * level;
                product += level * window[row * SIDE + column];
                atU += uByColumn;
                atV += vByColumn;
            }
        }
        float spread = squares - sum * sum / SAMPLES;
        return spread < 1 || product < 0 ? WORST : 1 - product / (float) Math.sqrt(spread);
    }
}
