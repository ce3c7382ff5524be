package org.leadline.formats.internal.poses;

import java.util.List;
import java.util.stream.Stream;
import org.leadline.formats.internal.nav.NavigationLog;
import org.leadline.formats.internal.nav.NavigationOptions;
import org.leadline.formats.internal.poses.PoseTableReader.Source;
import org.leadline.formats.internal.table.Unit;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.internal.Remedy;

/** Settles angles whose header gives no unit: they are degrees only where one of them is too large for radians. */
final class AngleUnits {
    private static final double LARGEST_RADIANS = 2 * Math.PI + 0.01;

    private static final double USUAL_TILT_IN_RADIANS = 0.4;

    private AngleUnits() {}

    static void settle(NavigationLog log, List<Source> sources, NavigationOptions options) {
        Unit declared = options.angles;
        List<Source> place = bare(sources, NavigationLog.PLAN, 2);
        List<Source> attitude = bare(sources, NavigationLog.ATTITUDE, 3);
        List<Source> sigmas = bare(sources, NavigationLog.SIGMAS + 3, 3);
        Unit unit = declared;
        if (unit == null && !attitude.isEmpty()) {
            double largest = largest(log, attitude);
            if (largest > 0 && largest <= LARGEST_RADIANS) {
                throw unitNeeded(log, attitude);
            }
            double tilt = largest(log, bare(sources, NavigationLog.ATTITUDE, 2));
            if (tilt > 0 && tilt < USUAL_TILT_IN_RADIANS) {
                options.warnings.accept(log.name() + " gives no unit for roll and pitch. They are taken as degrees,"
                        + " like the heading, but are small enough to be radians; if they are, name them roll_rad and"
                        + " pitch_rad.");
            }
            unit = Unit.DEGREE;
        }
        if (unit == null && !sigmas.isEmpty()) {
            unit = sources.stream()
                    .filter(source -> source.slot() == NavigationLog.ATTITUDE
                            && source.column().unit() != null)
                    .findFirst()
                    .orElseThrow(() -> unitNeeded(log, sigmas))
                    .column()
                    .unit();
        }
        // Latitude and longitude are often degrees beside attitudes in radians, so their own range comes first.
        boolean placeOpen = !place.isEmpty()
                && largest(log, place.subList(0, 1)) <= Math.PI / 2
                && largest(log, place) <= LARGEST_RADIANS;
        if (placeOpen && declared == null && largest(log, attitude) <= LARGEST_RADIANS && largest(log, place) > 0) {
            throw unitNeeded(log, place);
        }
        for (Source source : Stream.of(attitude, sigmas, placeOpen ? place : List.<Source>of())
                .flatMap(List::stream)
                .toList()) {
            if (unit != null && unit != Unit.DEGREE) {
                log.change(source.slot(), unit::toStandard);
            }
        }
    }

    private static List<Source> bare(List<Source> sources, int firstSlot, int count) {
        return sources.stream()
                .filter(source ->
                        source.lacksAngleUnit() && source.slot() >= firstSlot && source.slot() < firstSlot + count)
                .toList();
    }

    private static double largest(NavigationLog log, List<Source> sources) {
        double largest = 0;
        for (int i = 0; i < log.rows.size() && largest <= LARGEST_RADIANS; i++) {
            for (Source source : sources) {
                double size = Math.abs(log.rows.get(i, source.slot()));
                largest = size > largest ? size : largest;
            }
        }
        return largest;
    }

    private static LeadlineException unitNeeded(NavigationLog log, List<Source> angles) {
        String name = angles.get(0).column().name();
        return new LeadlineException(log.name() + " gives no unit for " + name
                + ", and its values could be degrees or radians. " + Remedy.CHOOSE_ANGLE_UNIT.words()
                + ", or name the column " + name + "_deg or " + name + "_rad.");
    }
}
