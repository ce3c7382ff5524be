package org.leadline.tools.internal.optical;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.Formats;
import org.leadline.formats.internal.cloud.Attribute;
import org.leadline.formats.internal.cloud.CloudFrame;
import org.leadline.formats.internal.cloud.CloudHeader;
import org.leadline.formats.internal.cloud.CloudWriter;
import org.leadline.formats.internal.cloud.RecordLayout;
import org.leadline.formats.internal.cloud.ValueType;
import org.leadline.formats.internal.cloud.WriteOptions;
import org.leadline.formats.internal.io.Outputs;
import org.leadline.formats.internal.mesh.ObjMesh;
import org.leadline.formats.internal.mesh.PlyMesh;
import org.leadline.geometry.internal.Text;
import org.leadline.geometry.internal.TriangleMesh;
import org.leadline.tools.internal.framework.OrderedWork;
import org.leadline.tools.internal.framework.Workspace;
import org.leadline.tools.internal.output.GeneratedCloud;
import org.leadline.tools.internal.output.ImageBytes;
import org.leadline.tools.internal.report.Figures;
import org.leadline.tools.internal.report.Previews;
import org.leadline.tools.internal.report.Report;
import org.leadline.vision.internal.ColourImage;
import org.leadline.vision.internal.dense.Atlas;
import org.leadline.vision.internal.dense.Consistency;
import org.leadline.vision.internal.dense.DenseCloud;
import org.leadline.vision.internal.dense.DepthMap;
import org.leadline.vision.internal.dense.DistanceField;
import org.leadline.vision.internal.dense.Frame;
import org.leadline.vision.internal.dense.Neighbourhood;
import org.leadline.vision.internal.dense.PatchMatch;
import org.leadline.vision.internal.dense.Pinhole;
import org.leadline.vision.internal.dense.SurfaceNets;
import org.leadline.vision.internal.dense.Surfel;
import org.leadline.vision.internal.dense.ViewChoice;

/** Takes one group of models from its photos to a textured mesh. */
final class MeshJob {
    static final int LEAST_SIZE = 100;
    // The grey image and the depth map of each photo stay in memory, and may take this share of it.
    private static final int BYTES_A_PIXEL = 4;
    private static final double HEAP_SHARE = 0.25;
    private static final double VOXEL_IN_SPACINGS = 2;
    private static final int MOST_NAMED = 10;
    private static final RecordLayout NORMAL_AND_COLOUR = new RecordLayout(
            15,
            List.of(
                    new Attribute("nx", ValueType.F32, 0),
                    new Attribute("ny", ValueType.F32, 4),
                    new Attribute("nz", ValueType.F32, 8),
                    new Attribute("red", ValueType.U8, 12),
                    new Attribute("green", ValueType.U8, 13),
                    new Attribute("blue", ValueType.U8, 14)));

    private final Report report;
    private final Outputs outputs;
    private final ModelGroup group;
    private final PosedPhotos photos;
    private final List<Neighbourhood> neighbourhoods;
    private final int size;
    private double spacing;

    MeshJob(Workspace workspace, Report report, ModelGroup group, Path images, int imageSize) {
        this.report = report;
        outputs = workspace.outputs;
        this.group = group;
        photos = new PosedPhotos(workspace, report, group.model(), images);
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
        write(cloud, group.out().resolve("dense.ply"));
        TriangleMesh placed = mesh.shifted(photos.offset);
        PlyMesh.write(outputs.create(group.out().resolve("mesh.ply")), placed, group.frame());
        ViewChoice choice = new ViewChoice(mesh);
        forEachPhoto("choosing views", (long) Float.BYTES * mesh.faces(), view -> {
            float[] scores = choice.scores(photos.camera(view).within(size));
            return () -> choice.offer(view, scores);
        });
        List<Path> pages = new ArrayList<>();
        List<Pinhole> cameras =
                IntStream.range(0, photos.count()).mapToObj(photos::camera).toList();
        IntFunction<ColourImage> images = view -> {
            report.progress("texturing", (double) view / photos.count());
            return photos.image(view);
        };
        Atlas atlas = Atlas.paint(mesh, choice, cameras, images, page -> {
            Path file = group.out().resolve(ObjMesh.pageName(pages.size()));
            outputs.create(file).append(ImageBytes.jpeg(page));
            pages.add(file);
        });
        ObjMesh.write(outputs, group.out(), placed, group.frame(), atlas.pages(), atlas.coordinates());
        StereoWorkspace.write(outputs, report, group.out(), photos);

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
        figures.put("workspace_offset", Figures.list(photos.offset.toArray()));
        report.say(Text.count(photos.count(), "image") + " gave " + Text.count(cloud.size(), "point") + ", "
                + Text.trimmed(spacing, 5)
                + (group.frame().equals(CloudFrame.UNSPECIFIED) ? " of the model's unit" : " m") + " apart, and "
                + Text.count(mesh.faces(), "face") + ", written to " + group.out());
        report.say("  frame: " + group.frame().describe());
        return figures;
    }

    private void write(DenseCloud cloud, Path path) {
        CloudFrame frame = group.frame();
        CloudHeader header = new CloudHeader(path, "generated", NORMAL_AND_COLOUR, false, frame, null, List.of());
        CloudWriter writer = Formats.createCloud(outputs, path, List.of(header), new WriteOptions(frame));
        GeneratedCloud file =
                new GeneratedCloud(NORMAL_AND_COLOUR, Previews.showing(report, writer, frame, path.toString()));
        cloud.forEach(surfel -> {
            double[] values = Arrays.copyOf(surfel.normal().toArray(), 6);
            for (int c = 0; c < 3; c++) {
                values[3 + c] = (surfel.colour() >> (16 - 8 * c)) & 0xff;
            }
            file.add(surfel.place().plus(photos.offset), values);
        });
        file.finish().forEach(report::warn);
    }

    private int affordable(int wanted) {
        int side = wanted;
        while (side > LEAST_SIZE
                && BYTES_A_PIXEL * pixels(side)
                        > HEAP_SHARE * Runtime.getRuntime().maxMemory()) {
            side = side * 9 / 10;
        }
        if (side < wanted) {
            report.warn("Java's memory is too small to match " + Text.count(photos.count(), "image")
                    + " at the size asked for, so they are matched at " + side
                    + " pixels. For more detail, give it more with -Xmx.");
        }
        return side;
    }

    /** On all cores. What each job returns is run in the photos' order. */
    private void forEachPhoto(String task, long bytes, IntFunction<Runnable> job) {
        OrderedWork.repeat(report, task, photos.count(), bytes, job, Runnable::run);
    }

    private long pixels(int side) {
        Stream<Pinhole> cameras = IntStream.range(0, photos.count())
                .mapToObj(view -> photos.camera(view).within(side));
        return cameras.mapToLong(camera -> (long) camera.width() * camera.height())
                .sum();
    }

    private List<DepthMap> match() {
        List<Frame> frames = new ArrayList<>();
        IntFunction<Frame> read = view -> Frame.of(photos.camera(view).within(size), photos.image(view));
        OrderedWork.repeat(report, "reading", photos.count(), photos.bytes(), read, frames::add);
        List<DepthMap> maps = new ArrayList<>();
        forEachPhoto("matching", BYTES_A_PIXEL * pixels(size) / photos.count(), view -> {
            Neighbourhood near = neighbourhoods.get(view);
            List<Frame> sources = near.sources().stream().map(frames::get).toList();
            DepthMap map = PatchMatch.depths(frames.get(view), sources, near);
            return () -> maps.add(map);
        });
        return maps;
    }

    private DenseCloud fuse(List<DepthMap> maps) {
        DoubleStream all = maps.stream().mapToDouble(DepthMap::spacing);
        double[] spacings = all.filter(Double::isFinite).sorted().toArray();
        spacing = spacings.length == 0 ? 1 : spacings[spacings.length / 2];
        DenseCloud cloud = new DenseCloud(spacing);
        List<String> idle = new ArrayList<>();
        forEachPhoto("fusing", 3 * photos.bytes(), view -> {
            List<DepthMap> others =
                    neighbourhoods.get(view).views().stream().map(maps::get).toList();
            List<Surfel> found = Consistency.confirmed(maps.get(view), others, photos.image(view));
            String name = photos.model.views().get(view).name();
            return found.isEmpty() ? () -> idle.add(name) : () -> cloud.add(found);
        });
        if (!idle.isEmpty() && cloud.size() > 0) {
            report.warn(Text.count(idle.size(), "image") + " gave no depth that other images bear out: "
                    + idle.stream().limit(MOST_NAMED).collect(Collectors.joining(", "))
                    + (idle.size() > MOST_NAMED ? " and others." : "."));
        }
        return cloud;
    }

    private TriangleMesh surface(DenseCloud cloud) {
        report.progress("meshing", 0);
        DistanceField field = new DistanceField(VOXEL_IN_SPACINGS * spacing);
        cloud.forEach(field::add);
        report.progress("meshing", 0.5);
        return SurfaceNets.of(field);
    }
}
