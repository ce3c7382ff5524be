package org.leadline.formats.internal.poses;

import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.nav.NavigationLog;
import org.leadline.formats.internal.nav.NavigationOptions;
import org.leadline.formats.internal.table.Unit;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Vector3;

/** Attitudes as rx, ry, rz: a turn about that vector by its length, as OpenCV and Universal Robots give them. */
final class RotationVectors {
    private static final double LONGEST_IN_RADIANS = 2 * Math.PI + 0.01;

    private static final String IF_ANGLES = " If they are roll, pitch and yaw, as some robots have them, name them so.";

    private RotationVectors() {}

    /** Makes quaternions of the vectors that a log holds in the place of its angles, in degrees if they have a unit. */
    static void toQuaternions(NavigationLog log, @Nullable Unit stated, NavigationOptions options) {
        Unit unit = stated != null ? stated : Objects.requireNonNullElse(options.angles, Unit.RADIAN);
        double radiansPerValue = Math.toRadians(stated != null ? 1 : unit.toStandard(1));
        for (int i = 0; i < log.rows.size(); i++) {
            double[] row = log.rows.row(i);
            Vector3 turn = Vector3.of(row, NavigationLog.ATTITUDE).times(radiansPerValue);
            if (turn.norm() > LONGEST_IN_RADIANS) {
                throw log.error(
                        row,
                        "rx, ry, rz are too large for a rotation vector in "
                                + unit.name().toLowerCase(Locale.ROOT) + "s. Give their unit, as in rx_deg."
                                + IF_ANGLES);
            }
            log.setAttitude(i, Rotation.exp(turn));
        }
        if (unit == Unit.RADIAN) {
            options.assumptions.accept(
                    log.name() + ": rx, ry, rz are taken as a rotation vector in radians." + IF_ANGLES);
        } else {
            options.warnings.accept(log.name() + ": rx, ry, rz are taken as a rotation vector, though such a vector is"
                    + " nearly always in radians." + IF_ANGLES);
        }
    }
}
