package org.leadline.geometry;

/**
 * Where and when a sensor sits on its vehicle:
 * {@code world point = worldFromBody(sensor time + timeOffset) * bodyFromSensor * (rangeScale * sensor point)}.
 *
 * @param rangeScale true range over measured range, which a wrong refractive index or sound speed moves from 1
 */
public record Mount(Pose bodyFromSensor, double timeOffset, double rangeScale) {
    public static final Mount IDENTITY = new Mount(Pose.IDENTITY, 0);

    /** For a sensor whose ranges are true. */
    public Mount(Pose bodyFromSensor, double timeOffset) {
        this(bodyFromSensor, timeOffset, 1);
    }
}
