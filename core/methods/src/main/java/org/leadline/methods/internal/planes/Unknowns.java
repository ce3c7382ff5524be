package org.leadline.methods.internal.planes;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.leadline.adjust.internal.rig.MountPart;
import org.leadline.geometry.Mount;
import org.leadline.geometry.internal.Vectors;
import org.leadline.methods.internal.passes.MountChange;

/** A mount's seven numbers: shifts along the body's axes, turns about them, and the time offset. */
final class Unknowns {
    static final int COUNT = MountChange.SIZE;
    static final int TIME = MountChange.TIME;

    private Unknowns() {}

    static List<Integer> of(Set<MountPart> parts) {
        IntStream wanted = IntStream.range(0, COUNT).filter(i -> parts.contains(MountChange.part(i)));
        return wanted.boxed().toList();
    }

    /** How far out a first guess may well be: metres, radians or seconds. */
    static double guessError(int unknown) {
        return switch (MountChange.part(unknown)) {
            case TRANSLATION -> 0.05;
            case ROTATION -> Math.toRadians(3);
            case TIME -> 0.05;
        };
    }

    /** The step that {@link MountChange#apply} takes from one mount to another. */
    static double[] step(Mount from, Mount to) {
        double[] step = Arrays.copyOf(Vectors.difference(to.bodyFromSensor(), from.bodyFromSensor()), COUNT);
        step[TIME] = to.timeOffset() - from.timeOffset();
        return step;
    }

    /** The mount with all but the free unknowns back at the guess. */
    static Mount keepOnly(List<Integer> free, Mount mount, Mount guess) {
        double[] step = step(guess, mount);
        IntStream.range(0, COUNT).filter(i -> !free.contains(i)).forEach(i -> step[i] = 0);
        return MountChange.apply(guess, step, 0);
    }
}
