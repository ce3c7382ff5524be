package org.leadline.methods.internal.formation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.AcousticFix;
import org.leadline.geometry.internal.Tracks;

/** Vehicles, beacons, and the fixes between them, whose ends number the vehicles and then the beacons. */
public record Formation(List<Member> vehicles, List<Beacon> beacons, List<AcousticFix> fixes) {
    /**
     * A vehicle.
     *
     * @param transducer its place in the body
     * @param isOriginFree whether its log turned out to start elsewhere than it says
     */
    public record Member(String name, Track track, Vector3 transducer, boolean isOriginFree) {}

    /** A fixed transducer. One of unknown place has an infinite sigma. */
    public record Beacon(String name, Vector3 place, double sigma) {
        public static Beacon unknown(String name) {
            return new Beacon(name, Vector3.ZERO, Double.POSITIVE_INFINITY);
        }

        boolean isKnown() {
            return Double.isFinite(sigma);
        }
    }

    /** Of the ends. */
    public List<String> names() {
        return Stream.concat(
                        vehicles.stream().map(Member::name), beacons.stream().map(Beacon::name))
                .toList();
    }

    /** With only the fixes that have a distance and navigation at both ends, in order of time. */
    public Formation usable() {
        return with(fixes.stream()
                .filter(this::covers)
                .filter(Formation::isMeasured)
                .sorted(Comparator.comparingDouble(AcousticFix::time))
                .toList());
    }

    static boolean isMeasured(AcousticFix fix) {
        return fix.kind() == AcousticFix.Kind.RANGE
                ? fix.value().x() > 0
                : fix.kind() == AcousticFix.Kind.POSITION || fix.value().norm() > 0;
    }

    static AcousticFix earlier(AcousticFix fix, double seconds) {
        return new AcousticFix(
                fix.kind(), fix.time() - seconds, fix.from(), fix.to(), fix.value(), fix.sigma(), fix.line());
    }

    Formation with(List<AcousticFix> others) {
        return new Formation(vehicles, beacons, others);
    }

    int ends() {
        return vehicles.size() + beacons.size();
    }

    boolean isVehicle(int end) {
        return end >= 0 && end < vehicles.size();
    }

    Beacon beacon(int end) {
        return beacons.get(end - vehicles.size());
    }

    /** Whether both ends have a pose at its time. */
    boolean covers(AcousticFix fix) {
        return IntStream.of(fix.from(), fix.to())
                .allMatch(end -> !isVehicle(end) || vehicles.get(end).track().covers(fix.time()));
    }

    /** Where the logs put an end's transducer, and how it is turned. {@link AcousticFix#NOWHERE} is the world itself. */
    Pose logged(int end, double time) {
        if (isVehicle(end)) {
            Member member = vehicles.get(end);
            return member.track.at(time).compose(new Pose(Rotation.IDENTITY, member.transducer));
        }
        return end == AcousticFix.NOWHERE ? Pose.IDENTITY : new Pose(Rotation.IDENTITY, beacon(end).place);
    }

    Vector3 place(int end, double time) {
        return logged(end, time).translation();
    }

    /** Where the logs and a fix's direction, turned by a bias, put its far end, less where that end's log does. */
    Vector3 residual(AcousticFix fix, double bias) {
        Vector3 turned = Rotation.ofRollPitchYaw(0, 0, bias).apply(fix.value());
        return logged(fix.from(), fix.time()).apply(turned).minus(place(fix.to(), fix.time()));
    }

    /** What its log or its table states of an end's position; NaN where nothing. */
    Vector3 sigma(int end, double time) {
        if (isVehicle(end)) {
            return vehicles.get(end).track.sigmaAt(time).position();
        }
        return new Vector3(1, 1, 1).times(end == AcousticFix.NOWHERE ? 0 : beacon(end).sigma);
    }

    /** Whether nothing but ranges reaches an end. */
    boolean hasOnlyRanges(int end) {
        return fixes.stream().anyMatch(fix -> fix.touches(end))
                && fixes.stream().noneMatch(fix -> fix.touches(end) && fix.kind() != AcousticFix.Kind.RANGE);
    }

    /** With one end moved as a whole. */
    Formation shifted(int end, Vector3 shift) {
        List<Member> members = new ArrayList<>(vehicles);
        List<Beacon> fixed = new ArrayList<>(beacons);
        if (isVehicle(end)) {
            Member member = vehicles.get(end);
            Track moved = Tracks.moved(member.track, new Pose(Rotation.IDENTITY, shift));
            members.set(end, new Member(member.name, moved, member.transducer, true));
        } else {
            fixed.set(
                    end - vehicles.size(),
                    new Beacon(beacon(end).name, beacon(end).place.plus(shift), beacon(end).sigma));
        }
        return new Formation(members, fixed, fixes);
    }
}
