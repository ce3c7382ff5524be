package org.leadline.tools.internal.crs.shift;

import org.leadline.geometry.Vector3;

/** A datum's ellipsoid, in metres. Its places are longitude from Greenwich, latitude and height. */
public record Spheroid(double semiMajor, double semiMinor) {
    public static final Spheroid WGS84 = new Spheroid(6_378_137, 6_356_752.314245179);

    // GRS 1980 is 0.1 mm from WGS 84, and EPSG's shifts by zero between the two are meant to change nothing.
    private static final double ALIKE_METRES = 2e-4;

    public boolean isLike(Spheroid other) {
        return Math.abs(semiMajor - other.semiMajor) < ALIKE_METRES
                && Math.abs(semiMinor - other.semiMinor) < ALIKE_METRES;
    }

    public Vector3 toCentred(Vector3 place) {
        double sin = Math.sin(Math.toRadians(place.y()));
        double primeVertical = semiMajor / Math.sqrt(1 - eccentricitySquared() * sin * sin);
        double fromAxis = (primeVertical + place.z()) * Math.cos(Math.toRadians(place.y()));
        return new Vector3(
                fromAxis * Math.cos(Math.toRadians(place.x())),
                fromAxis * Math.sin(Math.toRadians(place.x())),
                (primeVertical * (1 - eccentricitySquared()) + place.z()) * sin);
    }

    /** By two rounds of Bowring's iteration. */
    public Vector3 toPlace(Vector3 centred) {
        double squared = eccentricitySquared();
        double fromAxis = Math.sqrt(centred.x() * centred.x() + centred.y() * centred.y());
        double rise = centred.z();
        double run = fromAxis * (1 - squared);
        for (int round = 0; round < 2; round++) {
            double reducedRise = rise * semiMinor / semiMajor;
            double length = Math.sqrt(reducedRise * reducedRise + run * run);
            double sin = reducedRise / length;
            double cos = run / length;
            rise = centred.z() + squared / (1 - squared) * semiMinor * sin * sin * sin;
            run = fromAxis - squared * semiMajor * cos * cos * cos;
        }
        double length = Math.sqrt(rise * rise + run * run);
        double sin = rise / length;
        double height = fromAxis * run / length + centred.z() * sin - semiMajor * Math.sqrt(1 - squared * sin * sin);
        return new Vector3(
                Math.toDegrees(Math.atan2(centred.y(), centred.x())), Math.toDegrees(Math.atan2(rise, run)), height);
    }

    private double eccentricitySquared() {
        return (semiMajor - semiMinor) * (semiMajor + semiMinor) / (semiMajor * semiMajor);
    }
}
