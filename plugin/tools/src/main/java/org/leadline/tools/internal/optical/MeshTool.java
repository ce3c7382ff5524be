package org.leadline.tools.internal.optical;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.leadline.geometry.LeadlineException;
import org.leadline.tools.internal.framework.BadRequest;
import org.leadline.tools.internal.framework.Option;
import org.leadline.tools.internal.framework.Run;
import org.leadline.tools.internal.framework.ToolDefinition;
import org.leadline.vision.internal.dense.Neighbourhood;

/** Makes a dense cloud and a textured surface from posed photos. */
public final class MeshTool extends ToolDefinition {

    private static final Option<String> MODEL = Option.inputFiles(
                    "model", "The folder of a COLMAP model, or of several.")
            .shownAs("FOLDER")
            .reading(folder -> List.of(folder + "/**"))
            .required();
    private static final Option<String> IMAGES = Option.inputFiles(
                    "images", "The folder that the model's image names start from.")
            .shownAs("FOLDER")
            .required();
    private static final Option<Path> OUT = Option.outputFolder(
                    "out", "The folder for the cloud, the mesh, its texture and the workspace.")
            .required();
    private static final Option<Long> IMAGE_SIZE = Option.integer(
            "image-size",
            MeshJob.LEAST_SIZE,
            20_000,
            "The longest side, in pixels, at which images are matched. Twice the size takes four times as long.",
            "1024");

    public MeshTool() {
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
    protected void execute(Run run) {
        Path images = folder(run, IMAGES);
        List<ModelGroup> groups = ModelGroup.read(run.workspace, run.report, folder(run, MODEL), run.get(OUT));
        run.workspace.checkOutputs(groups.stream()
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
            int size = run.get(IMAGE_SIZE).intValue();
            Map<String, Object> figures = new MeshJob(run.workspace, run.report, group, images, size).execute();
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

    private static Path folder(Run run, Option<String> parameter) {
        List<String> given = run.arguments.all(parameter);
        if (given.size() != 1) {
            throw new BadRequest(parameter.flag() + " takes one folder.");
        }
        Path folder = run.workspace.folder.resolve(given.get(0));
        if (!Files.isDirectory(folder)) {
            throw new LeadlineException(folder + " is not a folder. Check the path given to " + parameter.flag() + ".");
        }
        return folder;
    }
}
