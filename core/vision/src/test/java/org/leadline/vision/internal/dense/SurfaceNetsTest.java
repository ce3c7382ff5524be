package org.leadline.vision.internal.dense;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.TriangleMesh;

class SurfaceNetsTest {
    @Property(seed = "9", tries = 5)
    void aSphereComesOutClosedAndFacingOutwards(@ForAll long seed) {
        Random random = new Random(seed);
        Vector3 centre = new Vector3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
        DistanceField field = new DistanceField(0.08);
        for (int i = 0; i < 8000; i++) {
            Vector3 normal =
                    new Vector3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).normalized();
            field.add(new Surfel(centre.plus(normal), normal, 0x204060, 0.04, 4));
        }
        TriangleMesh mesh = SurfaceNets.of(field);
        assertEquals(2, mesh.vertices().size() - mesh.faces() / 2, "Euler's characteristic");
        double volume = IntStream.range(0, mesh.faces())
                .mapToDouble(face -> mesh.area(face).dot(mesh.centre(face)) / 3)
                .sum();
        assertEquals(4 * Math.PI / 3, volume, 0.06);
        assertEquals(0x204060, mesh.colours()[0]);
    }
}
