package org.leadline.vision.internal.dense;

import org.leadline.geometry.Vector3;
import org.leadline.vision.internal.ColourImage;

/** Resampling. */
public final class Images {
    private Images() {}

    /** The image at a camera's size, which is no larger. Each pixel is the mean of the area that it covers. */
    public static ColourImage shrunk(ColourImage image, Pinhole camera) {
        return new ColourImage(camera.width(), camera.height(), shrunk(image.rgb(), 3, image.width(), camera));
    }

    static byte[] shrunk(byte[] pixels, int bands, int width, Pinhole camera) {
        int height = pixels.length / bands / width;
        if (width == camera.width() && height == camera.height()) {
            return pixels;
        }
        return turned(turned(pixels, bands, width, camera.width()), bands, height, camera.height());
    }

    /** Shortens the rows and transposes. */
    private static byte[] turned(byte[] pixels, int bands, int width, int newWidth) {
        int height = pixels.length / bands / width;
        byte[] result = new byte[bands * newWidth * height];
        double scale = (double) width / newWidth;
        for (int u = 0; u < newWidth; u++) {
            int first = (int) (u * scale);
            double[] shares = new double[Math.min(width, (int) Math.ceil((u + 1) * scale)) - first];
            for (int i = 0; i < shares.length; i++) {
                shares[i] = (Math.min(first + i + 1, (u + 1) * scale) - Math.max(first + i, u * scale)) / scale;
            }
            for (int v = 0; v < height; v++) {
                for (int band = 0; band < bands; band++) {
                    double sum = 0.5;
                    for (int i = 0; i < shares.length; i++) {
                        sum += shares[i] * (pixels[bands * (v * width + first + i) + band] & 0xff);
                    }
                    result[bands * (u * height + v) + band] = (byte) (int) sum;
                }
            }
        }
        return result;
    }

    /** Bilinear. Beyond the edge, the edge repeats. */
    static void sample(ColourImage image, double u, double v, byte[] target, int at) {
        int left = (int) Math.floor(u);
        int top = (int) Math.floor(v);
        double across = u - left;
        double down = v - top;
        int a = image.at(left, top);
        int b = image.at(left + 1, top);
        int c = image.at(left, top + 1);
        int d = image.at(left + 1, top + 1);
        for (int band = 0; band < 3; band++) {
            double upper = band(a, band) + across * (band(b, band) - band(a, band));
            double lower = band(c, band) + across * (band(d, band) - band(c, band));
            target[at + band] = (byte) (int) (upper + down * (lower - upper) + 0.5);
        }
    }

    static int band(int colour, int band) {
        return (colour >> (16 - 8 * band)) & 0xff;
    }

    static Vector3 levels(int colour) {
        return new Vector3(band(colour, 0), band(colour, 1), band(colour, 2));
    }

    static int colour(Vector3 levels) {
        return (level(levels.x()) << 16) | (level(levels.y()) << 8) | level(levels.z());
    }

    static int level(double value) {
        return Math.max(0, Math.min(255, (int) (value + 0.5)));
    }
}
