package org.leadline.tools.internal.optical;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.Formats;
import org.leadline.formats.internal.cloud.Attribute;
import org.leadline.formats.internal.cloud.AttributeNames;
import org.leadline.formats.internal.cloud.CloudFrame;
import org.leadline.formats.internal.cloud.CloudHeader;
import org.leadline.formats.internal.cloud.RecordLayout;
import org.leadline.formats.internal.cloud.ValueType;
import org.leadline.formats.internal.cloud.WriteOptions;
import org.leadline.formats.internal.colmap.ColmapWriter;
import org.leadline.formats.internal.io.OutputFile;
import org.leadline.formats.internal.io.Outputs;
import org.leadline.formats.internal.io.TableWriter;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Text;
import org.leadline.geometry.internal.camera.SparseModel;
import org.leadline.geometry.internal.numeric.Quantiles;
import org.leadline.methods.internal.register.Registration;
import org.leadline.tools.internal.output.GeneratedCloud;
import org.leadline.tools.internal.output.OutputFrame;
import org.leadline.tools.internal.report.Figures;
import org.leadline.tools.internal.report.Picture;
import org.leadline.tools.internal.report.Previews;
import org.leadline.tools.internal.report.Report;
import org.leadline.tools.internal.report.TrackPictures;

/** Writes a georeferenced model with its cloud and its camera track, and says how it fits. */
record PlacedModel(
        Report report, Path source, SparseModel given, List<ModelStations.Timed> stations, Registration result) {
    private static final double OUTLIER_SIGMAS = 4;
    private static final double SUSPECT_SIGMAS = 2;
    private static final double MOST_LOST = 0.1;
    // A UTM zone's scale adds about a tenth of this.
    private static final double MOST_ADDED_PIXELS = 1;
    private static final int EIGHT_TO_SIXTEEN_BITS = 257;
    private static final ModelStations.Moment UNTIMED = new ModelStations.Moment(Integer.MAX_VALUE, Double.NaN);

    /** Of cameras.csv. */
    private record Row(int vehicle, double time, int view, double metres, double radians) {}

    static List<Path> files(Path folder) {
        return Stream.concat(
                        ColmapWriter.files(folder).stream(),
                        Stream.of(folder.resolve("points.las"), folder.resolve("cameras.csv")))
                .toList();
    }

    /** Returns its figures. */
    Map<String, Object> write(
            Outputs outputs, Path out, OutputFrame frame, Function<String, ModelStations.@Nullable Moment> moments) {
        SparseModel model = result.model().moved(frame::apply, frame::apply);
        double written = model.meanResidual();
        if (written > result.model().meanResidual() + MOST_ADDED_PIXELS) {
            throw new LeadlineException("in " + frame.frame().describe()
                    + " a step along the map is not as long as one upwards, so the cameras of " + source
                    + " would be " + Text.fixed(written, 1)
                    + " px off their points. Give a --crs in metres that is true to scale at the site, such as"
                    + " its UTM zone, and move points.las to any other with export --crs.");
        }
        files(out).forEach(outputs::supersede);
        if (!model.lenses().isEmpty()) {
            ColmapWriter.write(outputs, out, model);
            ColmapWriter.warning(model).ifPresent(report::warn);
        }
        if (!model.landmarks().isEmpty()) {
            writeCloud(outputs, out.resolve("points.las"), model.landmarks(), frame.frame());
        }
        writeCameras(outputs.create(out.resolve("cameras.csv")), model, frame.frame(), moments);
        Map<String, Object> figures = new LinkedHashMap<>();
        figures.put("folder", out.toString());
        figures.put("scale", result.scale());
        figures.put("images", model.views().size());
        figures.put("images_with_navigation", stations.size());
        figures.put("points", model.landmarks().size());
        figures.put(
                "points_dropped", given.landmarks().size() - model.landmarks().size());
        figures.put("similarity_rms_m", Text.round(result.similarityResidual(), 5));
        figures.put(
                "position_rms_m", Text.round(rms(residual -> residual.metres().norm()), 5));
        figures.put("rotation_rms_deg", Text.round(Math.toDegrees(rms(Registration.Residual::radians)), 4));
        figures.put("reprojection_before_px", Text.round(given.meanResidual(), 3));
        figures.put("reprojection_after_px", Text.round(written, 3));
        say(out, figures);
        warn();
        Previews.show(report, model, frame.frame().axes());
        report.show(this::pictures);
        return figures;
    }

    private List<Picture> pictures() {
        List<Vector3> logged =
                stations.stream().map(timed -> timed.station().position()).toList();
        List<Vector3> placed = IntStream.range(0, logged.size())
                .mapToObj(i -> logged.get(i).plus(result.residuals().get(i).metres()))
                .toList();
        Picture plan = TrackPictures.plan("The track at each image", true);
        plan.add("navigation", logged, Vector3::y, Vector3::x).style("dots");
        plan.add("model", placed, Vector3::y, Vector3::x);
        double[][] residuals = {
            stations.stream().mapToDouble(ModelStations.Timed::time).toArray(),
            result.residuals().stream()
                    .mapToDouble(residual -> residual.metres().norm())
                    .toArray()
        };
        List<Picture> pictures = new ArrayList<>(List.of(plan));
        String title = "The cameras' residuals against the navigation";
        pictures.addAll(TrackPictures.residuals(title, "residual (m)", Map.of("", residuals)));
        return pictures;
    }

    private void say(Path out, Map<String, Object> figures) {
        double degrees = Math.toDegrees(rms(Registration.Residual::radians));
        report.say(source + ": " + Text.count(given.views().size(), "image") + " placed at a scale of "
                + Text.trimmed(result.scale(), 6) + " m a unit, and written to " + out);
        report.say("  from the navigation: " + Text.fixed(result.similarityResidual(), 3)
                + " m RMS after the similarity, then "
                + Text.fixed(rms(residual -> residual.metres().norm()), 3) + " m"
                + (Double.isNaN(degrees) ? "" : " and " + Text.fixed(degrees, 2) + " deg"));
        if (!given.landmarks().isEmpty()) {
            report.say("  " + figures.get("points") + " of "
                    + Text.count(given.landmarks().size(), "point") + " kept; mean reprojection error "
                    + figures.get("reprojection_before_px") + " px before, " + figures.get("reprojection_after_px")
                    + " px after");
        }
    }

    private void warn() {
        if (stations.size() < given.views().size()) {
            report.warn(source + ": " + Text.count(given.views().size() - stations.size(), "image")
                    + " without a time or navigation, placed by the others alone.");
        }
        long outliers = result.residuals().stream()
                .filter(residual -> residual.sigmas() > OUTLIER_SIGMAS)
                .count();
        if (outliers > 0) {
            report.warn(source + ": " + Text.count(outliers, "image")
                    + " far from the navigation, which counted for little there. cameras.csv has each one's residual.");
        }
        if (Quantiles.lower(result.residuals().stream().mapToDouble(Registration.Residual::sigmas), 0.5)
                > SUSPECT_SIGMAS) {
            report.warn(source + ": the cameras are off the navigation by more than twice its sigmas. Check the mount"
                    + " and its time offset.");
        }
        if (result.isRollAssumed()) {
            report.warn(source + ": the track is too straight to show the roll about it, so the images' rows were taken"
                    + " as level. It takes both attitudes in the navigation and a --mount to measure it.");
        }
        if (result.model().landmarks().size()
                < (1 - MOST_LOST) * given.landmarks().size()) {
            report.warn(source + ": over a tenth of the points no longer triangulate, and were dropped. Check the lens"
                    + " and the navigation's sigmas.");
        }
    }

    private double rms(ToDoubleFunction<Registration.Residual> size) {
        return Figures.rms(result.residuals().stream().mapToDouble(size).filter(Double::isFinite));
    }

    private void writeCloud(Outputs outputs, Path path, List<SparseModel.Landmark> landmarks, CloudFrame frame) {
        List<Attribute> colours = IntStream.range(0, 3)
                .mapToObj(c -> new Attribute(AttributeNames.COLOURS.get(c), ValueType.U16, 2 * c))
                .toList();
        RecordLayout layout = new RecordLayout(6, colours);
        WriteOptions options = new WriteOptions(frame, false, stepFor(landmarks), Set.of());
        GeneratedCloud cloud = new GeneratedCloud(
                layout, Formats.createCloud(outputs, path, List.of(CloudHeader.generated(layout)), options));
        for (SparseModel.Landmark landmark : landmarks) {
            double[] colour = new double[3];
            Arrays.setAll(colour, c -> EIGHT_TO_SIXTEEN_BITS * ((landmark.colour() >> (16 - 8 * c)) & 0xff));
            cloud.add(landmark.place(), colour);
        }
        cloud.finish().forEach(report::warn);
    }

    /** Points near the horizon can lie too far off for the usual step. */
    private static double stepFor(List<SparseModel.Landmark> landmarks) {
        double farthest = landmarks.stream()
                .mapToDouble(landmark ->
                        landmark.place().minus(landmarks.get(0).place()).norm())
                .max()
                .orElse(0);
        return Math.max(
                WriteOptions.DEFAULT_STEP, Math.pow(10, Math.ceil(Math.log10(4 * farthest / Integer.MAX_VALUE))));
    }

    private void writeCameras(
            OutputFile file,
            SparseModel model,
            CloudFrame frame,
            Function<String, ModelStations.@Nullable Moment> moments) {
        List<String> axes =
                frame.axes() == CloudFrame.Axes.NED ? List.of("north", "east", "down") : List.of("x", "y", "z");
        List<String> columns = new ArrayList<>(List.of("time", "qx", "qy", "qz", "qw", "miss_m", "miss_deg", "image"));
        columns.addAll(1, axes);
        TableWriter table = new TableWriter(file, columns);
        List<Row> rows = new ArrayList<>();
        BitSet navigated = new BitSet();
        for (int i = 0; i < stations.size(); i++) {
            ModelStations.Timed timed = stations.get(i);
            Registration.Residual off = result.residuals().get(i);
            navigated.set(timed.station().view());
            rows.add(new Row(
                    timed.vehicle(),
                    timed.time(),
                    timed.station().view(),
                    off.metres().norm(),
                    off.radians()));
        }
        for (int view = navigated.nextClearBit(0);
                view < model.views().size();
                view = navigated.nextClearBit(view + 1)) {
            ModelStations.Moment at = Objects.requireNonNullElse(
                    moments.apply(model.views().get(view).name()), UNTIMED);
            rows.add(new Row(at.vehicle(), at.time(), view, Double.NaN, Double.NaN));
        }
        rows.sort(Comparator.comparingInt(Row::vehicle).thenComparingDouble(Row::time));
        rows.forEach(row -> writeCamera(table, row.time, model.views().get(row.view), row.metres, row.radians));
        table.flush();
    }

    private static void writeCamera(
            TableWriter table, double time, SparseModel.View view, double metres, double radians) {
        table.exact(time)
                .fixed(5, view.worldFromCamera().translation().toArray())
                .fixed(9, view.worldFromCamera().rotation().quaternion())
                .fixed(4, metres, Math.toDegrees(radians))
                .text(view.name())
                .endRow();
    }
}
