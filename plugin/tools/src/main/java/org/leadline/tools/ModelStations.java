package org.leadline.tools;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.MountFile;
import org.leadline.formats.internal.camera.ImageTimes;
import org.leadline.formats.internal.nav.Navigation;
import org.leadline.formats.internal.nav.Navigations;
import org.leadline.formats.internal.time.TimeLink;
import org.leadline.formats.internal.time.TimeScale;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Mount;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Track;
import org.leadline.geometry.internal.Text;
import org.leadline.geometry.internal.camera.SparseModel;
import org.leadline.methods.internal.register.Station;

/** Relates a model's images to the navigation of the vehicles that took them. */
final class ModelStations {
    static final Parameter<Path> MOUNT = Parameter.inputFile(
            "mount", "The camera's mount, with x right, y down and z ahead. Without it, only positions are used.");
    static final Parameter<Path> IMAGE_TIMES = Parameter.inputFile(
            "image-times", "A table of image and time. Without it, the navigation needs an image column.");
    static final Parameter<List<String>> VEHICLE = Parameter.tuples(
                    "vehicle",
                    "IMAGE-TIMES,NAV,MOUNT",
                    "A further vehicle or camera whose images are in the model.",
                    "the image times, the navigation and a mount")
            .reading(parts -> parts);

    /** An image's navigation, and when it was taken on that navigation's clock. */
    record Timed(Station station, double time, int vehicle) {}

    private record Vehicle(
            Navigation navigation, @Nullable Mount mount, ToDoubleFunction<String> timeOf, TimeScale scale) {}

    private final Run run;
    private final List<Vehicle> vehicles = new ArrayList<>();

    /** {@code timeOf} gives the first vehicle's times where there is no table of them, as for a bare trajectory. */
    ModelStations(Run run, @Nullable ToDoubleFunction<String> timeOf, TimeScale scale) {
        this.run = run;
        boolean byName = timeOf == null && !run.has(IMAGE_TIMES);
        Navigation first = NavigationInput.read(
                run,
                run.files(NavigationInput.NAV, Navigations::hasLogName),
                byName ? NavigationInput::keepImageNames : options -> {});
        Mount mount = run.has(MOUNT) ? MountFile.read(run.get(MOUNT), run::warn) : null;
        if (mount == null && first.lacking().isEmpty()) {
            run.warn(
                    "without --mount the camera is taken to be at the navigation's point, and the attitudes are not used.");
        }
        vehicles.add(
                byName
                        ? named(first, mount)
                        : timeOf != null
                                ? new Vehicle(first, mount, timeOf, scale)
                                : timed(run.get(IMAGE_TIMES), first, mount));
        for (List<String> parts : run.all(VEHICLE)) {
            Stream.of(0, 2).forEach(part -> run.protect(run.folder().resolve(parts.get(part))));
            Navigation navigation = NavigationInput.readBeside(
                    run, run.files(parts.get(1), Navigations::hasLogName), first, options -> {});
            vehicles.add(timed(
                    run.folder().resolve(parts.get(0)),
                    navigation,
                    MountFile.read(run.folder().resolve(parts.get(2)), run::warn)));
        }
    }

    Navigation navigation() {
        return vehicles.get(0).navigation;
    }

    /** By vehicle and then by time. */
    List<Timed> of(SparseModel model) {
        List<Timed> found = new ArrayList<>();
        for (int view = 0; view < model.views().size(); view++) {
            int before = found.size();
            for (int v = 0; v < vehicles.size(); v++) {
                double time =
                        navigationTime(vehicles.get(v), model.views().get(view).name());
                if (!Double.isNaN(time) && vehicles.get(v).navigation.track().covers(time)) {
                    found.add(new Timed(station(vehicles.get(v), view, time), time, v));
                }
            }
            if (found.size() > before + 1) {
                throw new LeadlineException(
                        "the image " + model.views().get(view).name()
                                + " has a time in the tables of two vehicles. Name each image in full, with its folder.");
            }
        }
        found.sort(Comparator.comparingInt(Timed::vehicle).thenComparingDouble(Timed::time));
        return found;
    }

    /** Why a model's images may lack navigation. */
    String explain(SparseModel model) {
        Vehicle first = vehicles.get(0);
        double[] times = model.views().stream()
                .mapToDouble(view -> navigationTime(first, view.name()))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        Track track = first.navigation.track();
        return times.length == 0
                ? "Its images, such as " + model.views().get(0).name() + ", are not in "
                        + (run.has(IMAGE_TIMES) ? run.get(IMAGE_TIMES) : first.navigation.name()) + ". Check the names."
                : Text.count(times.length, "image") + " of it have times, from " + Text.fixed(times[0], 1) + " to "
                        + Text.fixed(times[times.length - 1], 1) + " s, and " + first.navigation.name() + " runs from "
                        + Text.fixed(track.startTime(), 1) + " to " + Text.fixed(track.endTime(), 1)
                        + " s. Check the clocks.";
    }

    private double navigationTime(Vehicle vehicle, String image) {
        double time = vehicle.timeOf.applyAsDouble(image);
        if (Double.isNaN(time) || (vehicle.navigation.keptRows() != null)) {
            return time;
        }
        double offset = vehicle.mount == null ? 0 : vehicle.mount.timeOffset();
        return TimeLink.between(
                                vehicle.scale,
                                time,
                                offset,
                                vehicle.navigation.timeline(),
                                run.find(TimeInput.GPS_WEEK))
                        .apply(time)
                + offset;
    }

    private Vehicle timed(Path table, Navigation navigation, @Nullable Mount mount) {
        ImageTimes times = new ImageTimes(table, ShotTimes.naming(run, ShotTimes.COLUMNS));
        return new Vehicle(navigation, mount, times::of, times.heading().scale());
    }

    private static Vehicle named(Navigation navigation, @Nullable Mount mount) {
        return new Vehicle(navigation, mount, NavigationInput.timesByImage(navigation), navigation.scale());
    }

    private static Station station(Vehicle vehicle, int view, double time) {
        Pose worldFromBody = vehicle.navigation.track().at(time);
        Pose bodyFromCamera = vehicle.mount == null ? Pose.IDENTITY : vehicle.mount.bodyFromSensor();
        boolean hasAttitude =
                vehicle.mount != null && vehicle.navigation.lacking().isEmpty();
        return new Station(
                view,
                worldFromBody.translation(),
                hasAttitude ? worldFromBody.rotation().compose(bodyFromCamera.rotation()) : null,
                bodyFromCamera.inverse().translation(),
                vehicle.navigation.track().sigmaAt(time));
    }
}
