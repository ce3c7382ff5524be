package org.leadline.methods.internal.simulate.dive;

/** The errors of a DVL-aided INS, as one sigma each. They are assumptions, and no product's data sheet. */
public enum InsGrade {
    /** Its sigma columns are its filter's, and so fall when the vehicle comes back towards its start. */
    NAVIGATION(0.001, 0.1, 0.0015, 0.05, 0.01, 0.003, 0.0001),
    /** Its horizontal sigma is the largest so far. */
    SURVEY(0.002, 0.2, 0.003, 0.1, 0.02, 0.005, 0.0003),
    /** It logs no sigmas. */
    BASIC(0.005, 0.5, 0.008, 0.5, 0.1, 0.01, 0.001);

    public final double dvlScale;
    /** Radians between the DVL and the heading. */
    public final double dvlMisalignment;
    /** Metres after one second, north and east. */
    public final double walk;
    /** This, the tilt and the depth are Gauss-Markov, in radians and metres. */
    public final double heading;

    public final double tilt;
    public final double depth;
    /** Metres a second, north and east, which the INS neither sees nor counts in its sigmas. */
    public final double current;

    InsGrade(
            double dvlScale,
            double dvlDegrees,
            double walk,
            double headingDegrees,
            double tiltDegrees,
            double depth,
            double current) {
        this.dvlScale = dvlScale;
        dvlMisalignment = Math.toRadians(dvlDegrees);
        this.walk = walk;
        heading = Math.toRadians(headingDegrees);
        tilt = Math.toRadians(tiltDegrees);
        this.depth = depth;
        this.current = current;
    }
}
