package org.leadline.tools.internal.optical;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.leadline.formats.internal.camera.LensFile;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Text;
import org.leadline.geometry.internal.camera.Lens;
import org.leadline.geometry.internal.camera.Port;
import org.leadline.methods.internal.locate.PortEstimate;
import org.leadline.methods.internal.locate.PortPart;
import org.leadline.tools.internal.report.Report;

/** A refined port in words and as a lens file. */
final class PortReport {
    // From warm fresh water in red light to cold sea water in blue.
    private static final double LEAST_INDEX = 1.325;
    private static final double MOST_INDEX = 1.355;

    private PortReport() {}

    /** Reports the estimate, and returns the lens's file. */
    static Map<String, Object> addTo(Report report, Lens given, PortEstimate estimate) {
        Port port = estimate.port();
        Vector3 normal = port.normal();
        Map<String, Object> details = new LinkedHashMap<>();
        details.put(
                "sigma_normal_deg", List.of(sigma(estimate, PortPart.NORMAL_X), sigma(estimate, PortPart.NORMAL_Y)));
        details.put("sigma_distance_m", sigma(estimate, PortPart.DISTANCE));
        details.put("sigma_water_index", sigma(estimate, PortPart.WATER_INDEX));
        List<String> undetermined =
                estimate.undetermined().stream().map(PortPart::label).toList();
        details.put("undetermined", undetermined);
        details.put("shared_sigma_position_m", Text.round(estimate.sharedSigma(), 6));
        details.put("images_used", estimate.images());
        Map<String, Object> json = LensFile.toJson(given.withPort(port));
        json.put("estimate", details);
        report.figure("lens", json);

        report.say("Port refined from " + Text.count(estimate.images(), "image") + ":");
        say(report, estimate, PortPart.NORMAL_X, Math.toDegrees(Math.atan2(normal.x(), normal.z())), " deg");
        say(report, estimate, PortPart.NORMAL_Y, Math.toDegrees(Math.atan2(normal.y(), normal.z())), " deg");
        say(report, estimate, PortPart.DISTANCE, port.distance(), " m");
        say(report, estimate, PortPart.WATER_INDEX, port.waterIndex(), "");
        report.say("Its uncertainty moves the camera positions together by about "
                + Text.fixed(1000 * estimate.sharedSigma(), 1) + " mm, on top of each one's own sigma.");
        if (!estimate.undetermined().isEmpty()) {
            report.warn("the images do not show the port's "
                    + String.join(", ", undetermined)
                    + "; the given value is kept. Add images from near and far, with the board tilted and out to the"
                    + " image's corners.");
        }
        if (estimate.sigmas().containsKey(PortPart.WATER_INDEX)
                && (port.waterIndex() < LEAST_INDEX || port.waterIndex() > MOST_INDEX)) {
            report.warn("natural water has no index of " + Text.fixed(port.waterIndex(), 3) + ", so it is making up for"
                    + " something else. Check that the lens was calibrated in air, at this zoom and focus.");
        }
        return json;
    }

    private static void say(Report report, PortEstimate estimate, PortPart part, double value, String unit) {
        String doubt = estimate.sigmas().containsKey(part)
                ? "+/- " + Text.fixed(sigma(estimate, part), 4) + unit
                : estimate.undetermined().contains(part) ? "(undetermined, as given)" : "(held)";
        report.say("  " + part.label() + " " + Text.fixed(value, 4) + unit + " " + doubt);
    }

    /** In degrees for the normal; NaN for what was not solved for. */
    private static double sigma(PortEstimate estimate, PortPart part) {
        Double sigma = estimate.sigmas().get(part);
        boolean angle = part == PortPart.NORMAL_X || part == PortPart.NORMAL_Y;
        return sigma == null ? Double.NaN : Text.round(angle ? Math.toDegrees(sigma) : sigma, 9);
    }
}
