package org.leadline.tools.internal.calibrate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.leadline.formats.internal.MountFile;
import org.leadline.formats.internal.nav.Navigation;
import org.leadline.geometry.Geodetic;
import org.leadline.geometry.Mount;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Track;
import org.leadline.geometry.internal.Text;
import org.leadline.methods.internal.calibrate.PoseCalibration;
import org.leadline.methods.internal.calibrate.PoseOptions;
import org.leadline.tools.internal.report.Figures;
import org.leadline.tools.internal.report.Picture;
import org.leadline.tools.internal.report.Report;
import org.leadline.tools.internal.report.TrackPictures;

/** What a calibration from poses reports beyond its mount, as figures and in words. */
record PoseReport(PoseCalibration result, PoseOptions options, CameraInput camera) {
    private static final int DECIMALS = 6;
    private static final int LINES_SHOWN = 8;

    /** How far the camera by the navigation is from the camera by the board. */
    List<Picture> pictures(Track navigation) {
        Mount mount = result.estimate().mount();
        Track poses = camera.track;
        int[] covered = IntStream.range(0, poses.size())
                .filter(i -> navigation.covers(poses.time(i) + mount.timeOffset()))
                .toArray();
        BitSet rejected = new BitSet();
        result.rejected().forEach(outlier -> rejected.set(outlier.index()));
        int[] used = Arrays.stream(covered).filter(i -> !rejected.get(i)).toArray();
        double[] times = Arrays.stream(used)
                .mapToDouble(i -> poses.time(i) + mount.timeOffset())
                .toArray();
        List<Pose> residuals = new ArrayList<>();
        for (int k = 0; k < used.length; k++) {
            Pose byNavigation = navigation.at(times[k]).compose(mount.bodyFromSensor());
            residuals.add(byNavigation.inverse().compose(byBoard(poses.pose(used[k]))));
        }
        double[] shifts = residuals.stream()
                .mapToDouble(residual -> 1000 * residual.translation().norm())
                .toArray();
        double[] turns = residuals.stream()
                .mapToDouble(
                        residual -> Math.toDegrees(residual.rotation().log().norm()))
                .toArray();
        List<Picture> pictures = new ArrayList<>(TrackPictures.residuals(
                "The camera's residual in position (drift included)",
                "residual (mm)",
                Map.of("", new double[][] {times, shifts})));
        pictures.addAll(TrackPictures.residuals(
                "Its residual in attitude", "residual (deg)", Map.of("", new double[][] {times, turns})));
        return pictures;
    }

    private Pose byBoard(Pose seen) {
        return result.worldFromBoard()
                .compose(new Pose(seen.rotation(), seen.translation().times(result.scale())));
    }

    Map<String, Object> figures(Navigation navigation) {
        Map<String, Object> figures = new LinkedHashMap<>();
        figures.put("poses_used", result.used());
        figures.put("poses_rejected", result.outliers());
        figures.put("poses_uncovered", result.uncovered());
        figures.put("rms_position_m", metres(result.rmsPosition()));
        figures.put("rms_rotation_deg", degrees(result.rmsRotation()));
        figures.put("held_out_rms_position_m", metres(result.heldOut().position()));
        figures.put("held_out_rms_rotation_deg", degrees(result.heldOut().rotation()));
        figures.put("time_offset_at_bound", result.offsetAtBound());
        figures.put("model", options.model.name().toLowerCase(Locale.ROOT));
        figures.put("drift_source", driftSource());
        figures.put(
                "drift_m_per_sqrt_s",
                Figures.rounded(DECIMALS, result.drift().position().toArray()));
        DoubleStream turns = Arrays.stream(result.drift().rotation().toArray());
        figures.put("drift_deg_per_sqrt_s", turns.mapToObj(PoseReport::degrees).toList());
        if (options.unknownScale) {
            figures.put("scale", result.scale());
            figures.put("sigma_scale", result.sigmaScale());
        }
        figures.put("world_from_board", board(navigation));
        figures.put("rejected", result.rejected().stream().map(this::outlier).toList());
        return figures;
    }

    /** The board's pose in the navigation's world, and where that world is on the Earth if that is known. */
    Map<String, Object> board(Navigation navigation) {
        Map<String, Object> json = MountFile.toJson(new Mount(result.worldFromBoard(), 0));
        json.remove("time_offset_s");
        Geodetic origin = navigation.origin();
        if (origin != null) {
            json.put("origin", List.of(origin.latitude(), origin.longitude(), origin.height()));
        }
        return json;
    }

    void addTo(Report report) {
        if (options.unknownScale) {
            String scale =
                    String.format(Locale.ROOT, "%.6g m per unit (sigma %.2g)", result.scale(), result.sigmaScale());
            report.say("  scale                 " + scale);
        }
        report.say(Text.count(result.used(), "camera pose") + " used, " + result.outliers() + " set aside as wrong, "
                + result.uncovered()
                + (options.untimed ? " with no partner; paired without times" : " outside the navigation"));
        if (result.outliers() > 0) {
            Stream<String> lines = result.rejected().stream()
                    .map(wrong -> String.valueOf(camera.identify(wrong.index()).get("line")));
            report.say("Set aside, by line: " + lines.limit(LINES_SHOWN).collect(Collectors.joining(", "))
                    + (result.outliers() > LINES_SHOWN ? ", ... (the mount file lists all)" : ""));
        }
        if (!driftSource().equals("none")) {
            PoseCalibration.Drift drift = result.drift();
            report.say("Drift: "
                    + residuals(drift.position().norm(), drift.rotation().norm()) + " per root second, "
                    + (drift.estimated() ? "estimated from the data" : "from the sigma columns"));
        }
        report.say("Residuals: " + residuals(result.rmsPosition(), result.rmsRotation())
                + " RMS, including the navigation's drift");
        report.say("Held-out poses: "
                + residuals(result.heldOut().position(), result.heldOut().rotation()) + " RMS");
    }

    private String driftSource() {
        PoseCalibration.Drift drift = result.drift();
        return drift.estimated()
                ? "data"
                : drift.position().norm() + drift.rotation().norm() > 0 ? "sigmas" : "none";
    }

    private Map<String, Object> outlier(PoseCalibration.Outlier outlier) {
        Map<String, Object> json = camera.identify(outlier.index());
        json.put("miss_m", metres(outlier.position()));
        json.put("miss_deg", degrees(outlier.rotation()));
        return json;
    }

    private static String residuals(double position, double rotation) {
        return Text.fixed(1000 * position, 1) + " mm and " + Text.fixed(Math.toDegrees(rotation), 3) + " deg";
    }

    private static double metres(double value) {
        return Text.round(value, DECIMALS);
    }

    private static double degrees(double radians) {
        return Text.round(Math.toDegrees(radians), DECIMALS);
    }
}
