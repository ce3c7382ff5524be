package org.leadline.methods.internal.refine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.leadline.adjust.internal.observe.Observation;
import org.leadline.adjust.internal.observe.control.Control;
import org.leadline.adjust.internal.observe.control.ControlPoint;
import org.leadline.adjust.internal.observe.overlap.Survey;
import org.leadline.adjust.internal.parameter.Parameter;
import org.leadline.adjust.internal.parameter.Priors;
import org.leadline.adjust.internal.parameter.Quantity;
import org.leadline.adjust.internal.quality.Quality;
import org.leadline.adjust.internal.quality.TrackSigmas;
import org.leadline.adjust.internal.rig.MountPart;
import org.leadline.adjust.internal.rig.Sensor;
import org.leadline.adjust.internal.trajectory.DriftModel;
import org.leadline.adjust.internal.trajectory.Knots;
import org.leadline.adjust.internal.trajectory.ReckoningErrors;
import org.leadline.adjust.internal.trajectory.Trajectory;
import org.leadline.geometry.Mount;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.numeric.Quantiles;

/** Corrects trajectories, and perhaps mounts, until the surfaces that were scanned at different times agree. */
public final class Refiner {
    private final List<Sensor> sensors;
    private final List<Trajectory> trajectories;
    private final List<Control> control;
    private final PassAlignment alignment;

    /**
     * On trajectories that other observations may share.
     *
     * @param trajectories one for each vehicle, of its track
     * @param otherTimes for each vehicle, the times of those observations
     * @param progress gets the share that is done, and may throw
     */
    public Refiner(
            List<Vehicle> vehicles,
            List<Sensor> sensors,
            List<Trajectory> trajectories,
            List<double[]> otherTimes,
            DoubleConsumer progress) {
        this.sensors = sensors;
        this.trajectories = trajectories;
        control = IntStream.range(0, vehicles.size())
                .mapToObj(v -> new Control(
                        trajectories.get(v),
                        sensors.get(vehicles.get(v).scans().get(0).mount()),
                        vehicles.get(v).control()))
                .toList();
        List<double[]> times = IntStream.range(0, vehicles.size())
                .mapToObj(v -> DoubleStream.concat(
                                Arrays.stream(otherTimes.get(v)),
                                vehicles.get(v).control().stream().mapToDouble(ControlPoint::time))
                        .toArray())
                .toList();
        alignment = new PassAlignment(survey(vehicles, sensors, trajectories), trajectories, times, progress);
        control.forEach(alignment::join);
    }

    /** Each track bends, down to single scan lines. */
    public static Refinement semiRigid(
            List<Vehicle> vehicles, List<Mount> mounts, Set<MountPart> solve, Priors priors, DoubleConsumer progress) {
        List<Sensor> sensors = sensors(mounts, solve, priors);
        if (solve.isEmpty()) {
            // No mount is written, so the track must suit the ranges as they are.
            sensors.stream()
                    .map(sensor -> sensor.parameters().get(Quantity.RANGE_SCALE))
                    .filter(scale -> scale.state() == Parameter.State.ESTIMATED)
                    .forEach(Parameter::consider);
        }
        List<Trajectory> trajectories = trajectories(vehicles, !solve.isEmpty(), priors);
        Refiner refiner = new Refiner(
                vehicles, sensors, trajectories, Collections.nCopies(vehicles.size(), new double[0]), progress);
        refiner.converge();
        return refiner.finish(quality -> {});
    }

    /** Named by their numbers, where there are several. */
    public static List<Sensor> sensors(List<Mount> mounts, Set<MountPart> solve, Priors priors) {
        return IntStream.range(0, mounts.size())
                .mapToObj(m -> new Sensor(mounts.size() == 1 ? "" : "scanner " + (m + 1), mounts.get(m), solve, priors))
                .toList();
    }

    /** For vehicles that only their sigma columns, their control points and their first poses keep in place. */
    public static List<Trajectory> trajectories(List<Vehicle> vehicles, boolean areMountsSolved, Priors priors) {
        List<Trajectory> trajectories = new ArrayList<>();
        for (int v = 0; v < vehicles.size(); v++) {
            DriftModel drift = DriftModel.usual(vehicles.get(v).track());
            if (areMountsSolved) {
                drift.levelTilt();
            }
            String name = vehicles.size() == 1 ? "" : "vehicle " + (v + 1);
            trajectories.add(
                    new Trajectory(drift, new ReckoningErrors(name, drift, priors), Datum.firstSigmas(vehicles, v)));
        }
        return trajectories;
    }

    static Survey survey(List<Vehicle> vehicles, List<Sensor> sensors, List<Trajectory> trajectories) {
        return new Survey(
                IntStream.range(0, vehicles.size())
                        .boxed()
                        .flatMap(v -> vehicles.get(v).scans().stream()
                                .map(scan -> new Survey.Scan(scan.points(), sensors.get(scan.mount()), v)))
                        .toList(),
                trajectories);
    }

    /** Takes part in every step from now on. */
    public void join(Observation other) {
        alignment.join(other);
    }

    /** Leaves the mounts and the tracks nearly right. */
    public void converge() {
        alignment.approach();
        alignment.converge();
    }

    /** {@code jointly} gets the quality of the joint estimate, while its covariance can still be asked about any unknown. */
    public Refinement finish(Consumer<Quality> jointly) {
        Quality quality = alignment.finish();
        jointly.accept(quality);
        List<TrackSigmas> sigmas = trajectories.stream()
                .map(each -> new TrackSigmas(each, quality.precision()))
                .toList();
        alignment.followLines();
        List<Refinement.Corrected> tracks = IntStream.range(0, trajectories.size())
                .mapToObj(v -> new Refinement.Corrected(
                        trajectories.get(v)::apply,
                        sigmas.get(v)::at,
                        trajectories.get(v).drift().walks(),
                        control.get(v).residuals().stream().map(Vector3::norm).toList()))
                .toList();
        Knots knots = trajectories.get(0).knots();
        return new Refinement(
                tracks,
                sensors.stream().map(quality::estimate).toList(),
                sensors.stream()
                        .map(sensor -> alignment.judge(quality, sensor).verdict())
                        .toList(),
                quality,
                alignment.agreement(),
                Quantiles.lowerMedian(
                        IntStream.range(1, knots.count()).mapToDouble(k -> knots.time(k) - knots.time(k - 1))));
    }
}
