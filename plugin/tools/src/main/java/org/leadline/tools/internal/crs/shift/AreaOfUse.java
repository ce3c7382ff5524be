package org.leadline.tools.internal.crs.shift;

import org.leadline.geometry.Geodetic;

/** A box of latitudes and longitudes, which crosses 180 degrees if its east is less than its west. */
public record AreaOfUse(String name, boolean isOffshore, double south, double north, double west, double east) {
    public static final AreaOfUse WORLD = new AreaOfUse("World", false, -90, 90, -180, 180);

    private static final double ROUNDING = 1e-9;

    /** How far a place is outside, in degrees of latitude or of longitude, whichever is more. */
    public double degreesTo(Geodetic place) {
        double across = Math.abs(Math.IEEEremainder(place.longitude() - west - width() / 2, 360)) - width() / 2;
        return Math.max(0, Math.max(across, Math.max(south - place.latitude(), place.latitude() - north)));
    }

    /** Proportional to the area that it shares with another. */
    public double overlap(AreaOfUse other) {
        double shared = 0;
        for (int turn = -360; turn <= 360; turn += 360) {
            double start = other.west + turn;
            shared += Math.max(0, Math.min(west + width(), start + other.width()) - Math.max(west, start));
        }
        double top = Math.sin(Math.toRadians(Math.min(north, other.north)));
        double bottom = Math.sin(Math.toRadians(Math.max(south, other.south)));
        return shared * Math.max(0, top - bottom);
    }

    /** Whether it lies inside a larger one. */
    public boolean isWithin(AreaOfUse other) {
        double own = overlap(WORLD);
        return overlap(other) > own * (1 - ROUNDING) && other.overlap(WORLD) > own * (1 + ROUNDING);
    }

    private double width() {
        return east < west ? east - west + 360 : east - west;
    }
}
