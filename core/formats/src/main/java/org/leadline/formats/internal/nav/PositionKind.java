package org.leadline.formats.internal.nav;

/** How a log gives its positions. In all but a free frame, roll, pitch and yaw are against north, east, down. */
public enum PositionKind {
    /** North, east, down. */
    NED,
    /** East, north, up. */
    ENU,
    /** Latitude, longitude and height. */
    GEODETIC,
    /** Easting, northing and height. */
    PROJECTED,
    /** X, y, z in any right-handed frame. */
    FREE;

    public boolean isOnEarth() {
        return this == GEODETIC || this == PROJECTED;
    }
}
