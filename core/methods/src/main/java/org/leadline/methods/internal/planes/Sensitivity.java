package org.leadline.methods.internal.planes;

import static org.leadline.methods.internal.planes.Unknowns.COUNT;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.leadline.methods.internal.passes.MountChange;

/**
 * Which unknowns the geometry shows. One is shown if moving the points by a metre through it thickens the planes, once
 * they and the other unknowns have followed, by more than noise could feign. The number of points does not enter:
 * jitter in the attitude looks like motion, and enough points would make it look like knowledge.
 */
final class Sensitivity {
    private static final double LEAST = 0.001;
    private static final double MOST_ASKED = 0.01;
    private static final double NOISE_MARGIN = 1.5;
    private static final double SLOWEST = 1e-3;

    /** The points' RMS range. */
    final double range;

    private final DMatrixRMaj information;
    private final double[] reach = new double[COUNT];
    private final double threshold;

    Sensitivity(Adjustment adjustment, double thickness) {
        Moments moments = new Moments(adjustment.planeCount);
        double share = 1.0 / adjustment.factors.size();
        double squaredRange = 0;
        double squaredSpeed = 0;
        for (int i = 0; i < adjustment.rows.length; i++) {
            PlaneFactor factor = adjustment.factors.get(i);
            Sighting sighting = factor.sighting();
            moments.add(factor.surface().number(), adjustment.rows[i], share);
            double distance = sighting.point().norm();
            double speed = sighting.motion().velocity().norm()
                    + distance * sighting.motion().spin().norm();
            squaredRange += share * distance * distance;
            squaredSpeed += share * speed * speed;
        }
        range = Math.sqrt(squaredRange);
        for (int i = 0; i < COUNT; i++) {
            reach[i] = switch (MountChange.part(i)) {
                case TRANSLATION -> 1;
                case ROTATION -> range;
                case TIME -> Math.max(SLOWEST, Math.sqrt(squaredSpeed));
            };
        }
        information = moments.ofMount();
        for (int i = 0; i < COUNT; i++) {
            for (int j = 0; j < COUNT; j++) {
                information.set(i, j, information.get(i, j) / (reach[i] * reach[j]));
            }
        }
        threshold = Math.max(LEAST, Math.min(MOST_ASKED, NOISE_MARGIN * thickness / range));
    }

    /** Drops the least shown until the rest are shown. The time offset goes first, as its guess is the safest. */
    List<Integer> shown(List<Integer> wanted) {
        List<Integer> free = new ArrayList<>(wanted);
        while (!free.isEmpty()) {
            DMatrixRMaj inverse = Moments.inverse(information, free);
            int worst = -1;
            double most = 0;
            for (int i = 0; i < free.size(); i++) {
                double slack = Math.abs(inverse.get(i, i)) * threshold * threshold;
                if (slack > 1 && (slack > most || free.get(i) == Unknowns.TIME)) {
                    worst = i;
                    most = slack;
                }
            }
            if (worst < 0) {
                break;
            }
            free.remove(worst);
        }
        return free;
    }

    /** Roughly how far a step of the mount moves the points, in metres. */
    double movement(double[] step) {
        double squares = 0;
        for (int i = 0; i < COUNT; i++) {
            squares += Math.pow(step[i] * reach[i], 2);
        }
        return Math.sqrt(squares);
    }
}
