package org.leadline.formats.internal.colmap;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.leadline.formats.internal.io.JsonText;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.camera.Distortion;
import org.leadline.geometry.internal.camera.Lens;
import org.leadline.geometry.internal.camera.Ray;
import org.leadline.geometry.internal.numeric.Matrices;

/** COLMAP's camera models that are cases of OpenCV's. */
final class ColmapCamera {
    static final double HALF_PIXEL = 0.5;

    // By COLMAP's own numbers, with their counts of parameters.
    private static final List<String> NAMES =
            List.of("SIMPLE_PINHOLE", "PINHOLE", "SIMPLE_RADIAL", "RADIAL", "OPENCV", "OPENCV_FISHEYE", "FULL_OPENCV");
    private static final List<Integer> COUNTS = List.of(3, 4, 4, 5, 8, 0, 12);
    private static final int FULL_COEFFICIENTS = 8;
    private static final int GRID = 16;
    // The range at which a port's model is matched, in metres.
    private static final double USUAL_RANGE = 3;

    private ColmapCamera() {}

    static String name(int number) {
        return number >= 0 && number < NAMES.size() ? NAMES.get(number) : "number " + number;
    }

    /** Zero for a model that is not read. */
    static int parameterCount(String name) {
        return NAMES.contains(name) ? COUNTS.get(NAMES.indexOf(name)) : 0;
    }

    static Lens lens(String name, int width, int height, double[] parameters) {
        int second = name.startsWith("SIMPLE") || name.equals("RADIAL") ? 0 : 1;
        double[] coefficients = Arrays.copyOf(
                Arrays.copyOfRange(parameters, second + 3, parameters.length),
                parameters.length > 8 ? FULL_COEFFICIENTS : 5);
        double cx = parameters[second + 1] - HALF_PIXEL;
        double cy = parameters[second + 2] - HALF_PIXEL;
        return new Lens(width, height, parameters[0], parameters[second], cx, cy, new Distortion(coefficients), null);
    }

    /** Whether {@link #describe} says all of it. */
    static boolean holds(Lens lens) {
        Stream<Double> beyond = lens.distortion().coefficients().stream().skip(FULL_COEFFICIENTS);
        return lens.port() == null && beyond.allMatch(value -> value == 0);
    }

    /** As cameras.txt has it after the camera's number. A lens that COLMAP cannot hold gives the nearest that it can. */
    static String describe(Lens given) {
        Lens lens = holds(given) ? given : nearest(given);
        double[] coefficients = Arrays.copyOf(
                lens.distortion().coefficients().stream()
                        .mapToDouble(value -> value)
                        .toArray(),
                FULL_COEFFICIENTS);
        IntStream inUse = IntStream.range(0, FULL_COEFFICIENTS).filter(i -> coefficients[i] != 0);
        int last = inUse.max().orElse(-1);
        String name = last < 0 ? "PINHOLE" : last < 4 ? "OPENCV" : "FULL_OPENCV";
        return DoubleStream.concat(
                        DoubleStream.of(lens.fx(), lens.fy(), lens.cx() + HALF_PIXEL, lens.cy() + HALF_PIXEL),
                        Arrays.stream(coefficients))
                .limit(parameterCount(name))
                .mapToObj(JsonText::shortest)
                .collect(Collectors.joining(" ", name + " " + lens.width() + " " + lens.height() + " ", ""));
    }

    /** Linear in the focal length, the centre, and the focal length times each of five coefficients. */
    private static Lens nearest(Lens lens) {
        List<double[]> rows = new ArrayList<>();
        List<Double> seen = new ArrayList<>();
        double aspect = lens.fy() / lens.fx();
        for (int i = 0; i < GRID * GRID; i++) {
            double u = (i % GRID + 0.5) * lens.width() / GRID;
            double v = (Math.floorDiv(i, GRID) + 0.5) * lens.height() / GRID;
            Ray ray = lens.ray(u, v);
            if (ray != null) {
                Vector3 place = ray.origin().plus(ray.direction().times(USUAL_RANGE));
                double x = place.x() / place.z();
                double y = place.y() / place.z();
                double r2 = x * x + y * y;
                rows.add(new double[] {1, 0, x, x * r2, x * r2 * r2, 2 * x * y, r2 + 2 * x * x, x * r2 * r2 * r2});
                rows.add(new double[] {0, 1, y, y * r2, y * r2 * r2, r2 + 2 * y * y, 2 * x * y, y * r2 * r2 * r2});
                seen.addAll(List.of(u, v / aspect));
            }
        }
        DMatrixRMaj pixels =
                new DMatrixRMaj(seen.stream().mapToDouble(value -> value).toArray());
        double[] fit = Matrices.minimumNorm(new DMatrixRMaj(rows.toArray(double[][]::new)), pixels).data;
        double[] terms = Arrays.stream(fit, 3, 8).map(value -> value / fit[2]).toArray();
        Distortion fitted = new Distortion(terms);
        return new Lens(lens.width(), lens.height(), fit[2], fit[2] * aspect, fit[0], fit[1] * aspect, fitted, null);
    }
}
