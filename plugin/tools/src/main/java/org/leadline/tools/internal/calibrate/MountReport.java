package org.leadline.tools.internal.calibrate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.leadline.formats.internal.io.JsonText;
import org.leadline.formats.internal.io.OutputFile;
import org.leadline.geometry.Pose;
import org.leadline.geometry.internal.MountEstimate;
import org.leadline.geometry.internal.Text;
import org.leadline.geometry.internal.Verdict;
import org.leadline.methods.internal.calibrate.MountPart;
import org.leadline.tools.internal.report.Figures;
import org.leadline.tools.internal.report.MountPictures;
import org.leadline.tools.internal.report.Report;

/** A calibrated mount in words: which way it maps, its sigmas, what the motion left undetermined, and the verdict. */
final class MountReport {
    private static final double LEAP_SECONDS = 18;
    private static final double LONGEST_LATENCY = 0.75;
    private static final int MOST_DECIMALS = 9;
    private static final List<String> AXES = List.of("x", "y", "z");
    private static final String NOT_SOLVED = " (not solved for)";

    private MountReport() {}

    static void addNumbers(Report report, MountEstimate estimate, Set<MountPart> solved) {
        report.show(() -> MountPictures.of(estimate));
        Pose bodyFromSensor = estimate.mount().bodyFromSensor();
        report.say("world point = worldFromBody(sensor time + time offset) * bodyFromSensor * sensor point");
        report.say("Body axes x, y, z are forward, right, down; R = Rz(yaw) Ry(pitch) Rx(roll)");
        double[] angles = bodyFromSensor.rotation().rollPitchYawDegrees().toArray();
        String along = sigmas("mm along", 1, shown(estimate, 0, 3, 1000));
        String about = sigmas("deg about body", 3, shown(estimate, 3, 6, 180 / Math.PI));
        report.say("  translation x, y, z   "
                + Figures.fixed(4, bodyFromSensor.translation().toArray()) + " m"
                + (solved.contains(MountPart.TRANSLATION) ? along : NOT_SOLVED));
        report.say("  roll, pitch, yaw      " + Figures.fixed(3, angles) + " deg"
                + (solved.contains(MountPart.ROTATION) ? about : NOT_SOLVED));
        report.say("  time offset           "
                + Figures.fixed(4, estimate.mount().timeOffset()) + " s"
                + (solved.contains(MountPart.TIME) ? sigmas("ms", 1, shown(estimate, 6, 7, 1000)) : NOT_SOLVED));
        double offset = estimate.mount().timeOffset();
        if (solved.contains(MountPart.TIME) && Math.abs(Math.abs(offset) - LEAP_SECONDS) < LONGEST_LATENCY) {
            report.warn("the time offset is about 18 s, the leap seconds between GPS time and UTC: the "
                    + (offset > 0
                            ? "navigation seems to be in GPS time and the sensor in UTC"
                            : "sensor seems to be in GPS time and the navigation in UTC")
                    + ". The mount includes them, so use it only with data that are stamped the same way.");
        }
    }

    static void addTo(Report report, MountEstimate estimate, Set<MountPart> solved, boolean hasGuess) {
        addNumbers(report, estimate, solved);
        List<String> undetermined = estimate.undetermined();
        if (!undetermined.isEmpty()) {
            report.warn("the motion does not determine " + String.join(", ", undetermined) + ": held at "
                    + (hasGuess ? "the first guess" : "zero, for want of a --mount") + ", which the other sigmas take"
                    + " as exact. " + manoeuvre(undetermined));
        }
    }

    private static double[] shown(MountEstimate estimate, int first, int end, double unit) {
        return IntStream.range(first, end)
                .mapToDouble(i -> estimate.isUndetermined(i) ? Double.NaN : unit * estimate.sigma(i))
                .toArray();
    }

    /** Writes a mount's file, and says so. */
    static void write(Report report, OutputFile file, Map<String, Object> json) {
        file.append(JsonText.of(json));
        report.say("Mount written to " + file.target());
    }

    /** The summary's last line. A poor verdict is a warning too, so that every front shows it. */
    static void addVerdict(Report report, Verdict verdict) {
        String reasons = String.join("; ", verdict.reasons());
        report.say(
                switch (verdict.grade()) {
                    case GOOD -> "Verdict: good";
                    case FAIR -> "Verdict: fair: " + reasons;
                    case POOR -> "VERDICT: POOR. DO NOT USE THIS MOUNT: " + reasons;
                });
        if (verdict.grade() == Verdict.Grade.POOR) {
            report.distrust("the verdict is POOR, so do not use this mount: " + reasons + ".");
        }
    }

    private static String manoeuvre(List<String> undetermined) {
        List<String> advice = new ArrayList<>();
        List<String> shifts = undetermined.stream()
                .filter(name -> name.startsWith("translation"))
                .toList();
        if (shifts.size() > 1) {
            advice.add("Turn the vehicle back and forth about two axes to show the lever arm.");
        } else if (shifts.size() == 1) {
            String turns = shifts.get(0).endsWith("z")
                    ? "Pitch or roll"
                    : shifts.get(0).endsWith("y") ? "Yaw or roll" : "Yaw or pitch";
            advice.add(turns + " the vehicle to show " + shifts.get(0) + ".");
        }
        for (String name : undetermined) {
            switch (name) {
                case "rotation_x" -> advice.add("Move sideways or vertically, or yaw, to show rotation_x.");
                case "rotation_y" -> advice.add("Move ahead or vertically, or yaw, to show rotation_y.");
                case "rotation_z" -> advice.add("Move back and forth, or pitch, to show rotation_z.");
                case "time_offset" -> advice.add("Vary the speed and the rate of turn to show time_offset.");
                default -> {}
            }
        }
        return String.join(" ", advice);
    }

    /** Of one value or of three axes, such as " (sigma 0.4, 0.03 mm along x, y; z undetermined)". */
    static String sigmas(String unit, int decimals, double... sigmas) {
        List<String> figures = new ArrayList<>();
        List<String> known = new ArrayList<>();
        List<String> unknown = new ArrayList<>();
        for (int axis = 0; axis < sigmas.length; axis++) {
            if (Double.isNaN(sigmas[axis])) {
                unknown.add(AXES.get(axis));
            } else {
                known.add(AXES.get(axis));
                figures.add(Text.fixed(sigmas[axis], decimalsToShow(sigmas[axis], decimals)));
            }
        }
        if (known.isEmpty()) {
            return " (undetermined)";
        }
        return " (sigma " + String.join(", ", figures) + " " + unit
                + (sigmas.length > 1 ? " " + String.join(", ", known) : "")
                + (unknown.isEmpty() ? "" : "; " + String.join(", ", unknown) + " undetermined") + ")";
    }

    /** A sigma that printed as zero would claim an exact value. */
    private static int decimalsToShow(double sigma, int usual) {
        return sigma > 0 ? (int) Math.max(usual, Math.min(MOST_DECIMALS, -Math.floor(Math.log10(sigma)))) : usual;
    }
}
