package org.leadline.adjust.internal.parameter;

import java.util.Locale;
import org.leadline.geometry.internal.MountEstimate;

/** What a parameter stands for. Values are in metres, radians, seconds and shares, as changes from what was assumed. */
public enum Quantity {
    TRANSLATION_X("the lever arm forward", Unit.METRES, MountEstimate.GUESS_METRES),
    TRANSLATION_Y("the lever arm to the right", Unit.METRES, MountEstimate.GUESS_METRES),
    TRANSLATION_Z("the lever arm down", Unit.METRES, MountEstimate.GUESS_METRES),
    ROTATION_X("the mount's roll", Unit.DEGREES, Math.toDegrees(MountEstimate.GUESS_RADIANS)),
    ROTATION_Y("the mount's pitch", Unit.DEGREES, Math.toDegrees(MountEstimate.GUESS_RADIANS)),
    ROTATION_Z("the mount's heading", Unit.DEGREES, Math.toDegrees(MountEstimate.GUESS_RADIANS)),
    TIME_OFFSET("the sensor's latency", Unit.SECONDS, MountEstimate.GUESS_SECONDS),
    RANGE_SCALE("the scanner's range scale", Unit.PERCENT, 100 * MountEstimate.GUESS_SCALE),
    /** A board that was printed and not measured, or a lens that was calibrated in other water. */
    BOARD_SCALE("the scale of the camera's distances", Unit.PERCENT, 0.3),
    /** Makers state 0.1 to 0.4 % for a Doppler log with bottom lock. */
    DVL_SCALE("the DVL's scale", Unit.PERCENT, 0.3),
    /** What an alignment run leaves between a Doppler log and the heading. */
    DVL_MISALIGNMENT("the DVL's misalignment", Unit.DEGREES, 0.3),
    /** With bottom lock only the log's velocity bias remains, which makers state as about 1 mm/s. */
    CURRENT_NORTH("the unseen current to the north", Unit.METRES_PER_SECOND, 0.001),
    CURRENT_EAST("the unseen current to the east", Unit.METRES_PER_SECOND, 0.001),
    /** The fastest rise of a tide with a range of 3 m. */
    DEPTH_DRIFT("the tide or depth drift", Unit.METRES_PER_HOUR, 0.75),
    /** Tyres change by a few hundredths with load and pressure, and so does the track between them. */
    WHEEL_CIRCUMFERENCE("the wheels' circumference", Unit.PERCENT, 5),
    AXLE_LENGTH("the axle's length", Unit.PERCENT, 5),
    /** A fix is often stamped when it is reported, a ping's cycle after it was true. */
    USBL_LATENCY("the USBL's latency", Unit.SECONDS, 0.5),
    /** A head on a pole that has not been calibrated. */
    USBL_HEADING("the USBL's heading bias", Unit.DEGREES, 1),
    /** 7 m/s, or two degrees of temperature. */
    SOUND_SPEED("the speed of sound", Unit.PERCENT, 0.5),
    /** By how much the mean speed along a ray differs from that at the head, as under a thermocline. */
    RAY_BENDING("the bending of the USBL's rays", Unit.PERCENT, 0.5);

    private final String words;
    private final Unit unit;
    private final double usualSigma;

    Quantity(String words, Unit unit, double usualSigma) {
        this.words = words;
        this.unit = unit;
        this.usualSigma = usualSigma / unit.perInternal();
    }

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** What a user calls it, within a sentence. */
    public String words() {
        return words;
    }

    public Unit unit() {
        return unit;
    }

    /** The prior's sigma, unless another is set. */
    public double usualSigma() {
        return usualSigma;
    }

    /** Whether it is one of the seven numbers of a mount, and not a systematic error. */
    public boolean isOfMount() {
        return compareTo(TIME_OFFSET) <= 0;
    }
}
