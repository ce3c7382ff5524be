package org.leadline.tools.internal.optical;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.LongStream;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Text;
import org.leadline.geometry.internal.camera.Lens;
import org.leadline.geometry.internal.camera.SparseModel;
import org.leadline.tools.internal.framework.OrderedWork;
import org.leadline.tools.internal.framework.Workspace;
import org.leadline.tools.internal.report.Report;
import org.leadline.vision.internal.ColourImage;
import org.leadline.vision.internal.GreyImage;
import org.leadline.vision.internal.ImageFile;
import org.leadline.vision.internal.dense.Pinhole;
import org.leadline.vision.internal.dense.Undistortion;

/** A model's photos as pinhole cameras would have taken them. They are read from their files whenever they are needed. */
final class PosedPhotos {
    // Other programs' stereo works in floats, which keep a millimetre up to a few kilometres.
    private static final double OFFSET_STEP = 1000;

    /** Of the photos that can be used, with pinhole lenses, and less the offset. */
    final SparseModel model;

    final Vector3 offset;

    private final Path folder;
    private final Map<Integer, Undistortion> undistortions = new TreeMap<>();

    PosedPhotos(Workspace workspace, Report report, SparseModel given, Path folder) {
        this.folder = folder;
        SparseModel usable = usable(workspace, report, given);
        double[] first = usable.views().get(0).worldFromCamera().translation().toArray();
        Arrays.setAll(first, axis -> OFFSET_STEP * Math.round(first[axis] / OFFSET_STEP));
        offset = Vector3.of(first, 0);
        double[] ranges = usable.landmarks().stream()
                .mapToDouble(landmark -> range(
                        landmark, usable.views().get(landmark.track().get(0).view())))
                .sorted()
                .toArray();
        Map<Integer, Lens> lenses = new TreeMap<>();
        List<SparseModel.View> views = new ArrayList<>();
        for (SparseModel.View view : usable.views()) {
            Undistortion undistortion = undistortions.computeIfAbsent(
                    view.camera(),
                    camera -> new Undistortion(usable.lens(view), ranges.length == 0 ? 1 : ranges[ranges.length / 2]));
            lenses.put(view.camera(), undistortion.pinhole());
            views.add(new SparseModel.View(
                    view.id(),
                    view.name(),
                    view.camera(),
                    undistortion.worldFromPinhole(view.worldFromCamera()),
                    view.features().stream().map(undistortion::apply).toList()));
        }
        model = new SparseModel(lenses, views, usable.landmarks())
                .moved(
                        pose -> new Pose(pose.rotation(), pose.translation().minus(offset)),
                        place -> place.minus(offset));
    }

    int count() {
        return model.views().size();
    }

    Pinhole camera(int view) {
        return Pinhole.of(
                model.lens(model.views().get(view)), model.views().get(view).worldFromCamera());
    }

    /** About what reading one photo takes. */
    long bytes() {
        LongStream sizes = model.lenses().values().stream().mapToLong(lens -> 3L * lens.width() * lens.height());
        return sizes.max().orElse(0);
    }

    /** Safe on many threads. */
    ColourImage image(int view) {
        Path file = folder.resolve(model.views().get(view).name());
        try {
            return Objects.requireNonNull(
                            undistortions.get(model.views().get(view).camera()))
                    .apply(ImageFile.readColour(file));
        } catch (IOException e) {
            throw new LeadlineException(file + ": " + e.getMessage() + ".");
        }
    }

    private SparseModel usable(Workspace workspace, Report report, SparseModel given) {
        List<SparseModel.View> views = given.views();
        for (SparseModel.View view : views) {
            if (!isBelow(view.name())) {
                throw new LeadlineException("the model names the image " + view.name() + ", which is not a path"
                        + " below --images. Make the model's names relative to that folder.");
            }
            workspace.protect(folder.resolve(view.name()));
        }
        List<String> faults = new ArrayList<>();
        LongStream pixels = given.lenses().values().stream().mapToLong(lens -> (long) lens.width() * lens.height());
        IntFunction<String> check = view -> fault(views.get(view).name(), given.lens(views.get(view)));
        OrderedWork.repeat(report, "checking images", views.size(), pixels.max().orElse(0), check, faults::add);
        List<String> named = faults.stream().filter(fault -> !fault.isEmpty()).toList();
        if (!named.isEmpty() && views.size() - named.size() < 2) {
            throw new LeadlineException(
                    named.size() + " of the model's " + Text.count(views.size(), "image") + " cannot be used. "
                            + named.get(0) + ". Give --images the folder of the photos that the model was made from.");
        }
        named.forEach(fault -> report.warn(fault + ". It is left out."));
        return ModelGroup.keeping(given, view -> faults.get(view).isEmpty());
    }

    private static double range(SparseModel.Landmark landmark, SparseModel.View view) {
        return landmark.place().minus(view.worldFromCamera().translation()).norm();
    }

    private static boolean isBelow(String name) {
        try {
            return Path.of(name).getRoot() == null && !Path.of(name).normalize().startsWith("..");
        } catch (InvalidPathException e) {
            return false;
        }
    }

    /** Empty if there is none. */
    private String fault(String name, Lens lens) {
        Path file = folder.resolve(name);
        try {
            GreyImage image = ImageFile.read(file);
            return image.width() == lens.width() && image.height() == lens.height()
                    ? ""
                    : file + " has " + image.width() + " x " + image.height()
                            + " pixels, but its camera in the model has " + lens.width() + " x " + lens.height();
        } catch (IOException e) {
            return file + ": " + e.getMessage();
        }
    }
}
