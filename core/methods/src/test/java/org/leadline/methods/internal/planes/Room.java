package org.leadline.methods.internal.planes;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Random;
import java.util.function.DoubleFunction;
import org.leadline.adjust.internal.parameter.Priors;
import org.leadline.adjust.internal.rig.MountPart;
import org.leadline.adjust.internal.rig.Sensor;
import org.leadline.geometry.Mount;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.MountEstimate;
import org.leadline.geometry.internal.PointBatch;
import org.leadline.geometry.internal.Vectors;

/** A 270 degree profiler in a box, with its truth. Change the fields, then {@link #survey}. */
final class Room {
    private static final double SECONDS = 60;
    private static final int BEAMS = 100;

    final Random random;
    Vector3 size = new Vector3(7, 5, 3);
    double rangeNoise = 0.01;
    /** The RMS of a smooth error in the logged attitude, and of a white one, in degrees. */
    double wander;

    double jitter;
    double tilt = 30;
    double guessDegrees = 3;
    double clutter;
    int profiles = 300;
    /** Which faces return points: a bit for each, the two across x first. */
    int faces = 0b111111;

    Mount truth;
    Mount guess = Mount.IDENTITY;
    PointBatch points = new PointBatch(0, 0);
    int[] labels = {};
    Track track = Track.builder().add(0, Pose.IDENTITY).build();

    Room(long seed) {
        random = new Random(new Random(seed).nextLong());
        truth = new Mount(
                new Pose(
                        Rotation.exp(gaussian(0.05)).compose(Rotation.ofRollPitchYawDegrees(90, 0, 0)), gaussian(0.08)),
                0.01 * random.nextGaussian());
    }

    Room survey() {
        Vector3 stand = new Vector3(0.07 * size.x(), -0.05 * size.y(), 0.08 * size.z());
        DoubleFunction<Pose> head = t -> new Pose(
                Rotation.ofRollPitchYawDegrees(0, tilt * Math.sin(0.47 * t), 180 * (1 - Math.cos(0.31 * t))), stand);
        track = log(head);
        points = new PointBatch(profiles * BEAMS, 0);
        labels = new int[points.capacity()];
        for (int profile = 0; profile < profiles; profile++) {
            double time = SECONDS * profile / profiles;
            Pose worldFromSensor = head.apply(time + truth.timeOffset()).compose(truth.bodyFromSensor());
            for (int beam = 0; beam < BEAMS; beam++) {
                double angle = Math.toRadians(270) * ((beam + 0.5) / BEAMS - 0.5);
                measure(time, worldFromSensor, new Vector3(Math.cos(angle), Math.sin(angle), 0));
            }
        }
        Pose pose = truth.bodyFromSensor();
        guess = new Mount(
                new Pose(
                        Rotation.exp(gaussian(1).normalized().times(Math.toRadians(guessDegrees)))
                                .compose(pose.rotation()),
                        pose.translation().plus(gaussian(0.02))),
                0);
        return this;
    }

    PlaneCalibration calibrate() {
        return calibrate(null, PlaneCalibrator.Method.LEAST_SQUARES);
    }

    PlaneCalibration calibrate(int[] given, PlaneCalibrator.Method method) {
        Sensor sensor = new Sensor("", guess, EnumSet.allOf(MountPart.class), Priors.USUAL);
        return new PlaneCalibrator(points, given, new Platform(track, true, Priors.USUAL), sensor, method).calibrate();
    }

    /** A shift and a turn in body axes, and the time offset. */
    static double[] step(Mount from, Mount to) {
        double[] step = Arrays.copyOf(Vectors.difference(to.bodyFromSensor(), from.bodyFromSensor()), 7);
        step[MountEstimate.TIME] = to.timeOffset() - from.timeOffset();
        return step;
    }

    double[] errors(PlaneCalibration result) {
        return step(truth, result.estimate().mount());
    }

    double metresOff(PlaneCalibration result) {
        return Vector3.of(errors(result), 0).norm();
    }

    double degreesOff(PlaneCalibration result) {
        return Math.toDegrees(Vector3.of(errors(result), 3).norm());
    }

    /** NaN for what is undetermined. */
    double[] errorsOverSigma(PlaneCalibration result) {
        MountEstimate estimate = result.estimate();
        double[] ratios = errors(result);
        for (int axis = 0; axis < 3; axis++) {
            ratios[axis] /= estimate.sigmaTranslation().toArray()[axis];
            ratios[3 + axis] /= estimate.sigmaRotation().toArray()[axis];
        }
        ratios[6] /= estimate.sigmaTimeOffset();
        Arrays.setAll(ratios, i -> estimate.isUndetermined(i) ? Double.NaN : ratios[i]);
        return ratios;
    }

    private Track log(DoubleFunction<Pose> head) {
        Track.Builder builder = Track.builder();
        double memory = Math.exp(-0.02 / 3);
        Vector3 error = gaussian(Math.toRadians(wander));
        for (int step = -50; step <= 50 * (SECONDS + 1); step++) {
            error = error.times(memory).plus(gaussian(Math.toRadians(wander) * Math.sqrt(1 - memory * memory)));
            Rotation off = Rotation.exp(error.plus(gaussian(Math.toRadians(jitter))));
            builder.add(step / 50.0, head.apply(step / 50.0).compose(new Pose(off, Vector3.ZERO)));
        }
        return builder.build();
    }

    private void measure(double time, Pose worldFromSensor, Vector3 beam) {
        double[] from = worldFromSensor.translation().toArray();
        double[] along = worldFromSensor.rotation().apply(beam).toArray();
        double range = Double.POSITIVE_INFINITY;
        int face = 0;
        for (int axis = 0; axis < 3; axis++) {
            double reach = (Math.copySign(size.toArray()[axis] / 2, along[axis]) - from[axis]) / along[axis];
            if (reach < range) {
                range = reach;
                face = 2 * axis + (along[axis] > 0 ? 1 : 0);
            }
        }
        if ((faces >> face & 1) != 0) {
            boolean stray = random.nextDouble() < clutter;
            range = stray ? range * random.nextDouble() : range + rangeNoise * random.nextGaussian();
            int at = points.size++;
            points.x[at] = range * beam.x();
            points.y[at] = range * beam.y();
            points.time[at] = time;
            labels[at] = stray ? Segmentation.NONE : face;
        }
    }

    private Vector3 gaussian(double sigma) {
        return new Vector3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).times(sigma);
    }
}
