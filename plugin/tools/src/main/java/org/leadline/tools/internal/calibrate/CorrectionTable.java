package org.leadline.tools.internal.calibrate;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import org.leadline.formats.internal.io.OutputFile;
import org.leadline.formats.internal.io.TableWriter;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Text;
import org.leadline.geometry.internal.Vectors;

/** A navigation's correction over time: shifts along the world's axes and turns about them. */
final class CorrectionTable {
    private static final List<String> COLUMNS = List.of(
            "time", "shift_north", "shift_east", "shift_down", "turn_north_deg", "turn_east_deg", "turn_down_deg");

    private CorrectionTable() {}

    /** Writes a row for each pose, and returns the sizes as figures. */
    static Map<String, Object> write(OutputFile file, Track track, BiFunction<Double, Pose, Pose> correction) {
        TableWriter table = new TableWriter(file, COLUMNS);
        double squares = 0;
        double farthest = 0;
        double widest = 0;
        for (int i = 0; i < track.size(); i++) {
            Pose logged = track.pose(i);
            Pose corrected = correction.apply(track.time(i), logged);
            Vector3 shift = corrected.translation().minus(logged.translation());
            Vector3 turn = Vectors.turn(corrected.rotation(), logged.rotation()).times(180 / Math.PI);
            table.exact(track.time(i))
                    .fixed(6, shift.toArray())
                    .fixed(6, turn.toArray())
                    .endRow();
            squares += shift.dot(shift);
            farthest = Math.max(farthest, shift.norm());
            widest = Math.max(widest, turn.norm());
        }
        table.flush();
        Map<String, Object> figures = new LinkedHashMap<>();
        figures.put("shift_rms_m", Text.round(Math.sqrt(squares / track.size()), 6));
        figures.put("shift_max_m", Text.round(farthest, 6));
        figures.put("turn_max_deg", Text.round(widest, 6));
        return figures;
    }

    static String describe(Map<String, Object> figures) {
        return "moved by " + of(figures, "shift_rms_m") + " m RMS, and by at most " + of(figures, "shift_max_m")
                + " m and " + of(figures, "turn_max_deg") + " deg";
    }

    private static String of(Map<String, Object> figures, String key) {
        return Text.fixed((Double) Objects.requireNonNull(figures.get(key)), 3);
    }
}
