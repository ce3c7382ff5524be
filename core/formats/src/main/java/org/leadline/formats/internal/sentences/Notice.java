package org.leadline.formats.internal.sentences;

/** What can be amiss with a sentence. Each text is completed by a count and the first line. */
enum Notice {
    BAD_CHECKSUM("skipped %s with a wrong or cut-off checksum", ""),
    MALFORMED("skipped %s with a missing field or an impossible value", ""),
    NO_FIX("skipped %s with no fix", ""),
    INVALID("skipped %s whose values the device marks as invalid, manual or simulated", ""),
    PARTLY_INVALID("left out the angles that the device marks as invalid in %s", ""),
    MAGNETIC("left out the magnetic heading of %s", "It is not true heading; log HDT or THS."),
    NO_TIME(
            "skipped %s whose time cannot be told",
            "Such a sentence needs a logger's timestamp before it, a whole PHINS frame around it, or one timed sentence"
                    + " to itself."),
    NO_CHECKSUM("read %s without a checksum", "Damage to them would go unnoticed."),
    NO_SEPARATION(
            "the geoid separation is missing from %s",
            "Their height is the altitude as logged, usually above sea level and not above the ellipsoid."),
    PHINS_ALTITUDE(
            "the height of %s is the PHINS altitude as logged",
            "The log does not say whether that is above sea level or the ellipsoid; check the unit's altitude"
                    + " reference."),
    IMU_FLAG_ZERO(
            "read %s of $PASHR whose IMU status is 0",
            "That means healthy on an SBG unit, but no inertial solution on an Applanix, NovAtel or Trimble one; check"
                    + " which this is."),
    CLOCK_WENT_BACK(
            "the device time goes back by more than a minute at %s",
            "Check for logs joined out of order, or for devices on different clocks."),
    DATE_JUMPED("the date jumps at %s", "Check that the log really spans those days."),
    AMBIGUOUS_DATE(
            "ignored the logger's date before %s", "It could be day first or month first; write it as 2024-02-01.");

    final String text;
    final String advice;

    Notice(String text, String advice) {
        this.text = text;
        this.advice = advice;
    }
}
