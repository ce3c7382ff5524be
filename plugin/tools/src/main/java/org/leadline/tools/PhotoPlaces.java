package org.leadline.tools;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.leadline.formats.internal.camera.CornerTable;
import org.leadline.formats.internal.camera.Shot;
import org.leadline.formats.internal.nav.Navigation;
import org.leadline.formats.internal.time.TimeLink;
import org.leadline.formats.internal.time.TimeScale;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Mount;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Text;

/** The order in which photos were taken, and where the navigation puts the camera for each. */
final class PhotoPlaces {
    final List<String> sequence;
    final Map<String, Vector3> places = new HashMap<>();

    /** The files are in order of name, which stands unless all have times. There may be no logs. */
    PhotoPlaces(Run run, Map<String, Path> files, List<Path> logs, Mount mount) {
        sequence = new ArrayList<>(files.keySet());
        if (logs.isEmpty() && !run.has(ShotTimes.TABLE) && !run.has(ShotTimes.SOURCE)) {
            return;
        }
        CornerTable timed = ShotTimes.ofFiles(run, files, new SkippedImages());
        Map<String, Double> times = new HashMap<>();
        timed.shots().stream().filter(Shot::hasTime).forEach(shot -> times.put(shot.image(), shot.time()));
        if (!logs.isEmpty() && times.isEmpty()) {
            placeByName(NavigationInput.read(run, logs, NavigationInput::keepImageNames), mount);
        } else if (!logs.isEmpty()) {
            place(run, NavigationInput.read(run, logs), mount, timed.heading().scale(), times);
        }
        warnOfUnplaced(run);
        if (times.size() == sequence.size()) {
            sequence.sort(Comparator.comparingDouble(name -> times.getOrDefault(name, 0.0)));
        }
    }

    private void placeByName(Navigation navigation, Mount mount) {
        ToDoubleFunction<String> timeOf = NavigationInput.timesByImage(navigation);
        for (String name : sequence) {
            double time = timeOf.applyAsDouble(name);
            if (!Double.isNaN(time)) {
                places.put(
                        name,
                        navigation.track().at(time).apply(mount.bodyFromSensor().translation()));
            }
        }
        if (places.isEmpty()) {
            throw new LeadlineException(
                    "the images, such as " + sequence.get(0) + ", have no times and are not named in "
                            + navigation.name() + ". Give --image-times, or leave out --nav.");
        }
    }

    private void place(Run run, Navigation navigation, Mount mount, TimeScale scale, Map<String, Double> times) {
        double first = Collections.min(times.values());
        TimeLink link =
                TimeLink.between(scale, first, mount.timeOffset(), navigation.timeline(), run.find(TimeInput.GPS_WEEK));
        times.replaceAll((name, time) -> link.apply(time));
        times.forEach((name, time) -> {
            if (navigation.track().covers(time + mount.timeOffset())) {
                places.put(
                        name,
                        navigation
                                .track()
                                .at(time + mount.timeOffset())
                                .apply(mount.bodyFromSensor().translation()));
            }
        });
        if (places.isEmpty()) {
            throw new LeadlineException("no image's time is covered by " + navigation.name() + ", which runs from "
                    + Text.trimmed(navigation.track().startTime(), 3) + " to "
                    + Text.trimmed(navigation.track().endTime(), 3)
                    + " s; the first image is at " + Text.trimmed(link.apply(first), 3)
                    + " s. Check --image-times, --nav-time and --max-gap.");
        }
    }

    private void warnOfUnplaced(Run run) {
        if (!places.isEmpty() && places.size() < sequence.size()) {
            run.warn("there is no time or no navigation for " + Text.count(sequence.size() - places.size(), "image")
                    + ", such as "
                    + sequence.stream()
                            .filter(name -> !places.containsKey(name))
                            .findFirst()
                            .orElseThrow()
                    + ". Those are matched by their place in the sequence.");
        }
    }
}
