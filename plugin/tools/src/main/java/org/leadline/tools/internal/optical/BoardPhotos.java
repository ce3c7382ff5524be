package org.leadline.tools.internal.optical;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.leadline.formats.internal.camera.CornerTable;
import org.leadline.formats.internal.camera.Shot;
import org.leadline.formats.internal.io.InputFile;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.internal.camera.Board;
import org.leadline.geometry.internal.camera.Lens;
import org.leadline.tools.internal.framework.OrderedWork;
import org.leadline.tools.internal.report.Report;
import org.leadline.vision.internal.BoardDetector;
import org.leadline.vision.internal.Detection;

/** Finds a board's corners in many photos at once, holding only a few of them in memory. */
final class BoardPhotos {

    private static final Set<String> EXTENSIONS =
            Set.of("jpg", "jpeg", "png", "tif", "tiff", "bmp", "pgm", "ppm", "webp");
    static final long PIXELS_IF_UNKNOWN = 12_000_000;

    private BoardPhotos() {}

    static CornerTable detect(
            List<Path> images, ShotTimes times, Board board, Lens lens, SkippedImages skipped, Report report) {
        Map<String, Path> files = named(images);
        CornerTable timed = times.ofFiles(files, skipped);
        BoardDetector detector = new BoardDetector(board);
        detector.warning().ifPresent(report::warn);
        List<Shot> shots = new ArrayList<>();
        Set<String> sizes = new TreeSet<>();
        long pixels = lens.hasSize() ? (long) lens.width() * lens.height() : PIXELS_IF_UNKNOWN;
        IntFunction<Runnable> job = i -> {
            Shot shot = timed.shots().get(i);
            Detection detection = detector.detect(Objects.requireNonNull(files.get(shot.image())));
            String refusal = refusal(detection, lens);
            return !refusal.isEmpty()
                    ? () -> skipped.add(shot.image(), refusal)
                    : () -> {
                        sizes.add(size(detection.width(), detection.height()));
                        shots.add(new Shot(
                                shot.image(), shot.time(), detection.sighting().orElseThrow()));
                    };
        };
        OrderedWork.repeat(report, "Finding corners", timed.shots().size(), pixels, job, Runnable::run);
        if (sizes.size() > 1) {
            throw new LeadlineException("the images have different sizes (" + String.join(", ", sizes)
                    + "), and the lens does not say which is its own. Add its size to the lens's file.");
        }
        return new CornerTable(shots, timed.heading());
    }

    static boolean isImage(Path file) {
        return EXTENSIONS.contains(InputFile.extension(file));
    }

    /** Empty for an image that can be used. */
    private static String refusal(Detection detection, Lens lens) {
        String refusal = sizeRefusal(detection.width(), detection.height(), lens);
        return refusal.isEmpty() ? detection.reason() : refusal;
    }

    /** Empty for a size that can be the lens's. */
    static String sizeRefusal(int width, int height, Lens lens) {
        if (width > 0 && lens.hasSize() && (width != lens.width() || height != lens.height())) {
            return "the image has " + size(width, height) + " pixels, but the lens was calibrated for "
                    + size(lens.width(), lens.height());
        }
        if (width > 0
                && !lens.hasSize()
                && Math.max(Math.abs(lens.cx() / width - 0.5), Math.abs(lens.cy() / height - 0.5)) > 0.15) {
            return "the lens's centre is far from the middle of the image's " + size(width, height)
                    + " pixels; if that is its size, add it to the lens's file";
        }
        return "";
    }

    private static String size(int width, int height) {
        return width + " x " + height;
    }

    /** By their names, with as many of their folders as it takes to tell them all apart. */
    private static Map<String, Path> named(List<Path> files) {
        Map<String, Path> named = new LinkedHashMap<>();
        IntStream depths = files.stream().mapToInt(file -> file.toAbsolutePath().getNameCount());
        int deepest = depths.max().orElse(0);
        for (int parts = 1; parts <= deepest && named.size() < files.size(); parts++) {
            named.clear();
            for (Path file : files) {
                Path whole = file.toAbsolutePath();
                Path end = whole.subpath(Math.max(0, whole.getNameCount() - parts), whole.getNameCount());
                named.put(end.toString().replace('\\', '/'), file);
            }
        }
        if (named.size() < files.size()) {
            throw new LeadlineException("images on different drives have the same path. Put them in one folder.");
        }
        return named;
    }
}
