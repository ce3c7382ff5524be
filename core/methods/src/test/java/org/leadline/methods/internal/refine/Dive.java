package org.leadline.methods.internal.refine;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.leadline.adjust.internal.observe.control.ControlPoint;
import org.leadline.geometry.Mount;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.PointBatch;

/** A profiler, 3 m over a height field, with 3 mm of noise. It shares no code with the simulator. */
record Dive(Track truth, PointBatch points) {
    static final Mount MOUNT = new Mount(new Pose(Rotation.IDENTITY, new Vector3(0.4, 0, 0.2)), 0);
    static final DoubleBinaryOperator FLAT = (north, east) -> 3;
    static final DoubleBinaryOperator ROCKS = (north, east) ->
            3 + 0.2 * Math.sin(1.6 * north) * Math.cos(1.3 * east) + 0.15 * Math.sin(2.1 * east + north);

    /** Two figures of eight, with a laser plane that sweeps this far each way. */
    static Dive over(DoubleBinaryOperator depth, double sweep) {
        return along(depth, sweep, 60, t -> {
            double a = 2 * Math.PI * t / 30;
            return new Pose(
                    Rotation.ofRollPitchYaw(
                            0.08 * Math.sin(t / 1.3),
                            0.08 * Math.sin(t / 2.1),
                            Math.atan2(3 * Math.cos(2 * a), 3.5 * Math.cos(a))),
                    new Vector3(3.5 * Math.sin(a), 1.5 * Math.sin(2 * a) + 0.01 * t, 0.1 * Math.sin(t / 3)));
        });
    }

    static Dive along(DoubleBinaryOperator depth, double sweep, int seconds, DoubleFunction<Pose> path) {
        Track.Builder built = Track.builder();
        IntStream.rangeClosed(-5, 20 * seconds + 5).forEach(i -> built.add(i / 20.0, path.apply(i / 20.0)));
        Track truth = built.build();
        SplittableRandom random = new SplittableRandom(1);
        PointBatch points = new PointBatch(20 * 40 * seconds, 0);
        for (int i = 0; i < points.capacity(); i++) {
            double time = Math.floor(i / 40.0) / 20;
            double fan = random.nextDouble(-0.55, 0.55);
            double tilt = sweep * (2 * (time % 1) - 1);
            Vector3 ray = new Vector3(Math.sin(tilt) * Math.cos(fan), Math.sin(fan), Math.cos(tilt) * Math.cos(fan));
            Pose worldFromSensor = truth.at(time).compose(MOUNT.bodyFromSensor());
            double range = 4;
            for (double step = 2; step > 1e-4; step /= 2) {
                Vector3 place = worldFromSensor.apply(ray.times(range));
                range += place.z() > depth.applyAsDouble(place.x(), place.y()) ? -step : step;
            }
            range += random.nextGaussian(0, 0.003);
            points.x[i] = range * ray.x();
            points.y[i] = range * ray.y();
            points.z[i] = range * ray.z();
            points.time[points.size++] = time;
        }
        return new Dive(truth, points);
    }

    /** Dead reckoning with random walks in position and heading. */
    Track drifted(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Track.Builder log = Track.builder();
        Pose error = Pose.IDENTITY;
        for (int i = 0; i < truth.size(); i++) {
            Pose pose = error.compose(truth.pose(i));
            log.add(truth.time(i), pose);
            Pose next = new Pose(
                    Rotation.ofRollPitchYaw(0, 0, random.nextGaussian(0, 3e-4)).compose(pose.rotation()),
                    pose.translation()
                            .plus(new Vector3(
                                    random.nextGaussian(0, 0.004),
                                    random.nextGaussian(0, 0.004),
                                    random.nextGaussian(0, 0.001))));
            error = next.compose(truth.pose(i).inverse());
        }
        return log.build();
    }

    Vehicle with(Track logged, ControlPoint... control) {
        return new Vehicle(logged, List.of(new Vehicle.Scan(points, 0)), List.of(control));
    }

    /** The RMS distance of the points from their true places; after the best shift and turn in plan if {@code fitted}. */
    double error(DoubleFunction<Pose> worldFromBody, boolean fitted) {
        List<Vector3> found = places(worldFromBody, fitted);
        List<Vector3> real = places(truth::at, fitted);
        double sine = IntStream.range(0, found.size())
                .mapToDouble(i -> found.get(i).cross(real.get(i)).z())
                .sum();
        double cosine = IntStream.range(0, found.size())
                .mapToDouble(i -> found.get(i).dot(real.get(i))
                        - found.get(i).z() * real.get(i).z())
                .sum();
        Rotation turn = Rotation.ofRollPitchYaw(0, 0, fitted ? Math.atan2(sine, cosine) : 0);
        return Math.sqrt(IntStream.range(0, found.size())
                .mapToDouble(i ->
                        Math.pow(turn.apply(found.get(i)).minus(real.get(i)).norm(), 2))
                .average()
                .orElseThrow());
    }

    private List<Vector3> places(DoubleFunction<Pose> worldFromBody, boolean centred) {
        List<Vector3> places = IntStream.range(0, points.size / 37)
                .map(i -> 37 * i)
                .mapToObj(i -> worldFromBody
                        .apply(points.time[i])
                        .compose(MOUNT.bodyFromSensor())
                        .apply(new Vector3(points.x[i], points.y[i], points.z[i])))
                .toList();
        Vector3 centre = places.stream().reduce(Vector3.ZERO, Vector3::plus).times(centred ? 1.0 / places.size() : 0);
        return places.stream().map(place -> place.minus(centre)).toList();
    }
}
