package org.leadline.methods.internal.overlap;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.leadline.adjust.internal.rig.MountPart;
import org.leadline.geometry.Mount;
import org.leadline.geometry.internal.AdjustableTrack;
import org.leadline.methods.internal.passes.MountChange;

/**
 * The layout of what is solved for, as changes from the guesses. Each scanner has a shift and a turn in body axes and a
 * time offset; the track's unknowns follow the last scanner's.
 */
final class Unknowns {
    static final int PER_SCANNER = MountChange.SIZE;

    // The step in time is long enough to average a little of the navigation's jitter.
    private static final double[] STEPS = {1e-3, 1e-3, 1e-3, 1e-5, 1e-5, 1e-5, 5e-3};
    private static final double USEFUL_SHARE = 0.05;

    final List<Mount> guesses;
    final List<AdjustableTrack.Unknown> ofTrack;

    Unknowns(List<Mount> guesses, List<AdjustableTrack.Unknown> ofTrack) {
        this.guesses = guesses;
        this.ofTrack = ofTrack;
    }

    int size() {
        return firstOfTrack() + ofTrack.size();
    }

    int firstOfTrack() {
        return PER_SCANNER * guesses.size();
    }

    /** The number of unknowns that move any one point: its scanner's, then the track's. */
    int perPoint() {
        return PER_SCANNER + ofTrack.size();
    }

    /** Where one of those is among all the unknowns. */
    int index(int scanner, int ofPoint) {
        return ofPoint < PER_SCANNER ? PER_SCANNER * scanner + ofPoint : firstOfTrack() + ofPoint - PER_SCANNER;
    }

    double step(int unknown) {
        return unknown < firstOfTrack()
                ? STEPS[unknown % PER_SCANNER]
                : ofTrack.get(unknown - firstOfTrack()).step();
    }

    /** The largest sigma at which an unknown counts as determined. It is also the unit in which they are compared. */
    double usefulSigma(int unknown) {
        if (unknown >= firstOfTrack()) {
            AdjustableTrack.Unknown own = ofTrack.get(unknown - firstOfTrack());
            return own.key().endsWith("_deg")
                    ? MountChange.USEFUL_DEGREES
                    : USEFUL_SHARE * (own.start() == 0 ? 1 : Math.abs(own.start()));
        }
        return MountChange.usefulSigma(unknown % PER_SCANNER);
    }

    /** These parts of every mount, and the track's unknowns. */
    BitSet free(Set<MountPart> parts) {
        BitSet free = new BitSet();
        IntStream.range(0, size())
                .filter(unknown -> unknown >= firstOfTrack() || parts.contains(MountChange.part(unknown % PER_SCANNER)))
                .forEach(free::set);
        return free;
    }

    Mount mount(int scanner, double[] changes) {
        return MountChange.apply(guesses.get(scanner), changes, PER_SCANNER * scanner);
    }

    double[] trackValues(double[] changes) {
        double[] values = new double[ofTrack.size()];
        Arrays.setAll(values, i -> ofTrack.get(i).start() + changes[firstOfTrack() + i]);
        return values;
    }
}
