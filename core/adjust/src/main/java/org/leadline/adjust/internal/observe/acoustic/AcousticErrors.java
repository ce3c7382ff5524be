package org.leadline.adjust.internal.observe.acoustic;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.leadline.adjust.internal.parameter.Parameter;
import org.leadline.adjust.internal.parameter.Parameters;
import org.leadline.adjust.internal.parameter.Priors;
import org.leadline.adjust.internal.parameter.Quantity;
import org.leadline.geometry.internal.AcousticFix;
import org.leadline.solver.internal.Block;

/** The constant errors of a set of fixes: one speed of sound, and each USBL's latency, heading bias and ray bending. */
public final class AcousticErrors {
    private static final Quantity[] OF_HEAD = {Quantity.USBL_LATENCY, Quantity.USBL_HEADING, Quantity.RAY_BENDING};

    private final Parameters sound;
    /** By the end that carries it. Position fixes share {@link AcousticFix#NOWHERE}. */
    private final Map<Integer, Parameters> heads = new TreeMap<>();
    /** A range has no head. */
    private final Parameters none = new Parameters("", Priors.USUAL.orElse(0, OF_HEAD), OF_HEAD);

    /** What the fixes cannot depend on is fixed. */
    AcousticErrors(List<Station> stations, List<AcousticFix> fixes, Priors priors) {
        sound = new Parameters("", priors, Quantity.SOUND_SPEED);
        if (fixes.stream().allMatch(fix -> fix.kind() == AcousticFix.Kind.POSITION)) {
            soundSpeed().fix();
        }
        int[] carriers = fixes.stream()
                .filter(fix -> fix.kind() != AcousticFix.Kind.RANGE)
                .mapToInt(AcousticFix::from)
                .distinct()
                .toArray();
        for (int end : carriers) {
            boolean isWorld = end == AcousticFix.NOWHERE;
            String owner = carriers.length == 1
                    ? ""
                    : isWorld ? "geographic fixes" : stations.get(end).name();
            Parameters head = new Parameters(owner, priors, OF_HEAD);
            if (isWorld) {
                head.get(Quantity.USBL_HEADING).fix();
                head.get(Quantity.RAY_BENDING).fix();
            } else if (stations.get(end) instanceof Station.Vehicle carrier
                    && !carrier.trajectory().drift().isBounded(0)) {
                // A submerged vehicle has no pole: its head is bolted to the frame that holds its compass, as its DVL
                // is.
                head.get(Quantity.USBL_HEADING).limitPrior(Quantity.DVL_MISALIGNMENT.usualSigma());
            }
            heads.put(end, head);
        }
    }

    /** True distances are one plus this times the measured ones. */
    public Parameter soundSpeed() {
        return sound.get(Quantity.SOUND_SPEED);
    }

    /** One quantity of each USBL, by the end that carries it; position fixes count as one on {@link AcousticFix#NOWHERE}. */
    public Map<Integer, Parameter> ofHeads(Quantity quantity) {
        Map<Integer, Parameter> each = new TreeMap<>();
        heads.forEach((end, head) -> each.put(end, head.get(quantity)));
        return each;
    }

    /** By how many seconds a fix is stamped after it was true. */
    public double latency(AcousticFix fix) {
        return head(fix).value(FixFactor.LATENCY);
    }

    List<Parameters> groups() {
        return Stream.concat(Stream.of(sound), heads.values().stream()).toList();
    }

    Block sound() {
        return sound.block();
    }

    Block head(AcousticFix fix) {
        return (fix.kind() == AcousticFix.Kind.RANGE ? none : heads.getOrDefault(fix.from(), none)).block();
    }
}
