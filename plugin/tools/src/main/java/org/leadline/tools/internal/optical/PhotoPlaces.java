package org.leadline.tools.internal.optical;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.camera.CornerTable;
import org.leadline.formats.internal.camera.Shot;
import org.leadline.formats.internal.nav.Navigation;
import org.leadline.formats.internal.time.ClockOffset;
import org.leadline.formats.internal.time.TimeLink;
import org.leadline.formats.internal.time.TimeScale;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Mount;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Text;
import org.leadline.tools.internal.input.Inputs;
import org.leadline.tools.internal.report.Report;

/** The order in which photos were taken, and where the navigation puts the camera for each. */
final class PhotoPlaces {
    final List<String> sequence;
    final Map<String, Vector3> places = new HashMap<>();

    /** The files are in order of name, which stands unless all have times. There may be no logs. */
    PhotoPlaces(Map<String, Path> files, ShotTimes source, Inputs inputs, List<Path> logs, Mount mount, Report report) {
        sequence = new ArrayList<>(files.keySet());
        if (logs.isEmpty() && !source.isChosen()) {
            return;
        }
        CornerTable timed = source.ofFiles(files, new SkippedImages());
        Map<String, Double> times = new HashMap<>();
        timed.shots().stream().filter(Shot::hasTime).forEach(shot -> times.put(shot.image(), shot.time()));
        if (!logs.isEmpty() && times.isEmpty()) {
            placeByName(inputs.positions(logs, ImageRows::keep), mount);
        } else if (!logs.isEmpty()) {
            TimeScale scale = timed.heading().scale();
            place(inputs.positions(logs), inputs.gpsWeek(), mount, scale, times);
        }
        warnOfUnplaced(report);
        if (times.size() == sequence.size()) {
            sequence.sort(Comparator.comparingDouble(name -> times.getOrDefault(name, 0.0)));
        }
    }

    private void placeByName(Navigation navigation, Mount mount) {
        ToDoubleFunction<String> timeOf = ImageRows.times(navigation);
        for (String name : sequence) {
            double time = timeOf.applyAsDouble(name);
            if (!Double.isNaN(time)) {
                put(name, navigation.track().at(time), mount);
            }
        }
        if (places.isEmpty()) {
            throw new LeadlineException("the images, such as " + sequence.get(0) + ", have no times and are not named"
                    + " in " + navigation.name() + ". Give --image-times, or leave out --nav.");
        }
    }

    private void place(
            Navigation navigation, @Nullable Long gpsWeek, Mount mount, TimeScale scale, Map<String, Double> times) {
        double first = Collections.min(times.values());
        TimeLink link = TimeLink.between(scale, first, mount.timeOffset(), navigation.timeline(), gpsWeek);
        times.replaceAll((name, time) -> link.apply(time));
        times.forEach((name, time) -> {
            if (navigation.track().covers(time + mount.timeOffset())) {
                put(name, navigation.track().at(time + mount.timeOffset()), mount);
            }
        });
        if (places.isEmpty()) {
            throw new LeadlineException("no image's time is covered by " + navigation.name() + ", which runs from "
                    + Text.trimmed(navigation.track().startTime(), 3) + " to "
                    + Text.trimmed(navigation.track().endTime(), 3) + " s; the first image is at "
                    + Text.trimmed(link.apply(first), 3) + " s. Check --image-times, --nav-time and --max-gap."
                    + ClockOffset.hint(
                            link.apply(first) + mount.timeOffset(),
                            Collections.max(times.values()) + mount.timeOffset(),
                            navigation.timeline()));
        }
    }

    private void put(String name, Pose worldFromBody, Mount mount) {
        places.put(name, worldFromBody.apply(mount.bodyFromSensor().translation()));
    }

    private void warnOfUnplaced(Report report) {
        List<String> unplaced =
                sequence.stream().filter(name -> !places.containsKey(name)).toList();
        if (!places.isEmpty() && !unplaced.isEmpty()) {
            report.warn("there is no time or no navigation for " + Text.count(unplaced.size(), "image") + ", such as "
                    + unplaced.get(0) + ". Those are matched by their place in the sequence.");
        }
    }
}
