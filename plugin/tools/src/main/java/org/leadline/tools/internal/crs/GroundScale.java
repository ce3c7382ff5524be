package org.leadline.tools.internal.crs;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.leadline.formats.internal.cloud.CloudFrame;
import org.leadline.formats.internal.wkt.WktNode;
import org.leadline.geometry.Geodetic;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.PointBatch;
import org.leadline.geometry.internal.Text;
import org.leadline.geometry.internal.numeric.Quantiles;

/** The metres on the ground in one unit of a cloud's X, Y and Z. That of a depth is negative. */
public record GroundScale(double x, double y, double z) {
    // Surveyors take the metres of UTM and its like for true, and want their cells and tiles round in them.
    private static final double NEARLY_TRUE = 0.01;
    private static final double NARROW_CONE_DEGREES = 10;
    private static final double STEP = 10;
    private static final String LOCAL_METHODS =
            "(?i).*(transverse|gauss|oblique|hotine|krovak|cassini|zealand|double|conformal.{1,2}1SP).*";

    /** By the units alone. */
    public static GroundScale ofUnits(CloudFrame frame) {
        return new GroundScale(
                frame.metresPerUnit(), frame.metresPerUnit(), frame.heights().toMetresUp());
    }

    /** What puts a cloud's numbers in the frame that {@link Frames#standard} gives. */
    public static GroundScale toStandard(CloudFrame frame) {
        double plan = frame.toCrsUnit();
        return new GroundScale(plan, plan, frame.heights().toMetresUp());
    }

    /** With the projection's scale at the site, where it is far from true. The site is asked for only then. */
    public static GroundScale at(CloudFrame frame, Supplier<PointBatch> site, Consumer<String> warnings) {
        GroundScale units = ofUnits(frame);
        PointBatch points = frame.axes() != CloudFrame.Axes.PROJECTED || isNearlyTrue(frame.wkt()) ? null : site.get();
        if (points == null || points.size == 0) {
            return units;
        }
        double x = Quantiles.upper(Arrays.stream(points.x, 0, points.size), 0.5) * frame.toCrsUnit();
        double y = Quantiles.upper(Arrays.stream(points.y, 0, points.size), 0.5) * frame.toCrsUnit();
        double step = STEP * frame.toCrsUnit();
        List<Vector3> places;
        try {
            Crs crs = Crs.of(frame);
            places = Stream.of(new Vector3(x, y, 0), new Vector3(x + step, y, 0), new Vector3(x, y + step, 0))
                    .map(crs::roughly)
                    .map(Geodetic::ecef)
                    .toList();
        } catch (LeadlineException e) {
            warnings.accept("the map's scale is taken to be true, since " + e.getMessage());
            return units;
        }
        double across = Text.round(places.get(1).minus(places.get(0)).norm() / STEP / units.x, 5);
        double along = Text.round(places.get(2).minus(places.get(0)).norm() / STEP / units.y, 5);
        if (!(Math.max(Math.abs(across - 1), Math.abs(along - 1)) > NEARLY_TRUE) || !(across * along > 0)) {
            return units;
        }
        warnings.accept("a metre of the map (" + frame.describe() + ") is " + Text.trimmed(across, 3)
                + " m on the ground along X and " + Text.trimmed(along, 3) + " m along Y. Lengths, areas and densities"
                + " are those on the ground, by the scale at the first points.");
        return new GroundScale(across * units.x, along * units.y, units.z);
    }

    private static boolean isNearlyTrue(String wkt) {
        WktNode root = WktNode.parse(wkt);
        String method = root.find("PROJECTION", "METHOD").map(WktNode::name).orElse("");
        double[] parallels = root.find("PROJCS").stream()
                .flatMap(map -> map.all("PARAMETER"))
                .filter(parameter -> parameter.name().matches("(?i)standard_parallel_[12]"))
                .mapToDouble(parameter -> parameter.number(1))
                .toArray();
        return wkt.isEmpty()
                || method.matches(LOCAL_METHODS)
                || (parallels.length == 2 && Math.abs(parallels[0] - parallels[1]) < NARROW_CONE_DEGREES);
    }

    /** The side of a square on the ground with the area of a unit square on the map. */
    public double plan() {
        return x == y ? x : Math.sqrt(x * y);
    }

    public boolean isOne() {
        return x == 1 && y == 1 && z == 1;
    }

    public GroundScale inverse() {
        return new GroundScale(1 / x, 1 / y, 1 / z);
    }

    public Vector3 apply(Vector3 place) {
        return new Vector3(place.x() * x, place.y() * y, place.z() * z);
    }

    /** In place, on any thread. */
    public void apply(PointBatch batch) {
        if (!isOne()) {
            batch.transform(new double[] {x, 0, 0, 0, 0, y, 0, 0, 0, 0, z, 0}, 0, batch.size);
        }
    }
}
