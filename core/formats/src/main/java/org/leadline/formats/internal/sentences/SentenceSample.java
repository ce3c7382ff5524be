package org.leadline.formats.internal.sentences;

/**
 * What one sentence measured, in degrees and metres, and NaN for the rest. Several samples may share a time.
 *
 * @param time Unix seconds if {@code dated}, else seconds from the first day's midnight
 * @param leapSecond whether the stamp was 23:59:60.x; the time is then that of 00:00:00.x
 * @param height above the ellipsoid, unless {@code aboveSeaLevel} or a warning says otherwise
 * @param roll positive with the right side down
 * @param pitch positive with the nose up
 * @param heading clockwise from true north
 * @param sigmas always six: north, east, down, roll, pitch, heading
 */
public record SentenceSample(
        long line,
        double time,
        boolean dated,
        boolean leapSecond,
        double latitude,
        double longitude,
        double height,
        boolean aboveSeaLevel,
        double roll,
        double pitch,
        double heading,
        double[] sigmas) {}
