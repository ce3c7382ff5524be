package org.leadline.tools;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.leadline.geometry.LeadlineException;
import org.leadline.vision.internal.dense.Neighbourhood;

/** Makes a dense cloud and a textured surface from posed photos. */
final class MeshTool extends Tool {
    static final int LEAST_SIZE = 100;

    private static final Parameter<String> MODEL = Parameter.inputFiles(
                    "model", "The folder of a COLMAP model, or of several.")
            .shownAs("FOLDER")
            .required();
    private static final Parameter<String> IMAGES = Parameter.inputFiles(
                    "images", "The folder that the model's image names start from.")
            .shownAs("FOLDER")
            .required();
    private static final Parameter<Path> OUT = Parameter.outputFolder(
                    "out", "The folder for the cloud, the mesh, its texture and the workspace.")
            .required();
    private static final Parameter<Long> IMAGE_SIZE = Parameter.integer(
                    "image-size",
                    LEAST_SIZE,
                    20_000,
                    "The longest side, in pixels, at which images are matched. Twice the size takes four times as long.")
            .orElse("1024");

    MeshTool() {
        super(
                "mesh",
                "Make a dense cloud and a textured mesh from posed photos.",
                "Matches each photo with its neighbours on the CPU, keeps the depths on which they agree, and writes"
                        + " dense.ply, mesh.ply, and mesh.obj with its texture, all in the model's frame. The folder"
                        + " workspace holds the undistorted photos and model, for the dense stereo of COLMAP or OpenMVS.",
                "leadline mesh --model placed --images images --out mesh",
                List.of(MODEL, IMAGES, OUT, IMAGE_SIZE));
    }

    @Override
    void execute(Run run) {
        Path images = folder(run, IMAGES);
        List<ModelGroup> groups = ModelGroup.read(run, folder(run, MODEL), run.get(OUT));
        run.checkOutputs(groups.stream()
                .flatMap(group -> Stream.of("dense.ply", "mesh.ply", "mesh.obj").map(group.out()::resolve))
                .toList());
        List<Map<String, Object>> meshes = new ArrayList<>();
        List<String> failures = new ArrayList<>();
        for (ModelGroup group : groups) {
            if (Neighbourhood.of(group.model()).stream()
                    .allMatch(near -> near.views().isEmpty())) {
                failures.add(group.source() + " has nothing to match: no two of its images see a point from"
                        + " different places. Give a model with triangulated points, from a camera that moves.");
                continue;
            }
            Map<String, Object> figures =
                    new MeshJob(run, group, images, run.get(IMAGE_SIZE).intValue()).execute();
            if (figures == null) {
                failures.add("the images of " + group.source() + " agree on no surface. Check that they are the ones"
                        + " that the model was made from, and that they show texture; or try a larger --image-size.");
            } else {
                meshes.add(figures);
            }
        }
        if (meshes.isEmpty()) {
            throw new LeadlineException(failures.get(0));
        }
        failures.forEach(run::warn);
        run.figure("meshes", meshes);
    }

    private static Path folder(Run run, Parameter<String> parameter) {
        List<String> given = run.all(parameter);
        if (given.size() != 1) {
            throw new UsageException(parameter.flag() + " takes one folder.");
        }
        Path folder = run.folder().resolve(given.get(0));
        if (!Files.isDirectory(folder)) {
            throw new LeadlineException(folder + " is not a folder. Check the path given to " + parameter.flag() + ".");
        }
        return folder;
    }
}
