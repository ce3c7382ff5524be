package org.leadline.tools.internal.calibrate;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leadline.adjust.internal.parameter.Priors;
import org.leadline.adjust.internal.quality.Quality;
import org.leadline.formats.internal.io.Outputs;
import org.leadline.formats.internal.io.TableWriter;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.AcousticFix;
import org.leadline.geometry.internal.Text;
import org.leadline.methods.internal.formation.FormationFit;
import org.leadline.tools.internal.input.NavigationFlags;
import org.leadline.tools.internal.report.Figures;
import org.leadline.tools.internal.report.Picture;
import org.leadline.tools.internal.report.Report;
import org.leadline.tools.internal.report.TrackPictures;

/** Writes an aligned formation's files, and says what was found and what could not be. */
record FormationReport(Report report, Files files, Fleet fleet, List<String> names, FormationFit fit) {
    static final String REJECTED = "rejected-fixes";

    // Multipath spoils up to a fifth of the fixes in shallow water, and of a handful any share.
    private static final double MANY_REJECTED = 0.3;
    private static final int FEWEST_TO_JUDGE = 10;

    /** A tenth of an unknown beacon's prior. */
    private static final double UNFOUND_METRES = 100;

    /** Where the fixes came from, and where the results go: a table for each vehicle, and one of the fixes that were not used. */
    record Files(@Nullable Path ranges, @Nullable Path usbl, List<Path> tables, Path rejected, Outputs outputs) {}

    static String span(Fleet.Log log) {
        Track track = log.navigation().track();
        return log.name() + " from " + Text.fixed(track.startTime(), 1) + " to " + Text.fixed(track.endTime(), 1)
                + " s";
    }

    void write(Priors priors) {
        Map<String, Object> vehicles = new LinkedHashMap<>();
        for (int v = 0; v < fleet.logs.size(); v++) {
            vehicles.put(names.get(v), writeVehicle(v));
        }
        report.figure("vehicles", vehicles);
        writeFixes();
        sayBeacons();
        addAcoustics();
        if (fleet.origin != null) {
            NavigationFlags.sayOrigin(report, fleet.origin, "For one frame, georeference every vehicle with");
        }
        new FormationDoubts(report, fleet, names, fit).say(priors);
        report.show(this::pictures);
    }

    private List<Picture> pictures() {
        Picture plan = TrackPictures.plan("The aligned tracks", true);
        Picture shifts = TrackPictures.overTime("Each vehicle's correction", "shift (m)");
        Picture sigmas = TrackPictures.overTime("Each position's sigma", "sigma (m)");
        double start = fleet.logs.stream()
                .mapToDouble(log -> log.navigation().track().startTime())
                .min()
                .orElseThrow();
        for (int v = 0; v < fleet.logs.size(); v++) {
            Fleet.Log log = fleet.logs.get(v);
            Track track = log.navigation().track();
            FormationFit.Placed placed = fit.vehicles().get(v);
            BiFunction<Double, Pose, Pose> aligned = (time, logged) ->
                    placed.pose().apply(time, log.worldFromLog().compose(logged));
            TrackPictures.add(plan, log.name(), track, true, aligned);
            TrackPictures.addOverTime(shifts, log.name(), track, start, i -> {
                Vector3 logged = log.worldFromLog().apply(track.pose(i).translation());
                Vector3 found = aligned.apply(track.time(i), track.pose(i)).translation();
                return found.minus(logged).minus(placed.origin()).norm();
            });
            IntToDoubleFunction sigma =
                    i -> placed.sigma().apply(track.time(i)).position().norm();
            TrackPictures.addOverTime(sigmas, log.name(), track, start, sigma);
        }
        Map<String, double[][]> residuals = new TreeMap<>();
        fit.residuals().stream()
                .filter(FormationFit.Residual::isUsed)
                .collect(Collectors.groupingBy(residual -> key(residual.fix().kind())))
                .forEach((kind, own) -> residuals.put(kind, new double[][] {
                    own.stream().mapToDouble(residual -> residual.fix().time()).toArray(),
                    own.stream().mapToDouble(FormationFit.Residual::metres).toArray()
                }));
        List<Picture> pictures = new ArrayList<>(List.of(plan, shifts, sigmas));
        pictures.addAll(TrackPictures.residuals("The residuals of the fixes in use", "residual (m)", residuals));
        return pictures;
    }

    private Map<String, Object> writeVehicle(int vehicle) {
        Fleet.Log log = fleet.logs.get(vehicle);
        FormationFit.Placed placed = fit.vehicles().get(vehicle);
        Path out = files.tables.get(vehicle);
        DoubleSummaryStatistics shifts = new DoubleSummaryStatistics();
        DoubleSummaryStatistics variances = new DoubleSummaryStatistics();
        BiFunction<Double, Pose, Pose> correction = (time, logged) -> {
            Pose inWorld = log.worldFromLog().compose(logged);
            Pose corrected = placed.pose().apply(time, inWorld);
            Vector3 shift = corrected.translation().minus(inWorld.translation());
            shifts.accept(Math.pow(shift.norm(), 2));
            Vector3 sigma = placed.sigma().apply(time).position();
            variances.accept(sigma.dot(sigma));
            return log.outputFromWorld().compose(corrected);
        };
        log.navigation().rows().writeCorrected(files.outputs.create(out), correction, placed.sigma());
        Map<String, Object> figures = new LinkedHashMap<>();
        figures.put("shift_rms_m", Text.round(Math.sqrt(shifts.getAverage()), 4));
        figures.put("shift_max_m", Text.round(Math.sqrt(shifts.getMax()), 4));
        figures.put("sigma_rms_m", Text.round(Math.sqrt(variances.getAverage()), 4));
        figures.put("sigma_max_m", Text.round(Math.sqrt(variances.getMax()), 4));
        Stream<FormationFit.Residual> used = fit.residuals().stream().filter(FormationFit.Residual::isUsed);
        figures.put(
                "fixes_used", used.filter(each -> each.fix().touches(vehicle)).count());
        report.say(log.name() + ": moved by " + Text.fixed(Math.sqrt(shifts.getAverage()), 2)
                + " m RMS; its position's sigma is " + Text.fixed(Math.sqrt(variances.getAverage()), 2)
                + " m, and at most " + Text.fixed(Math.sqrt(variances.getMax()), 2) + " m. Written to " + out);
        if (new FormationDoubts(report, fleet, names, fit).hasOwnOrigin(vehicle)) {
            figures.put("origin_shift_m", rounded(placed.origin()));
        }
        return figures;
    }

    private void writeFixes() {
        Path out = files.rejected;
        TableWriter table = new TableWriter(
                files.outputs.create(out), List.of("time", "from", "to", "kind", "line", "miss_m", "reason"));
        for (FormationFit.Residual residual : fit.residuals()) {
            AcousticFix fix = residual.fix();
            if (!residual.isUsed()) {
                double metres = residual.metres();
                table.exact(fix.time())
                        .text(fix.from() < 0 ? "" : names.get(fix.from()))
                        .text(names.get(fix.to()))
                        .text(key(fix.kind()))
                        .fixed(0, (double) fix.line())
                        .fixed(3, Double.isFinite(metres) ? metres : Double.NaN)
                        .text(
                                Double.isNaN(metres)
                                        ? "no navigation"
                                        : Double.isFinite(metres) ? "outlier" : "no distance")
                        .endRow();
            }
        }
        table.flush();
        Map<AcousticFix.Kind, List<FormationFit.Residual>> byKind = fit.residuals().stream()
                .collect(Collectors.groupingBy(residual -> residual.fix().kind(), TreeMap::new, Collectors.toList()));
        byKind.forEach(this::sayFixes);
        report.figure(
                "rejected",
                fit.residuals().stream().filter(residual -> !residual.isUsed()).count());
        if (fit.residuals().stream().anyMatch(residual -> !residual.isUsed())) {
            report.say("The fixes that were not used are listed in " + out);
        }
    }

    private void sayFixes(AcousticFix.Kind kind, List<FormationFit.Residual> residuals) {
        Path file = kind == AcousticFix.Kind.RANGE ? files.ranges : files.usbl;
        long used = residuals.stream().filter(FormationFit.Residual::isUsed).count();
        long uncovered = residuals.stream()
                .filter(residual -> Double.isNaN(residual.metres()))
                .count();
        Stream<FormationFit.Residual> inUse = residuals.stream().filter(FormationFit.Residual::isUsed);
        double rms = used == 0 ? 0 : Figures.rms(inUse.mapToDouble(FormationFit.Residual::metres));
        Map<String, Object> figures = new LinkedHashMap<>();
        figures.put("used", used);
        figures.put("rejected", residuals.size() - used - uncovered);
        figures.put("without_navigation", uncovered);
        figures.put("miss_rms_m", Text.round(rms, 4));
        report.figure(kind == AcousticFix.Kind.RANGE ? "ranges" : "usbl", figures);
        report.say(file + ": " + used + " of " + residuals.size() + " used, with residuals of " + Text.fixed(rms, 2)
                + " m RMS");
        if (uncovered > 0) {
            report.warn(file + ": " + uncovered + " of " + residuals.size()
                    + " fixes have no navigation at one end, and were not used.");
        }
        Map<String, List<FormationFit.Residual>> byLink = residuals.stream()
                .filter(residual -> Double.isFinite(residual.metres()))
                .collect(Collectors.groupingBy(residual -> linkOf(residual.fix()), TreeMap::new, Collectors.toList()));
        byLink.forEach((link, own) -> {
            long rejected = own.stream().filter(residual -> !residual.isUsed()).count();
            if (own.size() >= FEWEST_TO_JUDGE && rejected > MANY_REJECTED * own.size()) {
                report.distrust(file + ": " + rejected + " of the " + own.size() + " fixes" + link
                        + " were rejected, which is more than multipath explains. Check their names,"
                        + " clock, axes and units.");
            }
        });
        double raised = fit.raised().getOrDefault(kind, 1.0);
        if (raised > 1) {
            Consumer<String> say = raised > Quality.POOR_RESIDUALS ? report::distrust : report::warn;
            say.accept(file + ": the fixes scatter " + Text.fixed(raised, 1) + " times as much as their sigmas say, and"
                    + " were weighted so. Check their clock, axes and lever arms, and the navigation's sigmas.");
        }
    }

    private void sayBeacons() {
        Map<String, Object> beacons = new LinkedHashMap<>();
        for (FormationFit.Beacon beacon : fit.beacons()) {
            String name = names.get(fleet.logs.size() + beacons.size());
            Vector3 sigma = beacon.sigma();
            boolean found = Math.hypot(sigma.x(), sigma.y()) < UNFOUND_METRES;
            Map<String, Object> figures =
                    Map.of("place_m", rounded(beacon.place()), "sigma_m", rounded(beacon.sigma()));
            beacons.put(name, found ? new TreeMap<>(figures) : Map.of());
            if (found && beacon.isLevel()) {
                report.say("Beacon " + name + ": "
                        + Figures.fixed(2, beacon.place().x(), beacon.place().y())
                        + " m north and east (sigma " + Figures.fixed(2, sigma.x(), sigma.y())
                        + " m). It is about level with what ranges it, so its depth is undetermined");
            } else if (found) {
                report.say("Beacon " + name + ": " + metres(beacon.place()) + " north, east and down (sigma "
                        + metres(beacon.sigma()) + ")");
            } else {
                report.warn(
                        "the fixes do not determine where the beacon " + name + " is. Range it from several sides.");
            }
        }
        if (!beacons.isEmpty()) {
            report.figure("beacons", beacons);
        }
    }

    private void addAcoustics() {
        report.figure("sound_speed_scale", Text.round(fit.scale().value(), 6));
        report.figure("sigma_sound_speed_scale", Text.round(fit.scale().sigma(), 6));
        Map<String, Object> values = new LinkedHashMap<>();
        Map<String, Object> sigmas = new LinkedHashMap<>();
        fit.biases().forEach((end, bias) -> {
            values.put(names.get(end), Text.round(Math.toDegrees(bias.value()), 4));
            sigmas.put(names.get(end), Text.round(Math.toDegrees(bias.sigma()), 4));
        });
        report.figure("usbl_heading_deg", values);
        report.figure("sigma_usbl_heading_deg", sigmas);
    }

    private String linkOf(AcousticFix fix) {
        return (fix.from() < 0 ? "" : " from " + names.get(fix.from())) + " to " + names.get(fix.to());
    }

    private static String key(AcousticFix.Kind kind) {
        return kind == AcousticFix.Kind.RANGE ? "range" : "usbl";
    }

    private static Vector3 rounded(Vector3 vector) {
        return new Vector3(Text.round(vector.x(), 4), Text.round(vector.y(), 4), Text.round(vector.z(), 4));
    }

    static String metres(Vector3 vector) {
        return Figures.fixed(2, vector.toArray()) + " m";
    }
}
