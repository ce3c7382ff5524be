package org.leadline.tools.internal.report;

import java.util.ArrayList;
import java.util.List;
import org.leadline.geometry.Pose;
import org.leadline.geometry.internal.MountEstimate;
import org.leadline.geometry.internal.Text;

/** What an acceptance needs to know of a calibrated mount. */
public final class MountPictures {
    private static final String CONVENTIONS =
            "The origin is the point whose position the navigation gives. The body's axes are x forward, y to"
                    + " starboard and z down. The lever arm runs from that origin to the sensor's, in body axes. The"
                    + " angles turn the body's axes into the sensor's: first yaw about z, then pitch about the new"
                    + " y, then roll about the new x, so that R = Rz(yaw) Ry(pitch) Rx(roll) takes a point from the"
                    + " sensor's frame to the body's. The time offset is added to the sensor's times to give the"
                    + " navigation's. The angles' sigmas are about the body's x, y and z.";

    private MountPictures() {}

    public static List<Picture> of(MountEstimate estimate) {
        Pose pose = estimate.mount().bodyFromSensor();
        double[] lever = pose.translation().toArray();
        double[] angles = pose.rotation().rollPitchYawDegrees().toArray();
        List<List<String>> rows = new ArrayList<>(List.of(List.of("Quantity", "Value", "Sigma", "Unit", "State")));
        for (int axis = 0; axis < 3; axis++) {
            String name = "Lever arm "
                    + List.of("x, forward", "y, starboard", "z, down").get(axis);
            rows.add(row(name, lever[axis], sigma(estimate, axis), "m"));
        }
        for (int axis = 0; axis < 3; axis++) {
            double sigma = Math.toDegrees(sigma(estimate, MountEstimate.TURN + axis));
            rows.add(row(List.of("Roll", "Pitch", "Yaw").get(axis), angles[axis], sigma, "deg"));
        }
        rows.add(row("Time offset", estimate.mount().timeOffset(), sigma(estimate, MountEstimate.TIME), "s"));
        return List.of(Picture.table("The mount", rows), Picture.axes("Origin, axes and signs", CONVENTIONS));
    }

    private static double sigma(MountEstimate estimate, int component) {
        return estimate.isUndetermined(component) ? Double.NaN : estimate.sigma(component);
    }

    private static List<String> row(String name, double value, double sigma, String unit) {
        String state = Double.isNaN(sigma)
                ? "undetermined: kept from the first guess"
                : sigma == 0 ? "not solved for" : "estimated";
        return List.of(name, Text.fixed(value, 5), sigma > 0 ? Text.fixed(Math.max(1e-5, sigma), 5) : "", unit, state);
    }
}
