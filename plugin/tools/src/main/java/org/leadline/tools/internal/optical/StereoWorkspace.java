package org.leadline.tools.internal.optical;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import org.leadline.formats.internal.colmap.ColmapWriter;
import org.leadline.formats.internal.io.OutputFile;
import org.leadline.formats.internal.io.Outputs;
import org.leadline.geometry.internal.camera.SparseModel;
import org.leadline.tools.internal.framework.OrderedWork;
import org.leadline.tools.internal.output.ImageBytes;
import org.leadline.tools.internal.report.Figures;
import org.leadline.tools.internal.report.Report;

/** Writes undistorted images and their model in the layout of COLMAP's image_undistorter. */
final class StereoWorkspace {
    private static final String FOLDER = "workspace";
    static final Path MODEL = Path.of(FOLDER, "sparse");

    private StereoWorkspace() {}

    static void write(Outputs outputs, Report report, Path out, PosedPhotos photos) {
        Path folder = out.resolve(FOLDER);
        List<SparseModel.View> views = photos.model.views().stream()
                .map(view -> new SparseModel.View(
                        view.id(), name(view.name()), view.camera(), view.worldFromCamera(), view.features()))
                .toList();

        ColmapWriter.write(
                outputs, out.resolve(MODEL), new SparseModel(photos.model.lenses(), views, photos.model.landmarks()));
        ColmapWriter.warning(photos.model).ifPresent(report::warn);
        String offset = Figures.fixed(0, photos.offset.toArray()).replace(",", "");
        outputs.create(folder.resolve("offset.txt")).append(offset + "\n");
        OutputFile fusion = outputs.create(folder.resolve("stereo/fusion.cfg"));
        OutputFile matching = outputs.create(folder.resolve("stereo/patch-match.cfg"));
        views.forEach(view -> fusion.append(view.name() + "\n"));
        views.forEach(view -> matching.append(view.name() + "\n__auto__, 20\n"));
        // COLMAP does not make these folders itself. A file in each lets them be staged, copied and archived like the
        // rest.
        for (String kind : List.of("depth_maps", "normal_maps", "consistency_graphs")) {
            Path maps = folder.resolve("stereo").resolve(kind);
            views.stream()
                    .map(view -> maps.resolve(view.name()).resolveSibling(".keep"))
                    .distinct()
                    .forEach(outputs::create);
        }
        IntFunction<Runnable> undistort = view -> {
            String name = views.get(view).name();
            byte[] bytes = isJpeg(name) ? ImageBytes.jpeg(photos.image(view)) : ImageBytes.png(photos.image(view));
            return () -> outputs.create(folder.resolve("images").resolve(name)).append(bytes);
        };
        OrderedWork.repeat(report, "undistorting", views.size(), photos.bytes(), undistort, Runnable::run);
    }

    private static String name(String original) {
        return isJpeg(original) || original.toLowerCase(Locale.ROOT).endsWith(".png") ? original : original + ".png";
    }

    private static boolean isJpeg(String name) {
        return name.matches("(?i).*\\.jpe?g");
    }
}
