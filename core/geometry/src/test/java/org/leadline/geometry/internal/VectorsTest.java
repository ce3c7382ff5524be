package org.leadline.geometry.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Vector3;

class VectorsTest {
    private static final Pose EASTWARD = new Pose(Rotation.ofRollPitchYawDegrees(0, 0, 90), new Vector3(1, 2, 3));

    @Test
    void aMoveIsAlongAndAboutTheParentsAxes() {
        Pose moved = Vectors.moved(EASTWARD, 0.5, new double[] {2, 0, 0, Math.PI, 0, 0});
        // A quarter turn about north takes east to down.
        assertThat(moved.apply(new Vector3(1, 0, 0)).toArray()).containsExactly(new double[] {2, 2, 4}, within(1e-14));
    }

    @Property(seed = "5", tries = 50)
    void theDifferenceUndoesAMove(@ForAll long seed) {
        double[] by = new Random(seed).doubles(6, -1, 1).toArray();
        assertThat(Vectors.difference(Vectors.moved(EASTWARD, 1, by), EASTWARD)).containsExactly(by, within(1e-14));
    }

    @Test
    void averages() {
        List<Vector3> vectors = List.of(new Vector3(1, 0, 0), new Vector3(0, 7, 0));
        assertThat(Vectors.mean(vectors)).isEqualTo(new Vector3(0.5, 3.5, 0));
        assertThat(Vectors.rms(vectors, vector -> vector)).isEqualTo(5);
    }
}
