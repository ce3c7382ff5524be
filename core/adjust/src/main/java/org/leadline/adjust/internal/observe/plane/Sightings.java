package org.leadline.adjust.internal.observe.plane;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.leadline.adjust.internal.trajectory.RateTable;
import org.leadline.adjust.internal.trajectory.Rates;
import org.leadline.adjust.internal.trajectory.Trajectory;
import org.leadline.geometry.Mount;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.PointBatch;
import org.leadline.geometry.internal.Vectors;

/**
 * Some of a scanner's points, in time order, each with the navigation at its time. That is looked up under one time
 * offset, from which nearby offsets follow to first order. A profile is a run of points that share a time.
 */
public final class Sightings {
    /** {@code time} is on the navigation's clock, and {@code first} is the number of its first point. */
    record Profile(double time, Pose logged, Rates rates, int first) {}

    final Trajectory trajectory;
    final List<Profile> profiles = new ArrayList<>();

    private final PointBatch points;
    private final double offset;
    private final int[] sources;
    private final int[] profileOf;
    private final double range;

    /** A random choice of about {@code wanted} points in the sensor's frame, without those that the navigation does not cover. */
    public Sightings(PointBatch points, int wanted, Trajectory trajectory, double offset) {
        this.points = points;
        this.trajectory = trajectory;
        this.offset = offset;
        Track track = trajectory.logged();
        sources = Arrays.stream(choose(points, wanted))
                .filter(i -> track.covers(points.time[i] + offset))
                .toArray();
        profileOf = new int[sources.length];
        double squares = 0;
        RateTable rates = new RateTable(track);
        for (int i = 0; i < sources.length; i++) {
            if (i == 0 || points.time[sources[i]] != points.time[sources[i - 1]]) {
                double time = points.time[sources[i]] + offset;
                profiles.add(new Profile(time, track.at(time), rates.at(time), i));
            }
            profileOf[i] = profiles.size() - 1;
            squares += measured(i).dot(measured(i));
        }
        range = Math.sqrt(squares / Math.max(1, sources.length));
    }

    public int size() {
        return sources.length;
    }

    /** Where a point is in its batch. */
    public int source(int point) {
        return sources[point];
    }

    /** The points' RMS range, as measured. */
    public double range() {
        return range;
    }

    /** Under a mount, and the trajectory as it is now. */
    public Placed place(Mount mount) {
        return new Placed(mount);
    }

    /** The first point of a profile; for the one after the last, their number. */
    int first(int profile) {
        return profile < profiles.size() ? profiles.get(profile).first : size();
    }

    Vector3 measured(int point) {
        int i = sources[point];
        return new Vector3(points.x[i], points.y[i], points.z[i]);
    }

    private static int[] choose(PointBatch points, int wanted) {
        SplittableRandom random = new SplittableRandom(2);
        int[] chosen = IntStream.range(0, points.size)
                .filter(i -> random.nextInt(points.size) < wanted)
                .toArray();
        if (IntStream.range(1, chosen.length).allMatch(i -> points.time[chosen[i - 1]] <= points.time[chosen[i]])) {
            return chosen;
        }
        Comparator<Integer> byTime = (a, b) -> Double.compare(points.time[a], points.time[b]);
        return Arrays.stream(chosen).boxed().sorted(byTime).mapToInt(i -> i).toArray();
    }

    /** The points in the world. */
    public final class Placed {
        /** Each profile's {@code worldFromBody}. */
        final Pose[] bodies = new Pose[profiles.size()];

        private final Pose[] sensors = new Pose[profiles.size()];
        private final double scale;

        private Placed(Mount mount) {
            scale = mount.rangeScale();
            double late = mount.timeOffset() - offset;
            IntStream.range(0, bodies.length).parallel().forEach(p -> {
                Profile profile = profiles.get(p);
                Rates rates = profile.rates;
                bodies[p] = Vectors.moved(
                        trajectory.apply(profile.time, profile.logged),
                        rates.velocity().times(late),
                        rates.spin().times(late));
                sensors[p] = bodies[p].compose(mount.bodyFromSensor());
            });
        }

        public Vector3 point(int point) {
            return origin(point).plus(ray(point));
        }

        /** The cosine of the angle between a point's beam and a direction; zero for a point at the sensor. */
        public double incidence(int point, Vector3 normal) {
            Vector3 ray = ray(point);
            return ray.norm() > 0 ? ray.dot(normal) / ray.norm() : 0;
        }

        Vector3 origin(int point) {
            return sensors[profileOf[point]].translation();
        }

        Vector3 ray(int point) {
            return sensors[profileOf[point]].rotation().apply(measured(point).times(scale));
        }
    }
}
