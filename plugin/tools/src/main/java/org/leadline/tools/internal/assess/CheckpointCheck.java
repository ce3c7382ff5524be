package org.leadline.tools.internal.assess;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.cloud.CloudFrame;
import org.leadline.formats.internal.control.CheckpointTable;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Text;
import org.leadline.methods.internal.assess.CheckpointSearch;
import org.leadline.methods.internal.assess.CheckpointSearch.Residual;
import org.leadline.methods.internal.assess.CheckpointSearch.Way;
import org.leadline.methods.internal.assess.Cloud;
import org.leadline.methods.internal.assess.NoSphereException;
import org.leadline.methods.internal.assess.SphereAssessment;
import org.leadline.tools.internal.report.Figures;
import org.leadline.tools.internal.report.Picture;
import org.leadline.tools.internal.report.Report;

/** A cloud's errors at surveyed places. */
final class CheckpointCheck {

    private final Report report;
    private final Path table;
    private final GroundCloud cloud;
    private final CloudFrame frame;
    private final List<CheckpointTable.Entry> checkpoints;

    CheckpointCheck(Path table, GroundCloud cloud, Report report) {
        this.table = table;
        this.report = report;
        this.cloud = cloud;
        frame = cloud.frame();
        checkpoints = CheckpointTable.read(table, frame, report::warn).stream()
                .map(entry -> entry.moved(cloud.scale()::apply))
                .toList();
    }

    /** {@code radius} is that of the spheres, if they are such. */
    void measure(@Nullable Double radius, @Nullable ToleranceCheck check) {
        List<Optional<Residual>> residuals = find(radius);
        List<CheckpointTable.Entry> found = new ArrayList<>();
        List<String> lost = new ArrayList<>();
        for (int i = 0; i < residuals.size(); i++) {
            if (residuals.get(i).isPresent()) {
                found.add(checkpoints.get(i));
            } else {
                lost.add(checkpoints.get(i).name());
            }
        }
        if (found.isEmpty()) {
            throw new LeadlineException(cloud.name() + " covers none of the checkpoints in " + table
                    + ". Its X, Y, Z are " + frame.describe() + ": check that theirs are too.");
        }
        if (!lost.isEmpty()) {
            report.warn(Text.count(lost.size(), "checkpoint") + " not found in the cloud, and left out: "
                    + String.join(", ", lost) + ".");
        }
        report.figure("checkpoints_not_found", lost);
        report(found, residuals.stream().flatMap(Optional::stream).toList(), check);
    }

    private List<Optional<Residual>> find(@Nullable Double radius) {
        Cloud points = action -> cloud.forEach("finding the checkpoints", action);
        if (radius == null && checkpoints.stream().allMatch(entry -> entry.seen() == null)) {
            return CheckpointSearch.onSurfaces(
                    points,
                    checkpoints.stream().map(CheckpointTable.Entry::place).toList());
        }
        return checkpoints.stream()
                .map(entry -> (radius == null
                                ? Optional.ofNullable(entry.seen())
                                : centre(points, radius, Objects.requireNonNullElse(entry.seen(), entry.place())))
                        .map(seen -> new Residual(seen.minus(entry.place()), Way.TARGET)))
                .toList();
    }

    private static Optional<Vector3> centre(Cloud points, double radius, Vector3 near) {
        try {
            return Optional.of(
                    SphereAssessment.of(points, radius, near).fit().sphere().centre());
        } catch (NoSphereException e) {
            return Optional.empty();
        }
    }

    private void report(List<CheckpointTable.Entry> entries, List<Residual> residuals, @Nullable ToleranceCheck check) {
        double horizontal = rms(residuals, Way.LEVEL, error -> Math.hypot(error.x(), error.y()));
        double vertical = rms(residuals, Way.STEEP, Vector3::z);
        report.figure("rmse_horizontal_m", horizontal);
        report.figure("rmse_vertical_m", vertical);
        report.figure("rmse_3d_m", Math.hypot(horizontal, vertical));
        report.say(Text.count(residuals.size(), "checkpoint") + ": RMSE " + millimetres(horizontal) + " horizontal, "
                + millimetres(vertical) + " vertical, " + millimetres(Math.hypot(horizontal, vertical)) + " in 3D");
        if (residuals.stream().anyMatch(residual -> residual.way() != Way.TARGET)) {
            report.warn("a surface shows only the error across it: level ground no horizontal one, and a wall none"
                    + " along it. For all three axes use spheres, or give seen_x, seen_y and seen_z.");
        }
        List<Map<String, Object>> figures = new ArrayList<>();
        List<List<String>> rows =
                new ArrayList<>(List.of(List.of("Checkpoint", "X (mm)", "Y (mm)", "Z (mm)", "Measured as")));
        for (int i = 0; i < residuals.size(); i++) {
            Vector3 error = residuals.get(i).error();
            String way = residuals.get(i).way().name().toLowerCase(Locale.ROOT);
            figures.add(new TreeMap<>(
                    Map.of("name", entries.get(i).name(), "error_m", Figures.list(error.toArray()), "way", way)));
            boolean level = residuals.get(i).way() == Way.LEVEL;
            rows.add(List.of(
                    entries.get(i).name(),
                    level ? "unknown" : Text.fixed(1000 * error.x(), 1),
                    level ? "unknown" : Text.fixed(1000 * error.y(), 1),
                    residuals.get(i).way() == Way.STEEP ? "unknown" : Text.fixed(1000 * error.z(), 1),
                    way));
        }
        report.figure("checkpoints", figures);
        report.show(() -> List.of(Picture.table("The cloud less each checkpoint", rows)));
        if (check != null) {
            for (int i = 0; i < residuals.size(); i++) {
                Vector3 error = residuals.get(i).error();
                Way way = residuals.get(i).way();
                check.add(
                        way == Way.LEVEL ? Double.NaN : Math.hypot(error.x(), error.y()),
                        way == Way.STEEP ? Double.NaN : error.z(),
                        entries.get(i).place().z());
            }
            check.say("checkpoint");
        }
    }

    /** Over those that can show it; NaN if none can. */
    private static double rms(List<Residual> residuals, Way blind, ToDoubleFunction<Vector3> part) {
        return Figures.rms(residuals.stream()
                .filter(found -> found.way() != blind)
                .mapToDouble(found -> part.applyAsDouble(found.error())));
    }

    private static String millimetres(double metres) {
        return Double.isNaN(metres) ? "unknown" : SurfaceFigures.millimetres(metres);
    }
}
