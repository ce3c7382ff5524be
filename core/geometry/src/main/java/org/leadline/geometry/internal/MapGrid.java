package org.leadline.geometry.internal;

import org.leadline.geometry.Geodetic;
import org.leadline.geometry.Vector3;

/**
 * A projected or geographic CRS, supplied by the host. Its points are easting, northing and height, or longitude,
 * latitude and height; heights pass through unchanged.
 */
public interface MapGrid {
    boolean isProjected();

    /** The length of the unit of eastings and northings; one where there are none. */
    double metresPerUnit();

    /** False where latitudes and longitudes are in another unit, such as grads. */
    boolean countsDegrees();

    Geodetic toWgs84(Vector3 point);

    /** The true azimuth, in radians, in which the northing grows at a place. */
    double azimuthOfGridNorth(Geodetic place);
}
