package org.leadline.tools.internal.optical;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.leadline.formats.internal.camera.BoardFile;
import org.leadline.formats.internal.camera.CameraPoseWriter;
import org.leadline.formats.internal.camera.CornerTable;
import org.leadline.formats.internal.camera.LensFile;
import org.leadline.formats.internal.camera.Shot;
import org.leadline.formats.internal.io.JsonText;
import org.leadline.formats.internal.time.TimeScale;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Text;
import org.leadline.geometry.internal.camera.Board;
import org.leadline.geometry.internal.camera.Lens;
import org.leadline.geometry.internal.camera.Sighting;
import org.leadline.methods.internal.locate.CameraLocator;
import org.leadline.methods.internal.locate.Location;
import org.leadline.methods.internal.locate.PortEstimate;
import org.leadline.methods.internal.locate.PortPart;
import org.leadline.methods.internal.locate.PortRefinement;
import org.leadline.tools.internal.framework.Arguments;
import org.leadline.tools.internal.framework.BadRequest;
import org.leadline.tools.internal.framework.Option;
import org.leadline.tools.internal.framework.Run;
import org.leadline.tools.internal.framework.ToolDefinition;
import org.leadline.tools.internal.input.Inputs;
import org.leadline.tools.internal.input.TimeFlags;
import org.leadline.tools.internal.report.Picture;

/** Photos of a board, or their corners, in; the camera's poses out. */
public final class LocateCameraTool extends ToolDefinition {
    private static final Option<String> IMAGES =
            Option.inputFiles("images", "Photos of the board: files, a folder or a glob.");
    private static final Option<Path> CORNERS = Option.inputFile(
            "corners",
            "Corners that are found already, instead of --images: a table of time or image, corner, u and v.");
    private static final Option<Path> BOARD =
            Option.inputFile("board", "The board's kind and size, as JSON.").required();
    private static final Option<Path> LENS = Option.inputFile(
                    "lens",
                    "The camera's calibration in air, with its flat port if it has one: JSON, or OpenCV's YAML.")
            .required();
    private static final Option<Path> OUT = Option.outputFile(
                    "out", "The camera's poses in the board's frame (boardFromCamera), with covariances, as CSV.")
            .required();
    private static final Option<Path> OUT_CORNERS =
            Option.outputFile("out-corners", "Also save the corners, as a table that --corners reads.");
    private static final Option<Boolean> REFINE_PORT = Option.flag(
            "refine-port", "First refine the port's normal, distance and water index from the same images.");
    private static final Option<Set<PortPart>> HOLD = Option.text(
            "hold",
            "PART,...",
            "What the refinement leaves as given: any of normal, distance and water-index.",
            LocateCameraTool::parseParts);
    private static final Option<Path> OUT_LENS = Option.outputFile(
            "out-lens", "Save the lens as JSON; after --refine-port, with the new port and its sigmas.");
    private static final Option<String> COVARIANCE = Option.firstOf(
            "covariance",
            "How each pose's covariance is found: analytic, or monte-carlo on the pixels.",
            "analytic",
            "monte-carlo");
    private static final Option<Long> SAMPLES =
            Option.integer("samples", 20, 100_000, "Monte Carlo samples for each image.", "500");
    private static final Option<Double> PIXEL_SIGMA = Option.positive(
            "pixel-sigma", "px", "The corners' error in each coordinate. By default it comes from the residuals.");
    private static final Option<List<String>> CORNER_COLUMNS =
            Option.names("corner-columns", "The corner table's columns, where its header is missing or unusual.");

    // Detectors find corners to a fraction of a pixel.
    private static final double DOUBTFUL_RMS = 1.5;

    public LocateCameraTool() {
        super(
                "locate-camera",
                "Find a camera's poses from photos of a board, in air or through a flat port.",
                "It finds ChArUco boards, chessboards and ArUco markers, sets wrong corners aside, and gives each pose"
                        + " its full covariance for calibrate-poses. Images that give no pose are listed with the"
                        + " reason.",
                "leadline locate-camera --images photos --board board.json --lens lens.json --out camera.csv",
                List.of(
                        IMAGES,
                        ShotTimes.TABLE,
                        CORNERS,
                        BOARD,
                        LENS,
                        OUT,
                        OUT_CORNERS,
                        REFINE_PORT,
                        HOLD,
                        OUT_LENS,
                        COVARIANCE,
                        SAMPLES,
                        PIXEL_SIGMA,
                        ShotTimes.SOURCE,
                        ShotTimes.COLUMNS,
                        CORNER_COLUMNS,
                        TimeFlags.DATES));
    }

    @Override
    protected void validate(Arguments arguments) {
        if (arguments.has(IMAGES) == arguments.has(CORNERS)) {
            throw new BadRequest("give either --images or --corners.");
        }
        ShotTimes.validate(arguments);
        if (arguments.has(CORNERS) && "exif".equals(arguments.find(ShotTimes.SOURCE))) {
            throw new BadRequest("--times-from exif needs --images.");
        }
        if (arguments.has(HOLD) && !arguments.get(REFINE_PORT)) {
            throw new BadRequest("--hold needs --refine-port.");
        }
    }

    @Override
    protected void execute(Run run) {
        Board board = BoardFile.read(run.get(BOARD));
        Lens lens = LensFile.read(run.get(LENS));
        if (run.get(REFINE_PORT) && lens.port() == null) {
            throw new LeadlineException(run.get(LENS) + " has no port to refine. Add a \"port\" with rough values to"
                    + " its JSON; --out-lens turns YAML into JSON.");
        }
        SkippedImages skipped = new SkippedImages();
        CornerTable corners = inTimeOrder(run, corners(run, board, lens, skipped));
        List<Sighting> sightings = corners.shots().stream().map(Shot::sighting).toList();
        double pixelSigma = run.arguments.orElse(PIXEL_SIGMA, 0.0);

        Map<String, Object> lensFile = LensFile.toJson(lens);
        if (run.get(REFINE_PORT) && !sightings.isEmpty()) {
            CameraLocator locator = new CameraLocator(lens, board, pixelSigma, 0);
            DoubleConsumer progress = done -> run.report.progress("Refining the port", done);
            PortEstimate estimate =
                    PortRefinement.refine(locator, sightings, run.arguments.orElse(HOLD, Set.of()), progress);
            lensFile = PortReport.addTo(run.report, lens, estimate);
            lens = lens.withPort(estimate.port());
        }
        int samples =
                run.get(COVARIANCE).equals("analytic") ? 0 : run.get(SAMPLES).intValue();
        List<Location> locations = new CameraLocator(lens, board, pixelSigma, samples)
                .locate(sightings, done -> run.report.progress("Solving poses", done));

        List<Location.Found> found = writePoses(run, corners, locations, skipped);
        if (run.has(OUT_CORNERS)) {
            corners.write(run.outputs().create(run.get(OUT_CORNERS)));
        }
        if (run.has(OUT_LENS)) {
            run.outputs().create(run.get(OUT_LENS)).append(JsonText.of(lensFile));
        }
        report(run, found, skipped);
        run.report.show(() -> pictures(found));
    }

    private static CornerTable corners(Run run, Board board, Lens lens, SkippedImages skipped) {
        Inputs inputs = new Inputs(run.arguments, run.workspace, run.report);
        ShotTimes times = new ShotTimes(run.arguments, inputs, run.report);
        if (run.has(CORNERS)) {
            return times.ofCorners(
                    CornerTable.read(run.get(CORNERS), inputs.naming(CORNER_COLUMNS), board, lens), skipped);
        }
        List<Path> images = run.workspace.files(run.arguments.texts(IMAGES), BoardPhotos::isImage);
        return BoardPhotos.detect(images, times, board, lens, skipped, run.report);
    }

    private static List<Picture> pictures(List<Location.Found> found) {
        List<Vector3> places =
                found.stream().map(pose -> pose.boardFromCamera().translation()).toList();
        double[] errors = found.stream().mapToDouble(Location.Found::rms).toArray();
        return List.of(
                Picture.lines("The camera, as the board sees it", "x (m)", "z (m)")
                        .equal()
                        .add("", places, Vector3::x, Vector3::z)
                        .style("dots"),
                Picture.histogram("Each image's error", "RMS (px)", Map.of("", errors)));
    }

    private static CornerTable inTimeOrder(Run run, CornerTable corners) {
        Stream<Shot> timed = corners.shots().stream().filter(Shot::hasTime);
        double[] times = timed.mapToDouble(Shot::time).sorted().toArray();
        long repeats = times.length - Arrays.stream(times).distinct().count();
        if (repeats > 0) {
            run.warn("the time of " + Text.count(repeats, "image") + " repeats that of another. Check that they are"
                    + " from one camera, and give finer times with --image-times.");
        }
        // A count that starts again at midnight or at the week's end is in order only as it came.
        if (times.length == 0
                || (times[times.length - 1] <= TimeScale.WEEK_SECONDS
                        && times[times.length - 1] - times[0] > TimeScale.DAY_SECONDS / 2)) {
            return corners;
        }
        Stream<Shot> inOrder = corners.shots().stream().sorted(Comparator.comparingDouble(Shot::time));
        return new CornerTable(inOrder.toList(), corners.heading());
    }

    private static List<Location.Found> writePoses(
            Run run, CornerTable corners, List<Location> locations, SkippedImages skipped) {
        List<String> columns = List.of("corners", "corners_rejected", "rms_px", "ambiguous");
        CameraPoseWriter writer = new CameraPoseWriter(run.outputs().create(run.get(OUT)), corners, columns);
        List<Location.Found> found = new ArrayList<>();
        for (int i = 0; i < locations.size(); i++) {
            Shot shot = corners.shots().get(i);
            if (locations.get(i) instanceof Location.Found pose) {
                double[] quality = {pose.used().size(), pose.rejected(), pose.rms(), pose.ambiguous() ? 1 : 0};
                writer.add(shot, pose.boardFromCamera(), pose.covariance(), quality);
                found.add(pose);
            } else if (locations.get(i) instanceof Location.Missing missing) {
                skipped.add(shot.label(), missing.reason());
            }
        }
        if (found.isEmpty()) {
            throw new LeadlineException("no image gives a pose. Check " + run.get(BOARD) + " and " + run.get(LENS)
                    + " against the images.\n" + String.join("\n", skipped.lines()));
        }
        writer.finish();
        return found;
    }

    private static void report(Run run, List<Location.Found> found, SkippedImages skipped) {
        int used = found.stream().mapToInt(pose -> pose.used().size()).sum();
        int rejected = found.stream().mapToInt(Location.Found::rejected).sum();
        DoubleStream squares = found.stream()
                .mapToDouble(pose -> pose.rms() * pose.rms() * pose.used().size());
        double rms = Math.sqrt(squares.sum() / used);
        double position = median(found, Location.Found::sigmaPosition);
        double rotation = Math.toDegrees(median(found, Location.Found::sigmaRotation));
        long ambiguous = found.stream().filter(Location.Found::ambiguous).count();
        run.figure("images", found.size() + skipped.count());
        run.figure("poses", found.size());
        run.figure("poses_ambiguous", ambiguous);
        run.figure("corners_used", used);
        run.figure("corners_rejected", rejected);
        run.figure("rms_px", Text.round(rms, 4));
        run.figure("median_sigma_position_m", Text.round(position, 7));
        run.figure("median_sigma_rotation_deg", Text.round(rotation, 6));
        run.figure("skipped", skipped.toJson());
        run.say(Text.count(found.size(), "pose") + " written to " + run.get(OUT));
        run.say(Text.count(used, "corner") + " fit to " + Text.fixed(rms, 2) + " px RMS; " + rejected
                + " set aside as wrong");
        run.say("Median sigma: " + Text.fixed(1000 * position, 2) + " mm and " + Text.fixed(rotation, 3) + " deg");
        if (skipped.count() > 0) {
            run.say("No pose from " + Text.count(skipped.count(), "image") + ":");
            skipped.lines().forEach(run::say);
            run.warn("no pose from " + skipped.count() + " of " + Text.count(found.size() + skipped.count(), "image")
                    + ". The summary gives the reasons, and --json lists every one.");
        }
        if (ambiguous > 0) {
            run.warn("in " + Text.count(ambiguous, "image") + " the board could be tilted either way. Such poses are"
                    + " marked ambiguous, and their covariance spans both answers. Go nearer, or use a larger board.");
        }
        if (rms > DOUBTFUL_RMS) {
            run.warn("the corners' residuals are " + Text.fixed(rms, 1) + " px RMS, so the poses may be biased beyond"
                    + " their sigmas. Check the lens and its port (--refine-port), and that the board is flat.");
        }
        if (found.stream()
                .anyMatch(pose -> !pose.ambiguous()
                        && pose.boardFromCamera().translation().z() > 0)) {
            run.warn("some poses put the camera behind the board. Check that the images are not mirrored, and that the"
                    + " corners are numbered from the top row, as by OpenCV 4.6 and later.");
        }
    }

    private static double median(List<Location.Found> found, ToDoubleFunction<Location.Found> value) {
        return found.stream().mapToDouble(value).sorted().toArray()[found.size() / 2];
    }

    private static Set<PortPart> parseParts(String text) {
        Set<PortPart> parts = EnumSet.noneOf(PortPart.class);
        for (String name : text.split(",", -1)) {
            parts.addAll(
                    switch (name.strip().toLowerCase(Locale.ROOT).replace('_', '-')) {
                        case "normal" -> Set.of(PortPart.NORMAL_X, PortPart.NORMAL_Y);
                        case "distance" -> Set.of(PortPart.DISTANCE);
                        case "water-index" -> Set.of(PortPart.WATER_INDEX);
                        default ->
                            throw new IllegalArgumentException(
                                    "any of normal, distance and water-index, between commas");
                    });
        }
        return parts;
    }
}
