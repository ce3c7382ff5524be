package org.leadline.tools.internal.assess;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.leadline.geometry.internal.Text;
import org.leadline.methods.internal.assess.CloudSample;
import org.leadline.methods.internal.assess.OverlapAssessment;
import org.leadline.methods.internal.assess.PlaneAssessment;
import org.leadline.methods.internal.passes.PassDistance;
import org.leadline.methods.internal.planes.Plane;
import org.leadline.methods.internal.planes.Segmentation;
import org.leadline.tools.internal.report.Figures;
import org.leadline.tools.internal.report.Report;

/** What assess says of a cloud's planes, or of the gaps between its passes. */
final class SurfaceFigures {
    private static final int PLANES_SHOWN = 12;
    private static final double SLAB = 0.1;

    private SurfaceFigures() {}

    static void add(Report report, PlaneAssessment assessment) {
        Segmentation found = assessment.segmentation();
        List<Plane> planes = found.planes();
        report.figure("thickness_m", found.thickness());
        report.say("planes: " + planes.size() + " found, " + millimetres(found.thickness()) + " thick (RMS)");
        addCounts(report, assessment.sample(), found.points(), "on a plane");
        List<Map<String, Object>> rows = new ArrayList<>();
        for (Plane plane : planes) {
            Map<String, Object> row = new LinkedHashMap<>();
            row.put("plane", rows.size());
            row.put("thickness_m", plane.thickness());
            row.put("points", plane.points());
            row.put("centre_m", Figures.list(plane.fit().centroid().toArray()));
            row.put("normal", Figures.list(plane.fit().normal().toArray()));
            if (rows.size() < PLANES_SHOWN) {
                report.say("plane " + rows.size() + ": " + millimetres(plane.thickness()) + ", "
                        + Text.count(plane.points(), "point") + " about "
                        + Figures.fixed(2, plane.fit().centroid().toArray())
                        + ", normal " + Figures.fixed(3, plane.fit().normal().toArray()));
            }
            rows.add(row);
        }
        report.figure("planes", rows);
        if (planes.size() > PLANES_SHOWN) {
            report.say("and " + Text.count(planes.size() - PLANES_SHOWN, "smaller plane") + ", which --json lists");
        }
        long slabs = planes.stream()
                .filter(plane -> plane.thickness() > SLAB * plane.breadth())
                .count();
        if (slabs > 0) {
            report.warn(Text.count(slabs, "plane") + " over a tenth as thick as wide: a smear, or a slice of something"
                    + " that is not flat. Look at the copy that --out writes.");
        }
        if (2L * found.points() < assessment.sample().size()) {
            report.warn("most points are on no plane. If they belong to flat surfaces, those are bent or smeared, and"
                    + " the thickness flatters the cloud.");
        }
    }

    static void add(Report report, OverlapAssessment assessment) {
        PassDistance gaps = assessment.gaps();
        double median = gaps.quantile(0.5);
        double most = gaps.quantile(0.95);
        report.figure("median_m", median);
        report.figure("percentile_95_m", most);
        report.figure("search_radius_m", gaps.radius());
        report.figure("time_separation_s", gaps.separation());
        report.say("overlap: median distance between passes " + millimetres(median) + ", 95 % within "
                + millimetres(most));
        String where = "within " + Text.fixed(gaps.radius(), 2) + " m of a surface seen at least "
                + Text.fixed(gaps.separation(), 1) + " s earlier or later";
        addCounts(report, assessment.sample(), gaps.overlapping(), where);
        if (assessment.sample().isThinned()) {
            report.say("thinning adds to the distances at edges and on rough ground; a larger --sample lessens that");
        }
        if (most > gaps.radius() / 2) {
            report.warn("the distances come near the search radius. Larger ones are not counted, so the figures may"
                    + " flatter the cloud.");
        }
    }

    private static void addCounts(Report report, CloudSample sample, long measured, String where) {
        double share = (double) measured / sample.size();
        report.figure("points", measured);
        report.figure("share", share);
        report.figure("sampled", sample.isThinned());
        report.figure("cloud_points", sample.total());
        report.say(Text.fixed(100 * share, 1) + " % of " + Text.count(sample.size(), "point")
                + (sample.isThinned() ? " (a random sample of the " + Text.count(sample.total(), "point") + ")" : "")
                + " are " + where);
    }

    static String millimetres(double metres) {
        return Figures.millimetres(metres, 2);
    }
}
