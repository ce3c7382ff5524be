package org.leadline.tools;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.cloud.CloudFrame;
import org.leadline.formats.internal.mesh.ObjMesh;
import org.leadline.formats.internal.mesh.PlyMesh;
import org.leadline.geometry.internal.Text;
import org.leadline.geometry.internal.TriangleMesh;
import org.leadline.vision.internal.dense.Atlas;
import org.leadline.vision.internal.dense.Consistency;
import org.leadline.vision.internal.dense.DenseCloud;
import org.leadline.vision.internal.dense.DepthMap;
import org.leadline.vision.internal.dense.DistanceField;
import org.leadline.vision.internal.dense.Frame;
import org.leadline.vision.internal.dense.Neighbourhood;
import org.leadline.vision.internal.dense.PatchMatch;
import org.leadline.vision.internal.dense.SurfaceNets;
import org.leadline.vision.internal.dense.ViewChoice;

/** Takes one group of models from its photos to a textured mesh. */
final class MeshJob {
    // The grey image and the depth map of each photo stay in memory, and may take this share of it.
    private static final int BYTES_A_PIXEL = 4;
    private static final double HEAP_SHARE = 0.25;
    private static final double VOXEL_IN_SPACINGS = 2;
    private static final int MOST_NAMED = 10;

    private final Run run;
    private final ModelGroup group;
    private final PosedPhotos photos;
    private final List<Neighbourhood> neighbourhoods;
    private final int size;
    private double spacing;

    MeshJob(Run run, ModelGroup group, Path images, int imageSize) {
        this.run = run;
        this.group = group;
        photos = new PosedPhotos(run, group.model(), images);
        neighbourhoods = Neighbourhood.of(photos.model);
        size = affordable(imageSize);
    }

    /** Returns the figures; or null, having written nothing, if no surface is found. */
    @Nullable
    Map<String, Object> execute() {
        DenseCloud cloud = fuse(match());
        TriangleMesh mesh = surface(cloud);
        if (mesh.faces() == 0) {
            return null;
        }
        DenseCloudFile.write(run, group.out().resolve("dense.ply"), cloud, photos.offset, group.frame());
        TriangleMesh placed = mesh.shifted(photos.offset);
        PlyMesh.write(run.outputs().create(group.out().resolve("mesh.ply")), placed, group.frame());
        ViewChoice choice = new ViewChoice(mesh);
        Repeats.inOrder(
                run,
                "choosing views",
                photos.count(),
                (long) Float.BYTES * mesh.faces(),
                view -> Map.entry(view, choice.scores(photos.camera(view).within(size))),
                scores -> choice.offer(scores.getKey(), scores.getValue()));
        List<Path> pages = new ArrayList<>();
        Atlas atlas = Atlas.paint(
                mesh,
                choice,
                IntStream.range(0, photos.count()).mapToObj(photos::camera).toList(),
                view -> {
                    run.progress("texturing", (double) view / photos.count());
                    return photos.image(view);
                },
                page -> {
                    Path file = group.out().resolve(ObjMesh.pageName(pages.size()));
                    run.outputs().create(file).append(ImageBytes.jpeg(page));
                    pages.add(file);
                });
        ObjMesh.write(run.outputs(), group.out(), placed, group.frame(), atlas.pages(), atlas.coordinates());
        StereoWorkspace.write(run, group.out(), photos);

        Map<String, Object> figures = new LinkedHashMap<>();
        figures.put("folder", group.out().toString());
        figures.put("frame", group.frame().figures());
        figures.put("images", photos.count());
        figures.put("points", cloud.size());
        figures.put("point_spacing", spacing);
        figures.put("vertices", mesh.vertices().size());
        figures.put("faces", mesh.faces());
        figures.put("unseen_faces", choice.unseen());
        figures.put("texture_pages", pages.size());
        figures.put(
                "workspace_offset",
                Arrays.stream(photos.offset.toArray()).boxed().toList());
        run.say(Text.count(photos.count(), "image") + " gave " + Text.count(cloud.size(), "point") + ", "
                + Text.trimmed(spacing, 5)
                + (group.frame().equals(CloudFrame.UNSPECIFIED) ? " of the model's unit" : " m") + " apart, and "
                + Text.count(mesh.faces(), "face") + ", written to " + group.out());
        run.say("  frame: " + group.frame().describe());
        return figures;
    }

    private int affordable(int wanted) {
        int side = wanted;
        while (side > MeshTool.LEAST_SIZE
                && BYTES_A_PIXEL * pixels(side)
                        > HEAP_SHARE * Runtime.getRuntime().maxMemory()) {
            side = side * 9 / 10;
        }
        if (side < wanted) {
            run.warn("Java's memory is too small to match " + Text.count(photos.count(), "image")
                    + " at the size asked for, so they are matched at " + side
                    + " pixels. For more detail, give it more with -Xmx.");
        }
        return side;
    }

    private long pixels(int side) {
        return IntStream.range(0, photos.count())
                .mapToObj(view -> photos.camera(view).within(side))
                .mapToLong(camera -> (long) camera.width() * camera.height())
                .sum();
    }

    private List<DepthMap> match() {
        List<Frame> frames = new ArrayList<>();
        Repeats.inOrder(
                run,
                "reading",
                photos.count(),
                photos.bytes(),
                view -> Frame.of(photos.camera(view).within(size), photos.image(view)),
                frames::add);
        List<DepthMap> maps = new ArrayList<>();
        Repeats.inOrder(
                run,
                "matching",
                photos.count(),
                BYTES_A_PIXEL * pixels(size) / photos.count(),
                view -> PatchMatch.depths(
                        frames.get(view),
                        neighbourhoods.get(view).sources().stream()
                                .map(frames::get)
                                .toList(),
                        neighbourhoods.get(view)),
                maps::add);
        return maps;
    }

    private DenseCloud fuse(List<DepthMap> maps) {
        double[] spacings = maps.stream()
                .mapToDouble(DepthMap::spacing)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        spacing = spacings.length == 0 ? 1 : spacings[spacings.length / 2];
        DenseCloud cloud = new DenseCloud(spacing);
        List<String> idle = new ArrayList<>();
        Repeats.inOrder(
                run,
                "fusing",
                photos.count(),
                3 * photos.bytes(),
                view -> Map.entry(
                        photos.model.views().get(view).name(),
                        Consistency.confirmed(
                                maps.get(view),
                                neighbourhoods.get(view).views().stream()
                                        .map(maps::get)
                                        .toList(),
                                photos.image(view))),
                found -> {
                    cloud.add(found.getValue());
                    if (found.getValue().isEmpty()) {
                        idle.add(found.getKey());
                    }
                });
        if (!idle.isEmpty() && cloud.size() > 0) {
            run.warn(Text.count(idle.size(), "image") + " gave no depth that other images bear out: "
                    + idle.stream().limit(MOST_NAMED).collect(Collectors.joining(", "))
                    + (idle.size() > MOST_NAMED ? " and others." : "."));
        }
        return cloud;
    }

    private TriangleMesh surface(DenseCloud cloud) {
        run.progress("meshing", 0);
        DistanceField field = new DistanceField(VOXEL_IN_SPACINGS * spacing);
        cloud.forEach(field::add);
        run.progress("meshing", 0.5);
        return SurfaceNets.of(field);
    }
}
