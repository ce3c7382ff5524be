package org.leadline.methods.internal.passes;

import java.util.List;
import java.util.stream.IntStream;
import org.leadline.adjust.internal.rig.MountPart;
import org.leadline.geometry.Mount;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.MountEstimate;
import org.leadline.geometry.internal.Vectors;

/** A mount's change from its guess as seven numbers: a shift and a turn in body axes, and a time offset. */
public final class MountChange {
    public static final int SIZE = 7;
    public static final int TURN = 3;
    public static final int TIME = 6;
    // Beyond these sigmas a tape measure or a drawing does as well.
    public static final double USEFUL_DEGREES = 1.5;
    private static final double USEFUL_METRES = 0.05;
    private static final double USEFUL_SECONDS = 0.05;
    private static final List<String> NAMES = List.of(
            "translation_x", "translation_y", "translation_z", "rotation_x", "rotation_y", "rotation_z", "time_offset");

    private MountChange() {}

    public static MountPart part(int component) {
        return component < TURN ? MountPart.TRANSLATION : component < TIME ? MountPart.ROTATION : MountPart.TIME;
    }

    /** The largest sigma at which a component counts as determined. */
    public static double usefulSigma(int component) {
        return switch (part(component)) {
            case TRANSLATION -> USEFUL_METRES;
            case ROTATION -> Math.toRadians(USEFUL_DEGREES);
            case TIME -> USEFUL_SECONDS;
        };
    }

    /** With the seven numbers from {@code first} on. */
    public static Mount apply(Mount guess, double[] changes, int first) {
        Pose moved =
                Vectors.moved(guess.bodyFromSensor(), Vector3.of(changes, first), Vector3.of(changes, first + TURN));
        return new Mount(moved, guess.timeOffset() + changes[first + TIME]);
    }

    /** From seven sigmas, which are NaN for what is undetermined. */
    public static MountEstimate estimate(Mount mount, double[] sigmas, int first) {
        IntStream unknown = IntStream.range(0, SIZE).filter(i -> Double.isNaN(sigmas[first + i]));
        List<String> undetermined = unknown.mapToObj(NAMES::get).toList();
        return new MountEstimate(
                mount, Vector3.of(sigmas, first), Vector3.of(sigmas, first + TURN), sigmas[first + TIME], undetermined);
    }
}
