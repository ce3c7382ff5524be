package org.leadline.methods.internal.calibrate;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.leadline.adjust.internal.parameter.Parameter;
import org.leadline.adjust.internal.parameter.Priors;
import org.leadline.adjust.internal.parameter.Quantity;
import org.leadline.adjust.internal.rig.MountPart;
import org.leadline.adjust.internal.rig.Sensor;
import org.leadline.geometry.Mount;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.MountEstimate;
import org.leadline.geometry.internal.Vectors;

/** A camera's parameters. A guess pulls on them only through a prior that the user has set, since none is needed. */
final class CameraSensor {
    /** Sigmas beyond which an estimate is no better than a glance at the vehicle: metres, radians and seconds. */
    private static final Map<MountPart, Double> USELESS =
            Map.of(MountPart.TRANSLATION, 0.5, MountPart.ROTATION, Math.toRadians(10), MountPart.TIME, 0.5);

    private CameraSensor() {}

    /** With no prior. Its turn counts from the start's, so that what the data do not show is named in the body's axes. */
    static Sensor open(Mount start, Mount guess, Set<MountPart> solve) {
        Mount centre = reset(start, guess, c -> !solve.contains(Sensor.part(c)));
        return of(centre, centre, solve, Map.of(), Set.of());
    }

    /** With the user's priors, and with the undetermined components, by their places, held at the guess. */
    static Sensor tied(
            Mount start, Mount guess, Set<MountPart> solve, double[] priorSigmas, Set<Integer> undetermined) {
        Map<Quantity, Double> set = new EnumMap<>(Quantity.class);
        IntStream.range(0, priorSigmas.length)
                .filter(c -> Double.isFinite(priorSigmas[c]))
                .forEach(c -> set.put(
                        Quantity.valueOf(MountEstimate.COMPONENTS.get(c).toUpperCase(Locale.ROOT)), priorSigmas[c]));
        Mount from = reset(start, guess, c -> undetermined.contains(c) || !solve.contains(Sensor.part(c)));
        return of(from, guess, solve, set, undetermined);
    }

    private static Sensor of(
            Mount start, Mount centre, Set<MountPart> solve, Map<Quantity, Double> set, Set<Integer> undetermined) {
        // The range scale is the scanner's, which the camera's poses say nothing of.
        Priors priors = new Priors(set).orElse(0, Quantity.RANGE_SCALE);
        Sensor sensor = new Sensor("", centre, solve, priors);
        sensor.moveTo(start);
        for (int c = 0; c < MountEstimate.SCALE; c++) {
            Parameter parameter = sensor.parameters().all().get(c);
            double useless = Objects.requireNonNull(USELESS.get(Sensor.part(c)));
            if (undetermined.contains(c)) {
                parameter.consider();
            }
            if (priors.isSet(parameter.quantity())) {
                continue;
            }
            if (!undetermined.contains(c)) {
                parameter.leaveOpen(useless);
            } else if (isNoGuess(centre)) {
                parameter.assume(useless);
            }
        }
        return sensor;
    }

    /** A zero that nobody measured is not good to a tape measure's sigma. */
    private static boolean isNoGuess(Mount guess) {
        return Arrays.stream(Vectors.difference(guess.bodyFromSensor(), Pose.IDENTITY))
                .allMatch(value -> value == 0);
    }

    /** The mount with some of its seven components put back to the guess's values. */
    private static Mount reset(Mount mount, Mount guess, IntPredicate isHeld) {
        double[] translation = mount.bodyFromSensor().translation().toArray();
        double[] guessed = guess.bodyFromSensor().translation().toArray();
        Arrays.setAll(translation, c -> isHeld.test(c) ? guessed[c] : translation[c]);
        Rotation attitude = guess.bodyFromSensor().rotation();
        Rotation change = mount.bodyFromSensor().rotation().compose(attitude.inverse());
        int[] axes = IntStream.range(0, 3)
                .filter(axis -> isHeld.test(MountEstimate.TURN + axis))
                .toArray();
        return new Mount(
                new Pose(withoutTurnsAbout(axes, change).compose(attitude), Vector3.of(translation, 0)),
                isHeld.test(MountEstimate.TIME) ? guess.timeOffset() : mount.timeOffset(),
                guess.rangeScale());
    }

    private static Rotation withoutTurnsAbout(int[] axes, Rotation change) {
        if (axes.length == 1) {
            // Turning back about that axis alone leaves what the data did determine as it is, however large the change.
            double[] quaternion = change.quaternion();
            double[] back = new double[3];
            back[axes[0]] = -2 * Math.atan2(quaternion[axes[0]], quaternion[3]);
            return Rotation.exp(Vector3.of(back, 0)).compose(change);
        }
        double[] turn = change.log().toArray();
        Arrays.stream(axes).forEach(axis -> turn[axis] = 0);
        return Rotation.exp(Vector3.of(turn, 0));
    }
}
