package org.leadline.geometry.internal.camera;

import org.jspecify.annotations.Nullable;
import org.leadline.geometry.Vector3;

/** A point's pixel with its derivatives, each of which is given as a change of u and of v. */
public record Projection(Pixel pixel, Vector3 uByApparentPoint, Vector3 vByApparentPoint, Port.@Nullable Path path) {

    /** The first-order shift when the point moves in the camera's frame. */
    public Pixel byPoint(Vector3 move) {
        return shift(path == null ? move : path.change(move, Vector3.ZERO, 0, 0));
    }

    /** The first-order shift when the port changes; the normal's change is at right angles to it. */
    public Pixel byPort(Vector3 ofNormal, double ofDistance, double ofWaterIndex) {
        return shift(path == null ? Vector3.ZERO : path.change(Vector3.ZERO, ofNormal, ofDistance, ofWaterIndex));
    }

    private Pixel shift(Vector3 ofApparentPoint) {
        return new Pixel(uByApparentPoint.dot(ofApparentPoint), vByApparentPoint.dot(ofApparentPoint));
    }
}
