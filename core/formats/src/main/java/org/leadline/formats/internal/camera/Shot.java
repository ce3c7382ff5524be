package org.leadline.formats.internal.camera;

import org.leadline.formats.internal.io.JsonText;
import org.leadline.geometry.internal.camera.Sighting;

/**
 * An image's corners, with what is known of the image.
 *
 * @param image the file's name; empty where there is none
 * @param time NaN where there is none
 */
public record Shot(String image, double time, Sighting sighting) {
    public boolean hasTime() {
        return !Double.isNaN(time);
    }

    /** What to call it in a message. */
    public String label() {
        return image.isEmpty() ? "time " + JsonText.shortest(time) : image;
    }

    public Shot at(double newTime) {
        return new Shot(image, newTime, sighting);
    }
}
