package org.leadline.tools.internal.calibrate;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.leadline.adjust.internal.parameter.Priors;
import org.leadline.adjust.internal.parameter.Quantity;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.AcousticFix;
import org.leadline.geometry.internal.Text;
import org.leadline.geometry.internal.numeric.Quantiles;
import org.leadline.methods.internal.formation.FormationFit;
import org.leadline.tools.internal.report.Report;

/** Warns of what an aligned formation's sigmas do not show. */
record FormationDoubts(Report report, Fleet fleet, List<String> names, FormationFit fit) {
    /** Metres that a vehicle may drift on its way down. */
    private static final double LEAST_ORIGIN_SHIFT = 30;

    /** No tide or mast lifts a transducer further above the origin. */
    private static final double HIGHEST_METRES = 5;

    /** Metres after a second, which is a slow vehicle's whole speed. */
    private static final double FASTEST_WALK = 0.5;

    // The cheapest USBL is better than this, at long range and at short.
    private static final double POOR_SHARE_OF_RANGE = 0.05;
    private static final double POOR_METRES = 1;

    /** Sound travels at 1,400 to 1,570 m/s in any natural water. */
    private static final double WIDEST_SCALE = 0.12;

    /** A log with no sigmas is expected to start a little off. */
    boolean hasOwnOrigin(int vehicle) {
        Vector3 origin = fit.vehicles().get(vehicle).origin();
        return origin.z() != 0
                || origin.norm() > (fleet.logs.get(vehicle).navigation().track().hasSigmas() ? 0 : LEAST_ORIGIN_SHIFT);
    }

    void say(Priors priors) {
        IntStream.range(0, fleet.logs.size()).forEach(this::sayOfVehicle);
        sayOfFixes(priors);
        sayOfUnusual(priors);
        fit.mirrored()
                .forEach((end, distance) -> report.warn("ranges alone cannot tell which side " + names.get(end)
                        + " is on: its mirror image, " + Text.fixed(distance, 1) + " m away, fits as well, which its"
                        + " sigma does not show. Add a USBL fix, a partner off that line, or a turn."));
        Set<Integer> mirrored = fit.mirrored().keySet();
        report.figure("mirror_ambiguous", mirrored.stream().map(names::get).toList());
        report.figure("unanchored", fit.unanchored().stream().map(names::get).toList());
        for (int vehicle : fit.unanchored()) {
            report.distrust("nothing anchors " + FormationReport.span(fleet.logs.get(vehicle))
                    + ": no usable fix ties it to the formation's frame, so it stays in its own. Check its"
                    + " name and clock in the fixes, or leave it out.");
        }
        if (fit.holder() >= 0) {
            report.warn("nothing anchors the formation to the world: no steady position sigma, known beacon or"
                    + " geographic fix. It is consistent, but rests on the dead reckoning of "
                    + FormationReport.span(fleet.logs.get(fit.holder())) + " and its partners.");
        }
    }

    /** Errors that are so large that they may stand for a mistake. */
    private void sayOfUnusual(Priors priors) {
        if (Math.abs(fit.scale().value() - 1) > WIDEST_SCALE) {
            report.distrust("the distances would have to be multiplied by "
                    + Text.fixed(fit.scale().value(), 3)
                    + ", which no speed of sound explains. Check their unit, and that they are one way.");
        } else if (!Double.isNaN(fit.scale().unusual()) && !priors.isSet(Quantity.SOUND_SPEED)) {
            report.warn("the distances fit best times " + Text.fixed(fit.scale().unusual(), 4)
                    + ", which is unusual. Check the lever arms and the speed of sound; " + ifRight("sound-speed", 5));
        }
        fit.biases().forEach((end, bias) -> {
            if (!Double.isNaN(bias.unusual()) && !priors.isSet(Quantity.USBL_HEADING)) {
                report.warn("the bearings from " + names.get(end) + " fit best with "
                        + Text.fixed(Math.toDegrees(bias.unusual()), 1)
                        + " deg added, which is unusual. Check how the USBL is mounted; "
                        + ifRight("usbl-heading", 60));
            }
        });
        fit.latencies().forEach((end, latency) -> {
            if (!Double.isNaN(latency.unusual()) && !priors.isSet(Quantity.USBL_LATENCY)) {
                report.warn("the fixes" + (end < 0 ? "" : " from " + names.get(end)) + " are stamped "
                        + Text.fixed(Math.abs(latency.value()), 1) + " s " + (latency.value() > 0 ? "late" : "early")
                        + ", and were corrected for that delay. On a straight line or a circle, a log that starts in the wrong"
                        + " place looks the same: if the clocks are right, pass " + SystematicErrors.PRIOR.flag()
                        + " usbl-latency=0.");
            }
        });
    }

    private static String ifRight(String name, int wide) {
        return "if it is right, widen its prior with " + SystematicErrors.PRIOR.flag() + " " + name + "=" + wide
                + ", or align-vehicles --solve " + name + ".";
    }

    private void sayOfVehicle(int vehicle) {
        FormationFit.Placed placed = fit.vehicles().get(vehicle);
        String name = names.get(vehicle);
        Track track = fleet.logs.get(vehicle).navigation().track();
        double depth = track.pose(track.size() / 2).translation().z();
        if (depth > HIGHEST_METRES && depth + placed.origin().z() < -HIGHEST_METRES) {
            report.distrust("the fixes put " + name + " "
                    + Text.fixed(-depth - placed.origin().z(), 0)
                    + " m above the origin, though its log has it below. Check that z is down, and that"
                    + " elevation is up: if it counts down, call it depression_deg.");
        } else if (hasOwnOrigin(vehicle)) {
            boolean sighted = fit.residuals().stream()
                    .anyMatch(residual -> residual.isUsed()
                            && residual.fix().touches(vehicle)
                            && residual.fix().kind() != AcousticFix.Kind.RANGE);
            report.warn("the first fixes put " + name + " " + FormationReport.metres(placed.origin())
                    + " north, east and down from where its log starts, so it was taken to have an origin of its own. "
                    + (sighted
                            ? "If it has not, check the fixes' axes and the lever arms."
                            : "With ranges alone, other places may fit as well."));
        }
        if (placed.walk() > FASTEST_WALK) {
            report.warn(name + " would have to drift by " + Text.fixed(placed.walk(), 1) + " m in a second, so it only"
                    + " follows its fixes. Check their clock and axes, and that bearings run clockwise.");
        } else if (!placed.jumps().isEmpty()) {
            report.warn("the correction of " + name + " jumps at "
                    + placed.jumps().stream().map(time -> Text.fixed(time, 0)).collect(Collectors.joining(", "))
                    + " s. Either its navigation was reset there, or a long burst of multipath was followed:"
                    + " if so, remove those fixes, or give the log sigma columns.");
        }
    }

    private void sayOfFixes(Priors priors) {
        List<FormationFit.Residual> relative = fit.residuals().stream()
                .filter(residual -> residual.isUsed() && residual.fix().kind() != AcousticFix.Kind.POSITION)
                .toList();
        if (Quantiles.lower(
                        relative.stream()
                                .mapToDouble(residual -> residual.metres()
                                        - Math.max(
                                                POOR_METRES,
                                                POOR_SHARE_OF_RANGE
                                                        * residual.fix().value().norm())),
                        0.5)
                > 0) {
            report.warn("the fixes' residuals are over 5 % of their range. Check that they are on the navigation's"
                    + " clock: GPS time and UTC differ by 18 s.");
        }
        if (relative.isEmpty() && priors.isSet(Quantity.SOUND_SPEED) && priors.sigma(Quantity.SOUND_SPEED) > 0) {
            report.warn(
                    "geographic fixes cannot show the speed of sound. That takes ranges, or fixes in the body's axes.");
        }
        if (fit.biases().isEmpty() && priors.isSet(Quantity.USBL_HEADING) && priors.sigma(Quantity.USBL_HEADING) > 0) {
            report.warn("there are no bearings in the body's axes, so there is no heading bias to find.");
        }
    }
}
