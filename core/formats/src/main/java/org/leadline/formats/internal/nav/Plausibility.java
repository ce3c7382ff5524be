package org.leadline.formats.internal.nav;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Remedy;
import org.leadline.geometry.internal.Vectors;
import org.leadline.geometry.internal.numeric.Quantiles;

/**
 * Warns of attitudes that do not suit a vehicle, and names the other reading of the log under which they do. It judges
 * a fixed number of short legs, however long the log is.
 */
final class Plausibility {
    private static final int MOST_LEGS = 1000;
    private static final int FEWEST_LEGS = 5;

    /** Seconds. A long leg keeps the position's noise out of its course, and a short one the turns. */
    private static final double SHORTEST_LEG = 1;

    private static final double LONGEST_LEG = 5;
    private static final int LEGS_OF_A_SHORT_LOG = 40;

    /** Metres per second. A slower vehicle stands still. */
    private static final double MOVING = 0.05;

    /** A slower one may be drifting, which only a heading that follows its turns can rule out. */
    private static final double UNDER_WAY = 0.2;

    private static final double LEAST_TRAVEL_METRES = 4;

    /** The share of a log for which something must hold, to hold steadily. */
    private static final double STEADILY = 0.8;

    /** Degrees between heading and course. A current or a wind explains the first, and hardly the second. */
    private static final double USUAL_CRAB = 25;

    private static final double UNLIKELY_CRAB = 50;

    /** A current turns legs in opposite directions opposite ways, so there a smaller angle tells of a mistake. */
    private static final double UNLIKELY_CRAB_BOTH_WAYS = 15;

    private static final double CLEARLY = 3;

    /** Metres. An ROV inspects a thing by going round it sideways, as near as its sensors need. */
    private static final double WIDEST_ORBIT = 10;

    /** Degrees. In a free frame nothing but travel along an axis tells, so it must be close. */
    private static final double ALONG_AN_AXIS = 10;

    private static final String W_FIRST =
            "as if the quaternion's w came first. If it does, name the columns in the order qw,qx,qy,qz with ";

    /** The pose in the middle of a leg, the way from the leg's start to its end, and its turn to the right in radians. */
    private record Leg(int middle, Vector3 travel, double metres, double speed, double turn) {}

    /** Another way to read the attitudes, by the index of a pose, and what to tell the user if it fits. */
    private record Reading(IntFunction<Rotation> attitude, String advice) {}

    private final NavigationLog log;
    private final Track track;
    private final NavigationOptions options;
    private final List<Leg> legs = new ArrayList<>();

    private Plausibility(NavigationLog log, Track track, NavigationOptions options) {
        this.log = log;
        this.track = track;
        this.options = options;
    }

    /** The track has a pose, with an attitude, for each of the log's rows. */
    static void report(NavigationLog log, Track track, NavigationOptions options) {
        Plausibility check = new Plausibility(log, track, options);
        if (log.kind != PositionKind.FREE) {
            check.findLegs(travel -> Math.hypot(travel.x(), travel.y()));
            check.judgeVehicle();
        } else if (log.orderAssumed) {
            check.findLegs(Vector3::norm);
            check.judgeAssumedOrder();
        }
    }

    private void findLegs(ToDoubleFunction<Vector3> length) {
        double duration = track.endTime() - track.startTime();
        double seconds = Math.max(SHORTEST_LEG, Math.min(LONGEST_LEG, duration / LEGS_OF_A_SHORT_LOG));
        int from = 0;
        while (log.timed && from + 1 < track.size()) {
            int to = Math.max(from + 1, track.indexAtOrBefore(track.time(from) + seconds));
            Vector3 travel = Vectors.shift(track.pose(to), track.pose(from));
            double metres = length.applyAsDouble(travel);
            double speed = metres / (track.time(to) - track.time(from));
            if (track.bridgesAfter(from) && speed >= MOVING) {
                double turn = Vectors.turn(asRead(to), asRead(from)).z();
                legs.add(new Leg((from + to) >>> 1, travel, metres, speed, turn));
            }
            from = Math.max(to, from + track.size() / MOST_LEGS);
        }
        // Stops and turns on the spot say nothing of the course.
        double cruise = steadily(Leg::speed);
        legs.removeIf(leg -> leg.speed < cruise / 2);
        if (legs.size() < FEWEST_LEGS || legs.stream().mapToDouble(Leg::metres).sum() < LEAST_TRAVEL_METRES) {
            legs.clear();
        }
    }

    private void judgeVehicle() {
        // An arm's flange points any way, and gets nowhere.
        boolean mayBeArm = legs.isEmpty() && (log.namedXyz || !log.timed);
        if (isOnItsBack(this::asRead) && !mayBeArm) {
            Optional<Reading> upright = best(reading -> true);
            warn("the vehicle is on its back nearly all the time"
                    + upright.map(reading -> ", " + reading.advice)
                            .orElse(". Check the attitude's columns and units. If the unit is installed upside down,"
                                    + " the mount must be for its axes."));
        } else if (!legs.isEmpty()) {
            judgeHeading();
        }
    }

    private void judgeHeading() {
        double crab = crab(this::asRead);
        double offset = meanAngle(leg -> offCourse(asRead(leg.middle), leg));
        boolean steady = crab(turned(heading -> heading - offset)) < USUAL_CRAB;
        String finding = steady
                ? "the heading is steadily " + Math.round(Math.abs(offset)) + " degrees off the course"
                : "the heading is often " + Math.round(crab) + " degrees off the course";
        double course = meanAngle(Plausibility::course);
        boolean oneWay = steadily(leg -> Math.abs(Math.IEEEremainder(course(leg) - course, 360))) < 90;
        boolean underWay = steadily(Leg::speed) >= UNDER_WAY;
        boolean unlikely = oneWay ? underWay && crab > UNLIKELY_CRAB : crab > UNLIKELY_CRAB_BOTH_WAYS;
        Optional<Reading> better = best(reading -> unlikely && CLEARLY * crab(reading.attitude) < crab);
        if (better.isPresent()) {
            warn(finding + ", " + better.get().advice + " If the vehicle did move that way, all is well.");
        } else if (steady && underWay && Math.abs(offset) > UNLIKELY_CRAB && !orbits(offset)) {
            boolean astern = Math.abs(offset) > 180 - USUAL_CRAB;
            warn(finding + ". Unless the vehicle moved " + (astern ? "astern" : "sideways") + ", the unit "
                    + (astern ? "or its antennas face aft" : "faces sideways")
                    + ", and the mount must be for the unit's axes"
                    + (log.fromTable ? "; or a column is not what it is taken for (" + columnsSetting() + ")." : "."));
        }
    }

    /** Whether the vehicle goes round a near thing that it faces, with its heading this far right of its course. */
    private boolean orbits(double offset) {
        double inwards = Math.sin(Math.toRadians(offset));
        return Quantiles.median(legs, leg -> inwards * leg.turn / leg.metres) > 1 / WIDEST_ORBIT;
    }

    private void judgeAssumedOrder() {
        // A vehicle travels along its x, and a camera along its z.
        for (Vector3 ahead : List.of(Vectors.AXES.get(0), Vectors.AXES.get(2))) {
            if (!legs.isEmpty()
                    && offAxis(this::withWFirst, ahead) < ALONG_AN_AXIS
                    && Vectors.AXES.stream().allMatch(axis -> offAxis(this::asRead, axis) > 2 * ALONG_AN_AXIS)) {
                warn("the poses travel along none of their own axes, but straight ahead when read " + W_FIRST
                        + columnsSetting() + ".");
                return;
            }
        }
    }

    /** The first reading under which the vehicle is upright and on course, unless another is clearly more so. */
    private Optional<Reading> best(Predicate<Reading> wanted) {
        return readings().stream()
                .filter(reading -> wanted.test(reading) && isUpright(reading.attitude))
                .filter(reading -> crab(reading.attitude) < USUAL_CRAB)
                .reduce((first, next) -> CLEARLY * crab(next.attitude) + 1 < crab(first.attitude) ? next : first);
    }

    private List<Reading> readings() {
        List<Reading> readings = new ArrayList<>();
        if (!log.fromTable) {
            return readings;
        }
        boolean quaternions = !Double.isNaN(log.rows.get(0, NavigationLog.ATTITUDE + 3));
        String ros = "as if the attitude were in the ROS convention: east, north, up, with a forward, left, up body and"
                + " yaw from east. If it is, " + Remedy.CONVENTION.words("ros") + ".";
        String ned = "as if the attitude were against north, east, down, with yaw from north. If it is, "
                + Remedy.CONVENTION.words("ned") + ".";
        if (quaternions && log.turnsIntoEnu()) {
            readings.add(new Reading(i -> asRead(i).compose(Convention.HALF_ROLL), ros));
            readings.add(new Reading(i -> Convention.NED_FROM_ENU.compose(asRead(i)), ned));
        } else {
            readings.add(
                    new Reading(i -> Convention.ROS.exchange(asRead(i)), log.convention == Convention.ROS ? ned : ros));
        }
        if (quaternions) {
            readings.add(new Reading(this::withWFirst, W_FIRST + columnsSetting() + "."));
        } else {
            readings.add(new Reading(
                    turned(Math::toDegrees),
                    "as if its angles were radians. If they are, name them roll_rad, pitch_rad and yaw_rad with "
                            + columnsSetting() + "."));
        }
        readings.add(new Reading(
                turned(heading -> (log.convention == Convention.ROS ? 180 : 0) - heading),
                "as if yaw turned the other way, or the rotation were inverted. If so, correct the log."));
        return readings;
    }

    private Rotation asRead(int index) {
        return track.pose(index).rotation();
    }

    private Rotation withWFirst(int index) {
        Convention convention = Objects.requireNonNullElse(log.convention, Convention.NED);
        Rotation held = WorldPoses.attitude(log, log.rows.row(index));
        double[] cells = convention.exchange(held).quaternion();
        Rotation meant = convention.exchange(Rotation.ofQuaternion(cells[1], cells[2], cells[3], cells[0]));
        return asRead(index).compose(held.inverse()).compose(meant);
    }

    private IntFunction<Rotation> turned(DoubleUnaryOperator heading) {
        return index -> {
            Vector3 angles = asRead(index).rollPitchYawDegrees();
            return Rotation.ofRollPitchYawDegrees(angles.x(), angles.y(), heading.applyAsDouble(angles.z()));
        };
    }

    private boolean isOnItsBack(IntFunction<Rotation> attitude) {
        return Quantiles.lower(cosinesOfTilt(attitude), STEADILY) < -0.5;
    }

    private boolean isUpright(IntFunction<Rotation> attitude) {
        return Quantiles.lower(cosinesOfTilt(attitude), 1 - STEADILY) > 0.5;
    }

    private DoubleStream cosinesOfTilt(IntFunction<Rotation> attitude) {
        int count = Math.min(track.size(), MOST_LEGS);
        IntStream drawn = IntStream.range(0, count).map(i -> (int) ((long) i * track.size() / count));
        return drawn.mapToDouble(
                i -> attitude.apply(i).apply(Vectors.AXES.get(2)).z());
    }

    /** The angle between heading and course that most legs stay within; zero where there are none. */
    private double crab(IntFunction<Rotation> attitude) {
        return legs.isEmpty() ? 0 : steadily(leg -> Math.abs(offCourse(attitude.apply(leg.middle), leg)));
    }

    /** The same between the travel and one of the body's axes, either way along it. */
    private double offAxis(IntFunction<Rotation> attitude, Vector3 axis) {
        return steadily(leg -> {
            double cosine = attitude.apply(leg.middle).apply(axis).dot(leg.travel.normalized());
            return Math.toDegrees(Math.acos(Math.min(1, Math.abs(cosine))));
        });
    }

    private double steadily(ToDoubleFunction<Leg> size) {
        return Quantiles.lower(legs.stream().mapToDouble(size), STEADILY);
    }

    private double meanAngle(ToDoubleFunction<Leg> angle) {
        Vector3 mean = Vectors.mean(legs, leg -> {
            double radians = Math.toRadians(angle.applyAsDouble(leg));
            return new Vector3(Math.cos(radians), Math.sin(radians), 0);
        });
        return bearing(mean);
    }

    private static double offCourse(Rotation attitude, Leg leg) {
        return Math.IEEEremainder(bearing(attitude.apply(Vectors.AXES.get(0))) - course(leg), 360);
    }

    private static double course(Leg leg) {
        return bearing(leg.travel);
    }

    private static double bearing(Vector3 direction) {
        return Math.toDegrees(Math.atan2(direction.y(), direction.x()));
    }

    private String columnsSetting() {
        return options.columns.setting().isEmpty() ? "a header" : options.columns.setting();
    }

    private void warn(String problem) {
        options.warnings.accept(log.name() + ": " + problem);
    }
}
