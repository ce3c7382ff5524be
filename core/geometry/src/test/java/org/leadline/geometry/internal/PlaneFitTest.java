package org.leadline.geometry.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Vector3;

class PlaneFitTest {
    @Property(seed = "4", tries = 100)
    void findsTheAxesOfABoxAtMapCoordinates(@ForAll long seed) {
        Pose pose = new Pose(
                Rotation.exp(Vector3.of(new Random(seed).doubles(3, -2, 2).toArray(), 0)), new Vector3(5e5, 6e6, 9));
        List<Vector3> corners = IntStream.range(0, 8)
                .mapToObj(i -> pose.apply(new Vector3(i % 2 == 0 ? 3 : -3, i % 4 < 2 ? 2 : -2, i < 4 ? 0.1 : -0.1)))
                .toList();
        Vector3 up = pose.rotation().apply(new Vector3(0, 0, 1));
        Scatter scatter = new Scatter();
        corners.forEach(scatter::add);

        PlaneFit plane = PlaneFit.of(corners);

        assertThat(plane.centroid().minus(pose.translation()).norm()).isLessThan(1e-8);
        assertThat(plane.normal().cross(up).norm()).isLessThan(1e-8);
        assertThat(Scatter.quickNormal(scatter.covariance()).cross(up).norm()).isLessThan(1e-8);
        assertThat(plane.thickness()).isCloseTo(0.1, within(1e-8));
        assertThat(plane.breadth()).isCloseTo(2, within(1e-8));
        double[] normal = plane.normal().toArray();
        assertThat(Arrays.stream(normal).max())
                .isEqualTo(Arrays.stream(normal).map(Math::abs).max());
    }

    @Test
    void onePointGivesAPlaneThroughIt() {
        PlaneFit plane = PlaneFit.of(List.of(new Vector3(1, 2, 3)));
        assertThat(plane.normal().norm()).isEqualTo(1);
        assertThat(plane.distance(new Vector3(1, 2, 3))).isZero();
    }
}
