package org.leadline.vision.internal.opencv;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.bytedeco.javacpp.FloatPointer;
import org.bytedeco.opencv.global.opencv_core;
import org.bytedeco.opencv.global.opencv_imgproc;
import org.bytedeco.opencv.opencv_core.KeyPointVector;
import org.bytedeco.opencv.opencv_core.Mat;
import org.bytedeco.opencv.opencv_core.Point2f;
import org.bytedeco.opencv.opencv_core.Size;
import org.bytedeco.opencv.opencv_features2d.SIFT;
import org.leadline.geometry.internal.camera.Pixel;
import org.leadline.vision.internal.Features;

/** Finds and matches RootSIFT features. The caller's scope frees the native memory. */
final class Sift {
    private static final double LEAST_CONTRAST = 0.02;
    private static final double MOST_RATIO = 0.87;
    private static final double MOST_DISTANCE = 0.7 * Features.NORM;
    private static final int ROWS_AT_ONCE = 256;

    private Sift() {}

    /** In a grey image that may be a smaller copy; the pixels are those of the given size. */
    static Features find(Mat grey, int width, int height) {
        KeyPointVector found = new KeyPointVector();
        Mat histograms = new Mat();
        SIFT.create(Features.MOST, 3, LEAST_CONTRAST, 10, 1.6, true)
                .detectAndCompute(evenlyLit(grey), new Mat(), found, histograms);
        int count = (int) found.size();
        float[] bins = new float[count * Features.LENGTH];
        if (count > 0) {
            new FloatPointer(histograms.data()).get(bins);
        }
        double across = (double) width / grey.cols();
        double down = (double) height / grey.rows();
        List<Pixel> pixels = new ArrayList<>();
        byte[] descriptors = new byte[bins.length];
        float[] responses = new float[count];
        for (int i = 0; i < count; i++) {
            responses[i] = found.get(i).response();
        }
        for (int i : IntStream.range(0, count)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -responses[k]))
                .toList()) {
            int shift = (pixels.size() - i) * Features.LENGTH;
            Point2f at = found.get(i).pt();
            pixels.add(new Pixel((at.x() + 0.5) * across - 0.5, (at.y() + 0.5) * down - 0.5));
            double sum = Float.MIN_NORMAL;
            for (int bin = i * Features.LENGTH; bin < (i + 1) * Features.LENGTH; bin++) {
                sum += bins[bin];
            }
            for (int bin = i * Features.LENGTH; bin < (i + 1) * Features.LENGTH; bin++) {
                descriptors[bin + shift] = (byte) Math.min(255, Math.round(Features.NORM * Math.sqrt(bins[bin] / sum)));
            }
        }
        return new Features(pixels, descriptors);
    }

    /** Takes away the veil and evens out the contrast, so that a lamp's dim rim gives features as its centre does. */
    private static Mat evenlyLit(Mat grey) {
        Mat detail = new Mat();
        Mat variance = new Mat();
        grey.convertTo(detail, opencv_core.CV_32F);
        opencv_core.subtract(detail, localMean(detail), detail);
        opencv_core.multiply(detail, detail, variance);
        variance = localMean(variance);
        // The floor keeps the noise of open water or sky from being raised to texture.
        double floor = 1 + 0.1 * opencv_core.mean(variance).get(0);
        variance.convertTo(variance, opencv_core.CV_32F, 1, floor);
        opencv_core.sqrt(variance, variance);
        opencv_core.divide(detail, variance, detail);
        Mat lit = new Mat();
        detail.convertTo(lit, opencv_core.CV_8U, 40, 128);
        return lit;
    }

    private static Mat localMean(Mat image) {
        int reach = Math.max(15, Math.max(image.cols(), image.rows()) / 8) | 1;
        Mat mean = new Mat();
        opencv_imgproc.blur(image, mean, new Size(reach, reach));
        opencv_imgproc.blur(mean, mean, new Size(reach, reach));
        return mean;
    }

    /** All distances come from one matrix product. Its sums are whole and small, so exact in any order. */
    static int[] match(Features first, Features second) {
        int rows = first.pixels().size();
        int columns = second.pixels().size();
        if (rows < 2 || columns < 2) {
            return new int[0];
        }
        Mat left = matrix(first);
        Mat right = matrix(second);
        Nearest ofRow = new Nearest(first);
        Nearest ofColumn = new Nearest(second);
        Mat products = new Mat();
        Mat none = new Mat();
        float[] line = new float[columns];
        for (int top = 0; top < rows; top += ROWS_AT_ONCE) {
            int end = Math.min(rows, top + ROWS_AT_ONCE);
            opencv_core.gemm(left.rowRange(top, end), right, -2, none, 0, products, opencv_core.GEMM_2_T);
            FloatBuffer block = new FloatPointer(products.data())
                    .capacity((long) (end - top) * columns)
                    .asBuffer();
            for (int row = top; row < end; row++) {
                block.get(line);
                offer(line, row, ofRow, ofColumn);
            }
        }
        return IntStream.range(0, rows)
                .filter(row -> ofRow.isClear(row)
                        && ofColumn.isClear(ofRow.index[row])
                        && ofColumn.index[ofRow.index[row]] == row)
                .flatMap(row -> IntStream.of(row, ofRow.index[row]))
                .toArray();
    }

    private static void offer(float[] products, int row, Nearest ofRow, Nearest ofColumn) {
        float own = ofRow.squaredNorm[row];
        for (int column = 0; column < products.length; column++) {
            float squared = products[column] + own + ofColumn.squaredNorm[column];
            ofRow.offer(row, column, squared);
            ofColumn.offer(column, row, squared);
        }
    }

    private static Mat matrix(Features features) {
        Mat bytes = new Mat(features.pixels().size(), Features.LENGTH, opencv_core.CV_8UC1);
        bytes.data().put(features.descriptors());
        Mat floats = new Mat();
        bytes.convertTo(floats, opencv_core.CV_32F);
        return floats;
    }

    /** For each feature, the squared distances to its two nearest in the other image. */
    private static final class Nearest {
        final float[] squaredNorm;
        final int[] index;
        private final float[] best;
        private final float[] next;

        Nearest(Features features) {
            index = new int[features.pixels().size()];
            squaredNorm = new float[index.length];
            byte[] bins = features.descriptors();
            for (int i = 0; i < bins.length; i++) {
                squaredNorm[i / Features.LENGTH] += (float) ((bins[i] & 0xff) * (bins[i] & 0xff));
            }
            best = new float[index.length];
            Arrays.fill(best, Float.MAX_VALUE);
            next = best.clone();
        }

        void offer(int feature, int other, float squared) {
            if (squared < next[feature]) {
                next[feature] = Math.max(squared, best[feature]);
                if (squared < best[feature]) {
                    best[feature] = squared;
                    index[feature] = other;
                }
            }
        }

        boolean isClear(int feature) {
            return best[feature] < MOST_RATIO * MOST_RATIO * next[feature]
                    && best[feature] < MOST_DISTANCE * MOST_DISTANCE;
        }
    }
}
