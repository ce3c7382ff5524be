package org.leadline.methods.internal.simulate;

import org.leadline.geometry.Mount;
import org.leadline.geometry.Pose;
import org.leadline.geometry.PoseSigma;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Track;

/**
 * A camera that locates itself against a board, with errors that are independent between images and between axes.
 *
 * @param rate images a second
 * @param sigmaPosition metres along each axis
 * @param sigmaRotation radians about each axis
 */
public record BoardCamera(double rate, double sigmaPosition, double sigmaRotation) {
    /** {@code boardFromCamera} for each image, timed by the camera's own clock. */
    Track observe(Motion motion, Mount mount, Pose worldFromBoard, Noise noise) {
        Pose boardFromWorld = worldFromBoard.inverse();
        Track.Builder poses = Track.builder();
        long images = Math.round(motion.duration() * rate);
        for (long i = 0; i < images; i++) {
            double time = (motion.start() * rate + i) / rate;
            Pose boardFromCamera = boardFromWorld
                    .compose(motion.worldFromBody(time + mount.timeOffset()))
                    .compose(mount.bodyFromSensor());
            poses.add(time, measure(boardFromCamera, noise), sigma());
        }
        return poses.build();
    }

    public Pose measure(Pose boardFromCamera, Noise noise) {
        return boardFromCamera.compose(
                new Pose(Rotation.exp(noise.nextVector(sigmaRotation)), noise.nextVector(sigmaPosition)));
    }

    public PoseSigma sigma() {
        return PoseSigma.of(sigmaPosition, sigmaRotation);
    }
}
