package org.leadline.tools.internal.optical;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.camera.ImageTimes;
import org.leadline.formats.internal.nav.Navigation;
import org.leadline.formats.internal.time.ClockOffset;
import org.leadline.formats.internal.time.TimeLink;
import org.leadline.formats.internal.time.TimeScale;
import org.leadline.formats.internal.time.Timeline;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Mount;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Track;
import org.leadline.geometry.internal.Text;
import org.leadline.geometry.internal.camera.SparseModel;
import org.leadline.methods.internal.register.Station;
import org.leadline.tools.internal.framework.Arguments;
import org.leadline.tools.internal.framework.Option;
import org.leadline.tools.internal.framework.Workspace;
import org.leadline.tools.internal.input.Inputs;
import org.leadline.tools.internal.input.NavigationFlags;
import org.leadline.tools.internal.report.Report;

/** Relates a model's images to the navigation of the vehicles that took them. */
final class ModelStations {
    static final Option<Path> MOUNT = Option.inputFile(
            "mount", "The camera's mount, with x right, y down and z ahead. Without it, only positions are used.");
    static final Option<Path> IMAGE_TIMES = Option.inputFile(
            "image-times", "A table of image and time. Without it, the navigation needs an image column.");
    static final Option<List<String>> VEHICLE = Option.tuples(
                    "vehicle",
                    "IMAGE-TIMES,NAV,MOUNT",
                    "A further vehicle or camera whose images are in the model.",
                    "the image times, the navigation and a mount")
            .reading(parts -> parts);

    /** An image's navigation, and when it was taken on that navigation's clock. */
    record Timed(Station station, double time, int vehicle) {}

    /** A time on one vehicle's clock. */
    record Moment(int vehicle, double time) {}

    private record Vehicle(
            Navigation navigation, @Nullable Mount mount, ToDoubleFunction<String> timeOf, TimeScale scale) {}

    private final @Nullable Path imageTimes;
    private final Inputs inputs;
    private final List<Vehicle> vehicles = new ArrayList<>();

    /** {@code timeOf} gives the first vehicle's times where there is no table of them, as for a bare trajectory. */
    ModelStations(
            Arguments arguments,
            Inputs inputs,
            Workspace workspace,
            Report report,
            @Nullable ToDoubleFunction<String> timeOf,
            TimeScale scale) {
        this.inputs = inputs;
        imageTimes = arguments.find(IMAGE_TIMES);
        boolean byName = timeOf == null && !arguments.has(IMAGE_TIMES);
        Navigation first = inputs.positions(inputs.logs(NavigationFlags.NAV), byName ? ImageRows::keep : options -> {});
        Mount mount = arguments.has(MOUNT) ? inputs.mount(arguments.get(MOUNT)) : null;
        if (mount == null && first.lacking().isEmpty()) {
            report.warn("without --mount the camera is taken to be at the navigation's point, and the attitudes are not"
                    + " used.");
        }
        Vehicle untabled =
                byName ? named(first, mount) : timeOf == null ? null : new Vehicle(first, mount, timeOf, scale);
        vehicles.add(untabled != null ? untabled : timed(arguments.get(IMAGE_TIMES), first, mount));
        for (List<String> parts : arguments.all(VEHICLE)) {
            Path table = workspace.folder.resolve(parts.get(0));
            Path mountFile = workspace.folder.resolve(parts.get(2));
            Stream.of(table, mountFile).forEach(workspace::protect);
            Navigation navigation = inputs.navigationBeside(inputs.logs(parts.get(1)), first, options -> {});
            vehicles.add(timed(table, navigation, inputs.mount(mountFile)));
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
                        "the image " + model.views().get(view).name() + " has a time in the tables"
                                + " of two vehicles. Name each image in full, with its folder.");
            }
        }
        found.sort(Comparator.comparingInt(Timed::vehicle).thenComparingDouble(Timed::time));
        return found;
    }

    /** When an image was taken, also where the navigation has a gap; null if that is not known. */
    @Nullable
    Moment momentOf(String image) {
        for (int v = 0; v < vehicles.size(); v++) {
            double time = navigationTime(vehicles.get(v), image);
            if (!Double.isNaN(time)) {
                return new Moment(v, time);
            }
        }
        return null;
    }

    /** Why a model's images may lack navigation. */
    String explain(SparseModel model) {
        Vehicle first = vehicles.get(0);
        DoubleStream all = model.views().stream().mapToDouble(view -> navigationTime(first, view.name()));
        double[] times = all.filter(Double::isFinite).sorted().toArray();
        Track track = first.navigation.track();
        return times.length == 0
                ? "Its images, such as " + model.views().get(0).name() + ", are not in "
                        + (imageTimes == null ? first.navigation.name() : imageTimes) + ". Check the names."
                : Text.count(times.length, "image") + " of it have times, from " + Text.fixed(times[0], 1) + " to "
                        + Text.fixed(times[times.length - 1], 1) + " s, and " + first.navigation.name() + " runs from "
                        + Text.fixed(track.startTime(), 1) + " to " + Text.fixed(track.endTime(), 1)
                        + " s. Check the clocks."
                        + ClockOffset.hint(times[0], times[times.length - 1], first.navigation.timeline());
    }

    private double navigationTime(Vehicle vehicle, String image) {
        double time = vehicle.timeOf.applyAsDouble(image);
        if (Double.isNaN(time) || (vehicle.navigation.keptRows() != null)) {
            return time;
        }
        double offset = vehicle.mount == null ? 0 : vehicle.mount.timeOffset();
        Timeline timeline = vehicle.navigation.timeline();
        return TimeLink.between(vehicle.scale, time, offset, timeline, inputs.gpsWeek())
                        .apply(time)
                + offset;
    }

    private Vehicle timed(Path table, Navigation navigation, @Nullable Mount mount) {
        ImageTimes times = new ImageTimes(table, inputs.naming(ShotTimes.COLUMNS));
        return new Vehicle(navigation, mount, times::of, times.heading().scale());
    }

    private static Vehicle named(Navigation navigation, @Nullable Mount mount) {
        return new Vehicle(navigation, mount, ImageRows.times(navigation), navigation.scale());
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
