package org.leadline.tools.internal.report;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.leadline.adjust.internal.passes.Revisits;
import org.leadline.adjust.internal.passes.Samples;
import org.leadline.adjust.internal.passes.WorldPoints;
import org.leadline.formats.internal.cloud.CloudFrame;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Extent;
import org.leadline.geometry.internal.KdTree;
import org.leadline.geometry.internal.PlaneFit;
import org.leadline.geometry.internal.Text;
import org.leadline.geometry.internal.numeric.Quantiles;
import org.leadline.methods.internal.passes.PassDistance;

/** A cloud, or the same points placed in several ways, in plan, in section and in three dimensions. */
public final class CloudPictures {
    private static final int DRAWN = 15_000;
    private static final int SITES = 60;
    private static final int SITE_POINTS = 60;
    private static final int SECTION_POINTS = 2_000;
    private static final double SLAB = 0.12;
    private static final double NEAR_THE_BEST = 0.7;
    private static final double MILLIMETRES = 1000;

    private final Map<String, WorldPoints> layers;
    private final CloudFrame.Axes axes;
    private final WorldPoints last;
    /** Those of the points that every layer has. */
    private final int[] placed;

    /** The layers have the same points in the same order; the last is the result. */
    public CloudPictures(Map<String, WorldPoints> layers, CloudFrame.Axes axes) {
        this.layers = layers;
        this.axes = axes;
        last = List.copyOf(layers.values()).get(layers.size() - 1);
        placed = IntStream.range(0, last.size())
                .filter(i -> layers.values().stream().allMatch(layer -> layer.isPlaced(i)))
                .toArray();
    }

    /** The plan, a section and the view that turns. */
    public List<Picture> views() {
        if (placed.length == 0) {
            return List.of();
        }
        Picture plan = plan("Plan").colouredBy(label(2));
        Picture turning = Picture.cloud("In three dimensions").colouredBy(label(2));
        int[] drawn = drawn();
        layers.forEach((name, all) -> {
            WorldPoints layer = all.select(drawn);
            plan.add(name, across(layer), ahead(layer)).with("colour", layer.z());
            double[] up = Arrays.stream(layer.z()).map(z -> isNed() ? -z : z).toArray();
            turning.add(name, across(layer), ahead(layer)).with("z", up).with("colour", layer.z());
        });
        return placed.length < SECTION_POINTS || axes == CloudFrame.Axes.GEOGRAPHIC
                ? List.of(plan, turning)
                : List.of(plan, section(), turning);
    }

    /** The distance between passes as a map, as a histogram and over time; nothing where no place is seen twice. */
    public List<Picture> gaps() {
        int[] drawn = drawn();
        Revisits revisits = Revisits.of(last);
        Map<String, double[]> gaps = new LinkedHashMap<>();
        layers.forEach((name, layer) ->
                gaps.put(name, PassDistance.of(layer, revisits, drawn).distances()));
        return revisits.exist() ? measured("Distance between passes", drawn, gaps) : List.of();
    }

    /** The same pictures of a distance that one layer's points have, in metres. */
    public List<Picture> measured(String title, IntToDoubleFunction metres) {
        int[] drawn = drawn();
        double[] values = Arrays.stream(drawn).mapToDouble(metres).toArray();
        return measured(title, drawn, Map.of(List.copyOf(layers.keySet()).get(0), values));
    }

    private List<Picture> measured(String title, int[] drawn, Map<String, double[]> metres) {
        Map<String, double[]> sets = new LinkedHashMap<>();
        metres.forEach((name, values) -> sets.put(
                name, Arrays.stream(values).map(value -> MILLIMETRES * value).toArray()));
        Picture map = plan(title + ", in plan").colouredBy("distance (mm)");
        Picture overTime = Picture.lines(title + ": the median over time", "time since the start (s)", "distance (mm)");
        double[] times = sinceStart(last.select(drawn).time());
        sets.forEach((name, values) -> {
            WorldPoints layer = Objects.requireNonNull(layers.get(name)).select(drawn);
            map.add(name, across(layer), ahead(layer)).with("colour", values);
            TrackPictures.addMedians(
                    overTime, name, times, Arrays.stream(values).map(Math::abs).toArray());
        });
        Picture histogram = Picture.histogram(title, "distance (mm)", sets);
        return Arrays.stream(times).anyMatch(time -> time > 0)
                ? List.of(map, histogram, overTime)
                : List.of(map, histogram);
    }

    /**
     * A thin upright slice. It is cut where the layers differ most, or where one layer was seen over the longest time.
     */
    private Picture section() {
        WorldPoints result = last.select(placed);
        KdTree tree = result.tree();
        WorldPoints first = layers.values().iterator().next().select(placed);
        int[] sites = Samples.draw(placed.length, SITES);
        double[] interests = Arrays.stream(sites)
                .mapToDouble(i -> interest(first, result, near(tree, result, i, SITE_POINTS)))
                .toArray();
        // The first that comes near the best, so that steps which place one scan in several ways mostly cut it alike.
        double enough = NEAR_THE_BEST * Arrays.stream(interests).max().orElse(0);
        IntStream telling = IntStream.range(0, sites.length).filter(i -> interests[i] >= enough);
        int site = telling.map(i -> sites[i]).findFirst().orElse(0);
        double radius =
                Math.sqrt(result.squaredDistance(site, near(tree, result, site, SECTION_POINTS)[SECTION_POINTS - 1]));
        Vector3 centre = at(result, site);
        Vector3 normal = PlaneFit.of(places(result, near(tree, result, site, SECTION_POINTS / 4)))
                .normal();
        // Down the slope, so that the slice's own width does not thicken the surface.
        Rotation intoSlice = Rotation.ofRollPitchYaw(0, 0, -Math.atan(normal.y() / (normal.x() + Double.MIN_NORMAL)));
        Picture section = Picture.scatter(
                        "An upright section, with its axes stretched to fit",
                        "along it (m)",
                        isNed() ? "down from its middle (m)" : "z from its middle (m)")
                .down(isNed());
        boolean timed = Arrays.stream(result.time()).anyMatch(time -> time != result.time()[0]);
        if (timed) {
            section.colouredBy("time since the start (s)");
        }
        String where =
                "at " + Text.fixed(centre.x(), 2) + ", " + Text.fixed(centre.y(), 2) + ", " + Text.fixed(centre.z(), 2);
        double start = Quantiles.lower(Arrays.stream(result.time()), 0);
        layers.forEach((name, layer) -> {
            IntFunction<Vector3> offset = i -> intoSlice.apply(at(layer, i).minus(centre));
            int[] inside = Arrays.stream(placed)
                    .filter(i -> offset.apply(i).norm() < radius
                            && Math.abs(offset.apply(i).y()) < SLAB * radius)
                    .toArray();
            var drawn = section.add(
                    (name + " " + where).strip(),
                    Arrays.stream(inside).mapToDouble(i -> offset.apply(i).x()).toArray(),
                    Arrays.stream(inside).mapToDouble(i -> offset.apply(i).z()).toArray());
            if (timed) {
                DoubleStream times = Arrays.stream(inside).mapToDouble(i -> layer.time()[i] - start);
                drawn.with("colour", times.toArray());
            }
        });
        return section;
    }

    private double interest(WorldPoints first, WorldPoints result, int[] near) {
        double[] times = Extent.range(result.select(near).time(), near.length);
        return layers.size() == 1
                ? times[1] - times[0]
                : thickness(first, near) / Math.max(1e-6, thickness(result, near));
    }

    private static double thickness(WorldPoints cloud, int[] points) {
        List<Vector3> places = places(cloud, points);
        PlaneFit plane = PlaneFit.of(places);
        return Quantiles.lower(places.stream().mapToDouble(place -> Math.abs(plane.distance(place))), 0.7);
    }

    private static int[] near(KdTree tree, WorldPoints cloud, int point, int count) {
        int[] found = new int[count];
        tree.nearest(cloud.x()[point], cloud.y()[point], cloud.z()[point], count, Double.MAX_VALUE, i -> true, found);
        return found;
    }

    private static List<Vector3> places(WorldPoints cloud, int[] points) {
        return Arrays.stream(points).mapToObj(i -> at(cloud, i)).toList();
    }

    private static Vector3 at(WorldPoints cloud, int i) {
        return new Vector3(cloud.x()[i], cloud.y()[i], cloud.z()[i]);
    }

    private int[] drawn() {
        return Arrays.stream(Samples.draw(placed.length, DRAWN))
                .map(i -> placed[i])
                .toArray();
    }

    private static double[] sinceStart(double[] times) {
        double start = Arrays.stream(times).min().orElse(0);
        return Arrays.stream(times).map(time -> time - start).toArray();
    }

    private Picture plan(String title) {
        return Picture.scatter(title, label(isNed() ? 1 : 0), label(isNed() ? 0 : 1))
                .equal();
    }

    private double[] across(WorldPoints layer) {
        return isNed() ? layer.y() : layer.x();
    }

    private double[] ahead(WorldPoints layer) {
        return isNed() ? layer.x() : layer.y();
    }

    private boolean isNed() {
        return axes == CloudFrame.Axes.NED;
    }

    private String label(int axis) {
        return switch (axes) {
            case NED -> List.of("north (m)", "east (m)", "down (m)").get(axis);
            case ENU -> List.of("east (m)", "north (m)", "up (m)").get(axis);
            case UNSPECIFIED -> List.of("x", "y", "z").get(axis);
            case GEOGRAPHIC -> List.of("longitude", "latitude", "height").get(axis);
            default -> List.of("easting", "northing", "height").get(axis);
        };
    }
}
