package org.leadline.geometry.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Vector3;

class SimilarityTest {
    @Property(seed = "7", tries = 50)
    void findsTheMoveOfPointsInAPlane(@ForAll long seed, @ForAll @DoubleRange(min = 0.01, max = 100) double scale) {
        SplittableRandom random = new SplittableRandom(seed);
        Similarity truth = new Similarity(
                scale,
                new Pose(Rotation.exp(Vector3.of(random.doubles(3, -2, 2).toArray(), 0)), new Vector3(5, -7, 3)));
        List<Vector3> points = Stream.generate(() -> new Vector3(random.nextDouble(), random.nextDouble(), 0))
                .limit(5)
                .toList();

        Similarity found =
                Similarity.fit(points, points.stream().map(truth::apply).toList(), true);

        Vector3 above = new Vector3(1, 2, 3);
        assertThat(found.apply(above).minus(truth.apply(above)).norm()).isLessThan(1e-8);
    }
}
