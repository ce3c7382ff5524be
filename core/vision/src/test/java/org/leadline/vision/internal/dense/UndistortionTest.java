package org.leadline.vision.internal.dense;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Objects;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.camera.Distortion;
import org.leadline.geometry.internal.camera.Lens;
import org.leadline.geometry.internal.camera.Pixel;
import org.leadline.geometry.internal.camera.Port;
import org.leadline.geometry.internal.camera.Ray;

class UndistortionTest {
    @Property(seed = "9", tries = 60)
    void thePinholeSeesAPointWhereTheTiltedPortDoes(
            @ForAll @IntRange(max = 799) int u,
            @ForAll @IntRange(max = 599) int v,
            @ForAll @IntRange(min = 1, max = 10) int range) {
        Lens lens = new Lens(
                800,
                600,
                560,
                560,
                400,
                300,
                new Distortion(-0.1, 0.04, 0, 0, 0),
                new Port(new Vector3(0.03, -0.02, 1), 0.025, 0.01, 1.49, 1.34));
        Undistortion undistortion = new Undistortion(lens, 2);
        // The rays at the corners miss the pinhole by a millimetre or so, which shows away from the usual range.
        Ray ray = Objects.requireNonNull(lens.ray(u, v));
        Vector3 seen = Pinhole.of(undistortion.pinhole(), undistortion.worldFromPinhole(Pose.IDENTITY))
                .project(ray.origin().plus(ray.direction().times(range)));
        assertEquals(0, undistortion.apply(new Pixel(u, v)).distanceTo(new Pixel(seen.x(), seen.y())), 1);
    }

    @Test
    void aPinholeStaysAsItIs() {
        Lens lens = new Lens(800, 600, 512, 512, 400, 300, Distortion.NONE, null);
        Lens pinhole = new Undistortion(lens, 2).pinhole();
        assertEquals(List.of(800, 600), List.of(pinhole.width(), pinhole.height()));
        assertEquals(400, pinhole.cx(), 1e-9);
    }
}
