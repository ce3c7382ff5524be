package org.leadline.vision.internal.dense;

import org.leadline.vision.internal.ColourImage;

/** An undistorted image's brightness, row by row, with its camera. */
public record Frame(Pinhole camera, byte[] grey) {
    public static Frame of(Pinhole camera, ColourImage image) {
        return new Frame(camera, Images.shrunk(image.grey().pixels(), 1, image.width(), camera));
    }

    Frame halved() {
        Pinhole half = camera.resized((camera.width() + 1) / 2, (camera.height() + 1) / 2);
        return new Frame(half, Images.shrunk(grey, 1, camera.width(), half));
    }
}
