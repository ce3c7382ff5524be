package org.leadline.methods.internal.calibrate;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleFunction;
import org.leadline.adjust.internal.rig.MountPart;
import org.leadline.geometry.Mount;
import org.leadline.geometry.Pose;
import org.leadline.geometry.PoseSigma;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Vectors;

/** A simulated board run whose settings a test changes before it calls {@link #calibrate}. */
final class BoardRun {
    static final double START = 1.7e9;

    final Random random;
    final PoseOptions options = new PoseOptions();
    Mount truth =
            new Mount(new Pose(Rotation.ofRollPitchYawDegrees(3, -82, -166), new Vector3(0.75, -0.25, 0.18)), 0.08);
    Mount guess = Mount.IDENTITY;
    Set<MountPart> solve = EnumSet.allOf(MountPart.class);
    Vector3 origin = Vector3.ZERO;
    DoubleFunction<Pose> motion;
    int poses = 200;
    double driftPerStep;
    double attitudeNoise = Math.toRadians(0.01);
    double cameraPosition = 0.002;
    double cameraRotation = Math.toRadians(0.3);
    double cameraCorrelation;
    double wrongShare;
    boolean inverted;

    // Systematic errors: shares by which the log and the camera overstate distances, and radians about the body's z.
    double dvlScale;
    double dvlMisalignment;
    double boardScale;

    /** Metres a second that the log adds, as a current and a tide do. */
    Vector3 flow = Vector3.ZERO;

    /** The sigma columns over the true sigmas; NaN for none. */
    double statedShare = 1;

    BoardRun(long seed) {
        random = new Random(seed);
        motion = swaying(1, 3, 18, 35);
    }

    /** Two sines on each axis, with periods of 20 to 100 s, reaching these metres and degrees. */
    DoubleFunction<Pose> swaying(double travel, double roll, double pitch, double yaw) {
        double[] rates = random.doubles(12, 2 * Math.PI / 100, 2 * Math.PI / 20).toArray();
        double[] phases = random.doubles(12, 0, 2 * Math.PI).toArray();
        return time -> {
            double[] wave = new double[6];
            Arrays.setAll(
                    wave,
                    i -> (Math.sin(rates[i] * time + phases[i]) + Math.sin(rates[i + 6] * time + phases[i + 6])) / 2);
            return new Pose(
                    Rotation.ofRollPitchYawDegrees(roll * wave[3], pitch * wave[4], yaw * wave[5] - 20),
                    Vector3.of(wave, 0).times(travel));
        };
    }

    /** A survey like the tank sample: its motion's periods and sizes, its noise and its drift. */
    static BoardRun tank(long seed) {
        BoardRun run = new BoardRun(1_000_003L * seed + 17);
        double[] periods = {92, 69, 50, 11, 31, 69};
        double[] sizes = {0.7, 1.3, 0.9, 1.7, 11, 21};
        double[] phases = run.random.doubles(18, 0, 2 * Math.PI).toArray();
        run.motion = time -> {
            double[] wave = new double[6];
            Arrays.setAll(wave, i -> {
                double angle = 2 * Math.PI * time / periods[i];
                return sizes[i]
                        * (Math.sin(angle + phases[i])
                                + Math.sin(2.31 * angle + phases[6 + i]) / 2
                                + Math.sin(5.23 * angle + phases[12 + i]) / 6);
            });
            return new Pose(Rotation.ofRollPitchYawDegrees(wave[3], wave[4], wave[5] - 60), Vector3.of(wave, 0));
        };
        run.poses = 1100;
        run.driftPerStep = 0.001;
        run.cameraRotation = Math.toRadians(1);
        run.wrongShare = 0.03;
        return run;
    }

    PoseCalibration calibrate() {
        options.guess = guess;
        options.solve = solve;
        return PoseCalibrator.calibrate(navigation(), camera(), options);
    }

    /** The seven errors, in the order of {@link #sigmas}. */
    double[] errors(PoseCalibration result) {
        Mount mount = result.estimate().mount();
        double[] errors = Arrays.copyOf(Vectors.difference(mount.bodyFromSensor(), truth.bodyFromSensor()), 7);
        errors[6] = mount.timeOffset() - truth.timeOffset();
        return errors;
    }

    static double[] sigmas(PoseCalibration result) {
        double[] sigmas = Arrays.copyOf(
                Vectors.six(
                        result.estimate().sigmaTranslation(), result.estimate().sigmaRotation()),
                7);
        sigmas[6] = result.estimate().sigmaTimeOffset();
        return sigmas;
    }

    Track navigation() {
        Track.Builder track = Track.builder();
        Vector3 drift = origin;
        for (int step = 0; step < 20 * (poses + 4); step++) {
            Vector3 slip = noise(driftPerStep);
            drift = drift.plus(new Vector3(slip.x(), slip.y(), slip.z() / 10));
            Pose pose = motion.apply(step / 20.0);
            Vector3 travel = step == 0 ? Vector3.ZERO : Vectors.shift(pose, motion.apply((step - 1) / 20.0));
            Vector3 mast = pose.rotation().apply(new Vector3(0, 0, dvlMisalignment));
            Vector3 error = Rotation.exp(mast).apply(travel).times(1 + dvlScale).minus(travel);
            drift = drift.plus(new Vector3(error.x(), error.y(), 0)).plus(flow.times(0.05));
            Vector3 sigma = new Vector3(1, 1, 0.1).times(statedShare * driftPerStep * Math.sqrt(step + 1));
            track.add(
                    START + step / 20.0,
                    new Pose(
                            Rotation.exp(noise(attitudeNoise)).compose(pose.rotation()),
                            pose.translation().plus(drift)),
                    new PoseSigma(sigma, new Vector3(1, 1, 1).times(statedShare * attitudeNoise)));
        }
        return track.build();
    }

    Track camera() {
        Pose boardFromWorld = new Pose(Rotation.ofRollPitchYawDegrees(10, 70, 130), new Vector3(1, -2, 3));
        Track.Builder track = Track.builder();
        Vector3 shift = noise(cameraPosition);
        Vector3 turn = noise(cameraRotation);
        double fresh = Math.sqrt(1 - cameraCorrelation * cameraCorrelation);
        for (int i = 0; i < poses; i++) {
            double time = 2 + i + 0.05 * random.nextDouble();
            shift = shift.times(cameraCorrelation).plus(noise(fresh * cameraPosition));
            turn = turn.times(cameraCorrelation).plus(noise(fresh * cameraRotation));
            double wrong = random.nextDouble() < wrongShare ? 0.4 : 0;
            Pose exact = boardFromWorld.compose(motion.apply(time)).compose(truth.bodyFromSensor());
            Pose seen = new Pose(
                    Rotation.exp(turn.plus(noise(wrong))).compose(exact.rotation()),
                    exact.translation().times(1 + boardScale).plus(shift).plus(noise(wrong)));
            track.add(
                    START + time - truth.timeOffset(),
                    inverted ? seen.inverse() : seen,
                    PoseSigma.of(statedShare * cameraPosition, statedShare * cameraRotation));
        }
        return track.build();
    }

    Vector3 noise(double sigma) {
        return new Vector3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).times(sigma);
    }
}
