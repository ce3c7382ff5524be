package org.leadline.geometry.internal;

import org.leadline.geometry.Vector3;

/**
 * One acoustic measurement. Its ends are numbered: the vehicles first, then the beacons.
 *
 * @param from {@link #NOWHERE} for a position
 * @param value a range as x; the target in the body axes of {@code from}; or its position in the world
 * @param sigma in metres, NaN where it is not stated: of a range as x; along, across and above the line of sight; or along
 *     the world's axes
 * @param line where it stands in its file
 */
public record AcousticFix(Kind kind, double time, int from, int to, Vector3 value, Vector3 sigma, long line) {
    public static final int NOWHERE = -1;

    /** What was measured. */
    public enum Kind {
        RANGE,
        USBL,
        POSITION
    }

    public boolean touches(int end) {
        return from == end || to == end;
    }

    /** The end that is not this one. */
    public int partnerOf(int end) {
        return from == end ? to : from;
    }
}
