package org.leadline.vision.internal.dense;

import java.util.Objects;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.camera.Distortion;
import org.leadline.geometry.internal.camera.Lens;
import org.leadline.geometry.internal.camera.Pixel;
import org.leadline.geometry.internal.camera.Ray;
import org.leadline.vision.internal.ColourImage;

/**
 * The pinhole camera that stands in for a lens, cropped so that no pixel is blank. Behind a flat port the rays do not
 * quite meet: the pinhole is where they come closest, and is exact at the scene's usual range.
 */
public final class Undistortion {
    // The map is smooth enough to be interpolated between every eighth pixel.
    private static final int KNOT = 8;
    private static final int BORDER_SAMPLES = 32;
    private static final double MOST_GROWTH = 2;

    private final Lens lens;
    private final double range;
    private final Vector3 centre;
    private final Lens pinhole;

    public Undistortion(Lens lens, double range) {
        this.lens = lens;
        this.range = range;
        centre = lens.port() == null ? Vector3.ZERO : meetingPoint(lens);
        double magnification = lens.port() == null ? 1 : lens.port().waterIndex();
        double fx = magnification * lens.fx();
        double fy = magnification * lens.fy();
        double right = MOST_GROWTH * lens.width() / 2;
        double bottom = MOST_GROWTH * lens.height() / 2;
        double left = -right;
        double top = -bottom;
        for (int i = 0; i <= BORDER_SAMPLES; i++) {
            double u = (lens.width() - 1.0) * i / BORDER_SAMPLES;
            double v = (lens.height() - 1.0) * i / BORDER_SAMPLES;
            left = Math.max(left, fx * direction(0, v).x());
            right = Math.min(right, fx * direction(lens.width() - 1, v).x());
            top = Math.max(top, fy * direction(u, 0).y());
            bottom = Math.min(bottom, fy * direction(u, lens.height() - 1).y());
        }
        if (!(right > left && bottom > top)) {
            throw new LeadlineException("a camera's distortion folds its image over. Check the model's cameras.");
        }
        pinhole = new Lens(
                (int) (right - left + 1.001), (int) (bottom - top + 1.001), fx, fy, -left, -top, Distortion.NONE, null);
    }

    public Lens pinhole() {
        return pinhole;
    }

    public Pose worldFromPinhole(Pose worldFromCamera) {
        return new Pose(worldFromCamera.rotation(), worldFromCamera.apply(centre));
    }

    public Pixel apply(Pixel pixel) {
        Vector3 direction = direction(pixel.u(), pixel.v());
        return new Pixel(pinhole.fx() * direction.x() + pinhole.cx(), pinhole.fy() * direction.y() + pinhole.cy());
    }

    public ColourImage apply(ColourImage photo) {
        if (lens.port() == null
                && lens.distortion().coefficients().stream().allMatch(value -> value == 0)
                && pinhole.width() == photo.width()
                && pinhole.height() == photo.height()) {
            return photo;
        }
        byte[] rgb = new byte[3 * pinhole.width() * pinhole.height()];
        double[] below = knots(0);
        double[] above = below;
        for (int v = 0; v < pinhole.height(); v++) {
            if (v % KNOT == 0) {
                above = below;
                below = knots(v + KNOT);
            }
            double down = (double) (v % KNOT) / KNOT;
            for (int u = 0; u < pinhole.width(); u++) {
                int at = 2 * (u / KNOT);
                double across = (double) (u % KNOT) / KNOT;
                Images.sample(
                        photo,
                        between(above, below, at, across, down),
                        between(above, below, at + 1, across, down),
                        rgb,
                        3 * (v * pinhole.width() + u));
            }
        }
        return new ColourImage(pinhole.width(), pinhole.height(), rgb);
    }

    private static double between(double[] above, double[] below, int at, double across, double down) {
        double upper = above[at] + across * (above[at + 2] - above[at]);
        return upper + down * (below[at] + across * (below[at + 2] - below[at]) - upper);
    }

    private double[] knots(int v) {
        double[] knots = new double[2 * (pinhole.width() / KNOT + 2)];
        for (int at = 0; at < knots.length; at += 2) {
            Vector3 ray =
                    new Vector3((at * KNOT / 2.0 - pinhole.cx()) / pinhole.fx(), (v - pinhole.cy()) / pinhole.fy(), 1);
            Pixel source = lens.project(centre.plus(ray.normalized().times(range)));
            knots[at] = source == null ? at * KNOT / 2.0 : source.u();
            knots[at + 1] = source == null ? v : source.v();
        }
        return knots;
    }

    /** From the pinhole, at a depth of 1. */
    private Vector3 direction(double u, double v) {
        Ray ray = nearestRay(lens, u, v);
        Vector3 seen = ray.origin().plus(ray.direction().times(range)).minus(centre);
        return seen.times(1 / seen.z());
    }

    /** A distortion model may not reach the image's corners. */
    private static Ray nearestRay(Lens lens, double u, double v) {
        for (int percent = 100; percent >= 0; percent--) {
            Ray ray =
                    lens.ray(lens.cx() + (u - lens.cx()) * percent / 100, lens.cy() + (v - lens.cy()) * percent / 100);
            if (ray != null) {
                return ray;
            }
        }
        throw new LeadlineException(
                "a camera sees nothing through its port. Check the port's normal in the model's lens file.");
    }

    /** All rays cross the port's axis. This is the least-squares place on it. */
    private static Vector3 meetingPoint(Lens lens) {
        Vector3 axis = Objects.requireNonNull(lens.port()).normal();
        double sum = 0;
        double weight = 0;
        for (int i = 0; i <= BORDER_SAMPLES; i++) {
            Ray ray = nearestRay(
                    lens, (lens.width() - 1.0) * i / BORDER_SAMPLES, (lens.height() - 1.0) * i / BORDER_SAMPLES);
            Vector3 lever = axis.cross(ray.direction());
            sum += lever.dot(ray.origin().cross(ray.direction()));
            weight += lever.dot(lever);
        }
        return axis.times(sum / weight);
    }
}
