package org.leadline.tools.internal.optical;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.leadline.formats.internal.Formats;
import org.leadline.formats.internal.cloud.CloudFrame;
import org.leadline.formats.internal.cloud.CloudReader;
import org.leadline.formats.internal.cloud.ReadOptions;
import org.leadline.formats.internal.colmap.ColmapReader;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.internal.camera.Lens;
import org.leadline.geometry.internal.camera.SparseModel;
import org.leadline.tools.internal.framework.Workspace;
import org.leadline.tools.internal.report.Report;

/**
 * Models that share a frame, as one.
 *
 * @param source the folder that they were read from
 * @param out the folder for their mesh
 */
public record ModelGroup(Path source, SparseModel model, CloudFrame frame, Path out) {
    private static final String CLOUD = "points.las";

    /** The georeferenced models below a folder as one group, and each of the others alone. */
    static List<ModelGroup> read(Workspace workspace, Report report, Path folder, Path out) {
        List<Path> found = ColmapReader.find(folder).stream()
                .filter(path -> path.equals(folder) || !path.endsWith(StereoWorkspace.MODEL))
                .toList();
        if (found.isEmpty()) {
            throw new LeadlineException(
                    folder + " holds only the workspace of an earlier mesh. Give the folder of the model itself.");
        }
        List<ModelGroup> groups = new ArrayList<>();
        ModelGroup placed = null;
        for (Path path : found) {
            ColmapReader.files(path).forEach(workspace::protect);
            SparseModel model = ColmapReader.read(path, report::warn);
            if (!Files.exists(path.resolve(CLOUD))) {
                Path own = found.size() == 1 ? out : out.resolve(folder.relativize(path));
                groups.add(new ModelGroup(path, model, CloudFrame.UNSPECIFIED, own));
                continue;
            }
            try (CloudReader cloud = Formats.openCloud(path.resolve(CLOUD), ReadOptions.strict())) {
                CloudFrame frame = cloud.header().frame();
                if (placed != null && !placed.frame.equals(frame)) {
                    throw new LeadlineException(path + " is in " + frame.describe() + ", but an earlier model is in "
                            + placed.frame.describe() + ". Georeference them in one run, or mesh each alone.");
                }
                placed = placed == null
                        ? new ModelGroup(path, model, frame, out)
                        : new ModelGroup(folder, joined(placed.model, model), frame, out);
            }
        }
        if (placed != null) {
            groups.add(0, placed);
        }
        return groups;
    }

    /** Without the other views, and the points that only they see. */
    public static SparseModel keeping(SparseModel model, IntPredicate stays) {
        int[] kept = IntStream.range(0, model.views().size()).filter(stays).toArray();
        return new SparseModel(
                model.lenses(),
                Arrays.stream(kept).mapToObj(model.views()::get).toList(),
                model.landmarks().stream()
                        .map(landmark -> renumbered(landmark, landmark.id(), view -> Arrays.binarySearch(kept, view)))
                        .filter(landmark -> !landmark.track().isEmpty())
                        .toList());
    }

    /** An image that is in both stays with the first. */
    private static SparseModel joined(SparseModel first, SparseModel other) {
        Set<String> names = first.views().stream().map(SparseModel.View::name).collect(Collectors.toSet());
        SparseModel second =
                keeping(other, view -> !names.contains(other.views().get(view).name()));
        int cameras = Collections.max(first.lenses().keySet()) + 1;
        int images = first.views().stream().mapToInt(SparseModel.View::id).max().orElse(0) + 1;
        LongStream ids = first.landmarks().stream().mapToLong(SparseModel.Landmark::id);
        long points = ids.max().orElse(0) + 1;
        Map<Integer, Lens> lenses = new TreeMap<>(first.lenses());
        second.lenses().forEach((camera, lens) -> lenses.put(cameras + camera, lens));
        List<SparseModel.View> views = new ArrayList<>(first.views());
        for (SparseModel.View view : second.views()) {
            views.add(new SparseModel.View(
                    images + view.id(), view.name(), cameras + view.camera(), view.worldFromCamera(), view.features()));
        }
        List<SparseModel.Landmark> landmarks = new ArrayList<>(first.landmarks());
        int before = first.views().size();
        second.landmarks()
                .forEach(point -> landmarks.add(renumbered(point, points + point.id(), view -> before + view)));
        return new SparseModel(lenses, views, landmarks);
    }

    /** A view whose new index is negative leaves the track. */
    private static SparseModel.Landmark renumbered(SparseModel.Landmark landmark, long id, IntUnaryOperator index) {
        List<SparseModel.Observation> track = landmark.track().stream()
                .map(seen -> new SparseModel.Observation(index.applyAsInt(seen.view()), seen.feature()))
                .filter(seen -> seen.view() >= 0)
                .toList();
        return new SparseModel.Landmark(id, landmark.place(), landmark.colour(), track);
    }
}
