package org.leadline.methods.internal.register;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.leadline.geometry.Pose;
import org.leadline.geometry.PoseSigma;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Vector3;
import org.leadline.solver.internal.Block;
import org.leadline.solver.internal.Factor;
import org.leadline.solver.internal.JacobianCheck;

class FactorsTest {
    @Property(seed = "9", tries = 20)
    void haveTheJacobiansThatTheyClaim(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Supplier<Vector3> vector = () -> Vector3.of(random.doubles(3, -0.5, 0.5).toArray(), 0);
        Supplier<Pose> pose = () -> new Pose(Rotation.exp(vector.get()), vector.get());
        Station station = new Station(0, vector.get(), Rotation.exp(vector.get()), vector.get(), PoseSigma.UNKNOWN);

        List<Factor> factors = List.of(
                new LinkFactor(
                        List.of(Block.of(pose.get()), Block.of(pose.get()), Block.of(0.1), Block.of(-0.3)),
                        pose.get(),
                        3,
                        0.5),
                new StationFactor(Block.of(pose.get()), station, true, new Vector3(1, 2, 3)),
                new StationFactor(Block.of(pose.get()), station, false, new Vector3(1, 2, 3)));

        assertThat(factors).allMatch(factor -> JacobianCheck.worstError(factor) < 1e-6);
    }
}
