package org.leadline.tools.internal.assess;

import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.leadline.adjust.internal.passes.WorldPoints;
import org.leadline.formats.internal.cloud.CloudFrame;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Sphere;
import org.leadline.methods.internal.assess.CloudSample;
import org.leadline.methods.internal.assess.PointMeasure;
import org.leadline.tools.internal.report.CloudPictures;
import org.leadline.tools.internal.report.Picture;
import org.leadline.tools.internal.report.Previews;

/** What assess shows in a report. */
final class AssessPictures {
    private static final double REACH_IN_RADII = 1.4;
    private static final double SLAB_IN_RADII = 0.3;
    private static final int MOST_POINTS = 6_000;

    private AssessPictures() {}

    /** It reads the cloud once more. */
    static List<Picture> ofSphere(GroundCloud cloud, Sphere sphere, double trueRadius) {
        Vector3 centre = sphere.centre();
        CloudSample sample = new CloudSample(MOST_POINTS);
        cloud.forEach("drawing the sphere", batch -> {
            int count = batch.size;
            batch.size = 0;
            for (int i = 0; i < count; i++) {
                Vector3 point = new Vector3(batch.x[i], batch.y[i], batch.z[i]);
                if (point.minus(centre).norm() < REACH_IN_RADII * trueRadius) {
                    batch.keep(i);
                }
            }
            sample.add(batch);
        });
        WorldPoints near = sample.inWorld();
        List<Vector3> offsets = IntStream.range(0, near.size())
                .mapToObj(i -> new Vector3(near.x()[i], near.y()[i], near.z()[i]))
                .map(point -> point.minus(centre).times(1000))
                .toList();
        // The slice goes through the middle of the side that was seen.
        Vector3 seen = offsets.stream().reduce(Vector3.ZERO, Vector3::plus);
        double bearing = Math.atan2(seen.y(), seen.x());
        List<Vector3> turned = offsets.stream()
                .map(Rotation.ofRollPitchYaw(0, 0, -bearing)::apply)
                .toList();
        List<Vector3> slice = turned.stream()
                .filter(offset -> Math.abs(offset.y()) < 1000 * SLAB_IN_RADII * trueRadius)
                .toList();
        ToDoubleFunction<Vector3> residual = offset -> offset.norm() - 1000 * trueRadius;
        boolean down = cloud.headers().get(0).frame().axes() == CloudFrame.Axes.NED;
        String label = "off the true radius (mm)";
        Picture section =
                Picture.scatter("Section through the sphere", "from its centre (mm)", down ? "down (mm)" : "z (mm)");
        section.equal().down(down).in("sphere").colouredBy(label).add("", slice, Vector3::x, Vector3::z);
        section.with("colour", slice.stream().mapToDouble(residual).toArray());
        Map<String, double[]> all =
                Map.of("", turned.stream().mapToDouble(residual).toArray());
        return List.of(
                section,
                Picture.histogram("Points about the sphere", label, all).in("sphere"));
    }

    /** With the last of a measure's values, which is a distance. */
    static List<Picture> ofMeasure(String title, CloudSample sample, GroundCloud cloud, PointMeasure measure) {
        CloudPictures pictures = Previews.of(sample, cloud.headers().get(0).frame());
        IntToDoubleFunction distance = i -> {
            double[] values = measure.of(sample.points(), i);
            return values[values.length - 1];
        };
        return Stream.concat(pictures.measured(title, distance).stream(), pictures.views().stream())
                .toList();
    }
}
