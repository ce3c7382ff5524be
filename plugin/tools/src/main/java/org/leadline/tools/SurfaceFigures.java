package org.leadline.tools;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Text;
import org.leadline.methods.internal.assess.CloudSample;
import org.leadline.methods.internal.assess.OverlapAssessment;
import org.leadline.methods.internal.assess.PlaneAssessment;
import org.leadline.methods.internal.passes.PassDistance;
import org.leadline.methods.internal.planes.Plane;
import org.leadline.methods.internal.planes.Segmentation;

/** What assess says of a cloud's planes, or of the gaps between its passes. */
final class SurfaceFigures {
    private static final int PLANES_SHOWN = 12;
    private static final double SLAB = 0.1;

    private SurfaceFigures() {}

    static void add(Run run, PlaneAssessment assessment) {
        Segmentation found = assessment.segmentation();
        List<Plane> planes = found.planes();
        run.figure("thickness_m", found.thickness());
        run.say("planes: " + planes.size() + " found, " + millimetres(found.thickness()) + " thick (RMS)");
        addCounts(run, assessment.sample(), found.points(), "on a plane");
        List<Map<String, Object>> rows = new ArrayList<>();
        for (Plane plane : planes) {
            Map<String, Object> row = new LinkedHashMap<>();
            row.put("plane", rows.size());
            row.put("thickness_m", plane.thickness());
            row.put("points", plane.points());
            row.put("centre_m", numbers(plane.fit().centroid()));
            row.put("normal", numbers(plane.fit().normal()));
            if (rows.size() < PLANES_SHOWN) {
                run.say("plane " + rows.size() + ": " + millimetres(plane.thickness()) + ", "
                        + Text.count(plane.points(), "point") + " about "
                        + fixed(plane.fit().centroid(), 2)
                        + ", normal " + fixed(plane.fit().normal(), 3));
            }
            rows.add(row);
        }
        run.figure("planes", rows);
        if (planes.size() > PLANES_SHOWN) {
            run.say("and " + Text.count(planes.size() - PLANES_SHOWN, "smaller plane") + ", which --json lists");
        }
        long slabs = planes.stream()
                .filter(plane -> plane.thickness() > SLAB * plane.breadth())
                .count();
        if (slabs > 0) {
            run.warn(
                    Text.count(slabs, "plane") + " over a tenth as thick as wide: a smear, or a slice of something that"
                            + " is not flat. Look at the copy that --out writes.");
        }
        if (2L * found.points() < assessment.sample().size()) {
            run.warn("most points are on no plane. If they belong to flat surfaces, those are bent or smeared, and the"
                    + " thickness flatters the cloud.");
        }
    }

    static void add(Run run, OverlapAssessment assessment) {
        PassDistance gaps = assessment.gaps();
        double median = gaps.quantile(0.5);
        double most = gaps.quantile(0.95);
        run.figure("median_m", median);
        run.figure("percentile_95_m", most);
        run.figure("search_radius_m", gaps.radius());
        run.figure("time_separation_s", gaps.separation());
        run.say("overlap: median distance between passes " + millimetres(median) + ", 95 % within "
                + millimetres(most));
        addCounts(
                run,
                assessment.sample(),
                gaps.overlapping(),
                "within " + Text.fixed(gaps.radius(), 2) + " m of a surface seen at least "
                        + Text.fixed(gaps.separation(), 1) + " s earlier or later");
        if (assessment.sample().isThinned()) {
            run.say("thinning adds to the distances at edges and on rough ground; a larger --sample lessens that");
        }
        if (most > gaps.radius() / 2) {
            run.warn(
                    "the distances come near the search radius. Larger ones are not counted, so the figures may flatter"
                            + " the cloud.");
        }
    }

    private static void addCounts(Run run, CloudSample sample, long measured, String where) {
        double share = (double) measured / sample.size();
        run.figure("points", measured);
        run.figure("share", share);
        run.figure("sampled", sample.isThinned());
        run.figure("cloud_points", sample.total());
        run.say(Text.fixed(100 * share, 1) + " % of " + Text.count(sample.size(), "point")
                + (sample.isThinned() ? " (a random sample of the " + Text.count(sample.total(), "point") + ")" : "")
                + " are " + where);
    }

    static String millimetres(double metres) {
        return Text.fixed(1000 * metres, 2) + " mm";
    }

    static List<Double> numbers(Vector3 vector) {
        return Arrays.stream(vector.toArray()).boxed().toList();
    }

    static String fixed(Vector3 vector, int decimals) {
        return Text.fixed(vector.x(), decimals) + ", " + Text.fixed(vector.y(), decimals) + ", "
                + Text.fixed(vector.z(), decimals);
    }
}
