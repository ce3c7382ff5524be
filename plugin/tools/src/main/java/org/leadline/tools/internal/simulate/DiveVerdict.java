package org.leadline.tools.internal.simulate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.leadline.geometry.LeadlineException;
import org.leadline.methods.internal.simulate.CalibrationStudy;
import org.leadline.methods.internal.simulate.ErrorTally;
import org.leadline.tools.internal.report.Report;

/** Says whether a studied dive will calibrate. */
final class DiveVerdict {
    // A component at the edge of what can be seen is called undetermined in some runs only, so they vote.
    private static final int REHEARSALS = 5;
    private static final double ENOUGH = 0.95;

    private DiveVerdict() {}

    static void addTo(Report report, CalibrationStudy study, ErrorTally tally, String tolerance) {
        List<String> votes = new ArrayList<>();
        List<String> refusals = new ArrayList<>();
        for (int i = 0; i < REHEARSALS; i++) {
            report.progress("rehearsing", (double) i / REHEARSALS);
            try {
                votes.addAll(study.undetermined(i));
            } catch (LeadlineException e) {
                refusals.add(String.valueOf(e.getMessage()));
            }
        }
        List<String> undetermined = votes.stream()
                .distinct()
                .filter(name -> 2 * Collections.frequency(votes, name) > REHEARSALS - refusals.size())
                .toList();
        IntStream outside = IntStream.range(0, ErrorTally.COMPONENTS).filter(i -> tally.shareWithin(i) < ENOUGH);
        List<String> imprecise = outside.mapToObj(StudyReport.COMPONENTS::get)
                .filter(name -> !undetermined.contains(name))
                .toList();
        boolean refused = 2 * refusals.size() > REHEARSALS;
        boolean calibrates = !refused && undetermined.isEmpty() && imprecise.isEmpty();
        report.figure("will_calibrate", calibrates);
        report.figure("undetermined", undetermined);
        report.figure("imprecise", imprecise);

        String target = "within " + tolerance + " in " + Math.round(100 * ENOUGH) + " % of runs";
        if (calibrates) {
            report.say("This dive will calibrate: nothing is undetermined, and each component comes " + target + ".");
        } else if (refused) {
            report.say("This dive will not calibrate. Its data are refused: " + refusals.get(0));
        } else {
            report.say(
                    undetermined.isEmpty()
                            ? "This dive determines everything, but will not calibrate to the tolerance."
                            : "This dive will not calibrate the whole mount.");
            undetermined.forEach(name -> report.say("It leaves " + name + " undetermined. " + remedy(name)));
            if (!imprecise.isEmpty()) {
                report.say("Not " + target + ": " + String.join(", ", imprecise)
                        + ". Turn further and more often about the other axes, or take more poses.");
            }
        }
    }

    private static String remedy(String component) {
        return switch (component) {
            case "translation_x" -> "Add swings in pitch or yaw.";
            case "translation_y" -> "Add swings in roll or yaw.";
            case "translation_z" -> "Add swings in pitch or roll.";
            case "time_offset" -> "Add changes of speed and of the rate of turn.";
            default -> "Add travel across that axis, or swings about another.";
        };
    }
}
