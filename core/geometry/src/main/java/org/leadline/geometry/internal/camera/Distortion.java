package org.leadline.geometry.internal.camera;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** OpenCV's distortion of the plane z = 1: k1, k2, p1, p2, k3, k4, k5, k6, s1, s2, s3, s4, tauX, tauY. */
public final class Distortion {
    public static final Distortion NONE = new Distortion(0, 0, 0, 0, 0);

    private static final int ALL = 14;
    private static final double WIDEST = 12;
    private static final int MAX_STEPS = 50;

    private final int given;
    private final double[] k;
    private final double[] tilt;
    private final double maxRadius2;

    /** Coefficients that are left out at the end are zero. */
    public Distortion(double... coefficients) {
        given = coefficients.length;
        k = Arrays.copyOf(coefficients, ALL);
        double cosX = Math.cos(k[12]);
        double cosY = Math.cos(k[13]);
        double sinX = Math.sin(k[12]);
        double sinY = Math.sin(k[13]);
        tilt = new double[] {cosX, -sinX * sinY, cosY, sinY, -cosY * sinX, cosY * cosX};
        // Where the polynomial turns back, points far outside the view would land inside the image.
        double radius = 0;
        double next = 1e-3;
        while (next < WIDEST && next * radial(next * next) > radius * radial(radius * radius)) {
            radius = next;
            next += 1e-3 * (1 + next);
        }
        maxRadius2 = radius * radius;
    }

    public List<Double> coefficients() {
        return Arrays.stream(k, 0, given).boxed().toList();
    }

    /** A distorted point and its derivatives by the undistorted one. */
    record Mapped(double x, double y, double xByX, double xByY, double yByX, double yByY) {}

    @Nullable
    Mapped apply(double x, double y) {
        double r2 = x * x + y * y;
        if (!(r2 <= maxRadius2)) {
            return null;
        }
        double gain = radial(r2);
        double gainRate = (k[0] + r2 * (2 * k[1] + 3 * r2 * k[4]) - gain * (k[5] + r2 * (2 * k[6] + 3 * r2 * k[7])))
                / divisor(r2);
        double xRate = 2 * (x * gainRate + k[3] + k[8] + 2 * k[9] * r2);
        double yRate = 2 * (y * gainRate + k[2] + k[10] + 2 * k[11] * r2);
        double shared = 2 * (k[2] * y + k[3] * x);
        return tilted(new Mapped(
                x * (gain + shared) + r2 * (k[3] + k[8] + k[9] * r2),
                y * (gain + shared) + r2 * (k[2] + k[10] + k[11] * r2),
                gain + shared + 2 * k[3] * x + xRate * x,
                2 * k[2] * x + xRate * y,
                2 * k[3] * y + yRate * x,
                gain + shared + 2 * k[2] * y + yRate * y));
    }

    /** The x and y that distort to these; null where none does. */
    double @Nullable [] remove(double distortedX, double distortedY) {
        double x = 0;
        double y = 0;
        double stepX = 0;
        double stepY = 0;
        for (int i = 0; i < MAX_STEPS; i++) {
            Mapped at = apply(x + stepX, y + stepY);
            if (at == null) {
                stepX /= 2;
                stepY /= 2;
                continue;
            }
            x += stepX;
            y += stepY;
            double residualX = distortedX - at.x;
            double residualY = distortedY - at.y;
            if (Math.abs(residualX) + Math.abs(residualY) < 1e-11) {
                return new double[] {x, y};
            }
            double determinant = at.xByX * at.yByY - at.xByY * at.yByX;
            stepX = (at.yByY * residualX - at.xByY * residualY) / determinant;
            stepY = (at.xByX * residualY - at.yByX * residualX) / determinant;
        }
        return null;
    }

    private Mapped tilted(Mapped flat) {
        if (k[12] == 0 && k[13] == 0) {
            return flat;
        }
        double scale = 1 / (tilt[3] * flat.x + tilt[4] * flat.y + tilt[5]);
        double x = tilt[0] * flat.x * scale;
        double y = (tilt[1] * flat.x + tilt[2] * flat.y) * scale;
        double xByX = (tilt[0] - x * tilt[3]) * scale;
        double xByY = -x * tilt[4] * scale;
        double yByX = (tilt[1] - y * tilt[3]) * scale;
        double yByY = (tilt[2] - y * tilt[4]) * scale;
        return new Mapped(
                x,
                y,
                xByX * flat.xByX + xByY * flat.yByX,
                xByX * flat.xByY + xByY * flat.yByY,
                yByX * flat.xByX + yByY * flat.yByX,
                yByX * flat.xByY + yByY * flat.yByY);
    }

    private double radial(double r2) {
        return (1 + r2 * (k[0] + r2 * (k[1] + r2 * k[4]))) / divisor(r2);
    }

    private double divisor(double r2) {
        return 1 + r2 * (k[5] + r2 * (k[6] + r2 * k[7]));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Distortion that && Arrays.equals(k, that.k);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(k);
    }

    @Override
    public String toString() {
        return coefficients().toString();
    }
}
