package org.leadline.tools.internal.optical;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.leadline.formats.internal.MountFile;
import org.leadline.formats.internal.camera.LensFile;
import org.leadline.formats.internal.cloud.CloudFrame;
import org.leadline.formats.internal.colmap.ColmapWriter;
import org.leadline.formats.internal.io.OutputFile;
import org.leadline.formats.internal.io.TableWriter;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Mount;
import org.leadline.geometry.internal.Text;
import org.leadline.geometry.internal.camera.Lens;
import org.leadline.geometry.internal.camera.SparseModel;
import org.leadline.methods.internal.sfm.Reconstruction;
import org.leadline.methods.internal.sfm.Reconstructor;
import org.leadline.tools.internal.framework.Arguments;
import org.leadline.tools.internal.framework.BadRequest;
import org.leadline.tools.internal.framework.Option;
import org.leadline.tools.internal.framework.Run;
import org.leadline.tools.internal.framework.ToolDefinition;
import org.leadline.tools.internal.input.Inputs;
import org.leadline.tools.internal.input.NavigationFlags;
import org.leadline.tools.internal.report.Previews;
import org.leadline.vision.internal.Features;

/** One camera's photos in; COLMAP models out. */
public final class ReconstructTool extends ToolDefinition {
    private static final Option<String> IMAGES = Option.inputFiles(
                    "images",
                    "One camera's photos: a folder, files or a glob. They are taken in order of time, or else of name.")
            .required();
    private static final Option<Path> LENS = Option.inputFile(
                    "lens",
                    "The camera's calibration in air, with its flat port if it has one: JSON, or OpenCV's YAML.")
            .required();
    private static final Option<String> NAV = Option.inputFiles(
            "nav",
            "The navigation, of which positions are enough. It chooses the pairs to match, and gives the scale.");
    private static final Option<Path> MOUNT = Option.inputFile("mount", "The camera's mount and time offset, as JSON.");
    private static final Option<Path> OUT = Option.outputFolder(
                    "out",
                    "The folder for the COLMAP text model; several go into its folders 0, 1 and so on, the largest"
                            + " first.")
            .required();
    private static final Option<Boolean> HOLD_LENS =
            Option.flag("hold-lens", "Keep the focal length and k1 as given, even where the images clearly disagree.");

    private static final double DOUBTFUL_PIXELS = 1.2;

    public ReconstructTool() {
        super(
                "reconstruct",
                "Find the poses of a camera's photos and a sparse coloured cloud, by structure from motion.",
                "It matches SIFT features between images that are near in the navigation or in the sequence, and"
                        + " starts a new model wherever visibility breaks. It follows rays through a flat port. Images"
                        + " that are in no model are listed with the reason. georeference-model then places the result.",
                "leadline reconstruct --images images --lens lens.json --nav nav.csv --image-times image-times.csv"
                        + " --out model",
                List.of(IMAGES, LENS, NAV, MOUNT, ShotTimes.TABLE, OUT, HOLD_LENS, ShotTimes.SOURCE, ShotTimes.COLUMNS),
                NavigationFlags.TABLE_OPTIONS);
    }

    @Override
    protected void validate(Arguments arguments) {
        if (arguments.has(MOUNT) && !arguments.has(NAV)) {
            throw new BadRequest("--mount needs --nav.");
        }
        ShotTimes.validate(arguments);
    }

    @Override
    protected void execute(Run run) {
        Lens given = LensFile.read(run.get(LENS));
        SurveyPhotos survey =
                new SurveyPhotos(run.workspace.files(run.arguments.texts(IMAGES), BoardPhotos::isImage), run.report);
        OutputFile list = run.outputs().create(run.get(OUT).resolve("unregistered.csv"));
        Inputs inputs = new Inputs(run.arguments, run.workspace, run.report);
        ShotTimes times = new ShotTimes(run.arguments, inputs, run.report);
        List<Path> logs = inputs.logs(NAV);
        Mount mount = run.has(MOUNT) ? MountFile.read(run.get(MOUNT)) : Mount.IDENTITY;
        PhotoPlaces where = new PhotoPlaces(survey.files, times, inputs, logs, mount, run.report);
        SkippedImages skipped = new SkippedImages();
        Lens lens = survey.read(where.sequence, where.places, given, skipped);
        double pixel = Features.shrink(lens.width(), lens.height());
        Reconstructor reconstructor = new Reconstructor(survey.photos, lens, pixel);
        Reconstruction result = reconstructor.reconstruct(
                survey.match(reconstructor), !run.get(HOLD_LENS), done -> run.report.progress("Adding images", done));
        result.unregistered().forEach(skipped::add);
        if (result.parts().isEmpty()) {
            throw new LeadlineException("no model could be built from " + Text.count(survey.files.size(), "image")
                    + ". Each spot must be seen in three images, from different places; check that, and that "
                    + run.get(LENS) + " is their lens.\n" + String.join("\n", skipped.lines()));
        }
        IntStream numbers = IntStream.range(0, result.parts().size());
        List<Path> folders = result.parts().size() == 1
                ? List.of(run.get(OUT))
                : numbers.mapToObj(i -> run.get(OUT).resolve(String.valueOf(i))).toList();
        ColmapWriter.refuseLeftovers(run.get(OUT), folders);
        int registered = survey.files.size() - skipped.count();
        run.figure("images", survey.files.size());
        run.figure("registered", registered);
        run.say(registered + " of " + Text.count(survey.files.size(), "image") + " registered in "
                + Text.count(folders.size(), "model"));
        List<Map<String, Object>> models = new ArrayList<>();
        for (int i = 0; i < folders.size(); i++) {
            ColmapWriter.write(
                    run.outputs(), folders.get(i), result.parts().get(i).model());
            models.add(report(run, folders.get(i), result.parts().get(i), lens, pixel));
        }
        run.figure("models", models);
        listUnregistered(run, skipped, list);
        result.parts().forEach(part -> ColmapWriter.warning(part.model()).ifPresent(run::warn));
    }

    private static Map<String, Object> report(
            Run run, Path folder, Reconstruction.Part part, Lens given, double pixel) {
        SparseModel model = part.model();
        Lens lens = model.lens(model.views().get(0));
        double residual = model.meanResidual();
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("folder", folder.toString());
        json.put("images", model.views().size());
        json.put("points", model.landmarks().size());
        IntStream sightings =
                model.landmarks().stream().mapToInt(point -> point.track().size());
        json.put("observations", sightings.sum());
        json.put("mean_error_px", Text.round(residual, 4));
        json.put("metric", part.metric());
        json.put("port", given.port() == null ? "none" : part.metric() ? "flat" : "central");
        json.put("lens_refined", part.lensRefined());
        json.put("fx_px", Text.round(lens.fx(), 3));
        json.put("k1", Text.round(k1(lens), 6));
        Previews.show(run.report, model, CloudFrame.Axes.UNSPECIFIED);
        run.say(folder + ": " + Text.count(model.views().size(), "image") + ", "
                + Text.count(model.landmarks().size(), "point") + ", mean error " + Text.fixed(residual, 2) + " px, "
                + (part.metric() ? "scaled to metres by the navigation" : "of unknown scale"));
        if (part.lensRefined()) {
            run.say("  The images clearly disagree with the lens, so it was refined: fx from "
                    + Text.fixed(given.fx(), 1) + " to " + Text.fixed(lens.fx(), 1) + " px, k1 from "
                    + Text.fixed(k1(given), 4) + " to " + Text.fixed(k1(lens), 4) + ". --hold-lens keeps it.");
        }
        if (run.has(NAV) && !part.metric()) {
            run.warn("the navigation does not fit the cameras of " + folder + " well enough to give a scale. Check the"
                    + " images' times and the mount.");
        }
        if (given.port() != null && !part.metric()) {
            run.warn("without a scale, the port of " + folder + " was taken to lie at the projection centre: rays bend,"
                    + " but its distance and thickness are ignored. Give --nav to use them.");
        }
        if (residual > DOUBTFUL_PIXELS * pixel) {
            run.warn("the points of " + folder + " have residuals of " + Text.fixed(residual, 1)
                    + " px, so it may be bent. Check the lens and its port.");
        }
        return json;
    }

    private static double k1(Lens lens) {
        return lens.distortion().coefficients().stream().findFirst().orElse(0.0);
    }

    private static void listUnregistered(Run run, SkippedImages skipped, OutputFile list) {
        list.append("image,reason\n");
        for (Map<String, Object> row : skipped.toJson()) {
            list.append(TableWriter.header(
                    List.of(String.valueOf(row.get("image")), String.valueOf(row.get("reason"))), ','));
        }
        run.figure("unregistered", skipped.toJson());
        if (skipped.count() > 0) {
            run.say("Not registered:");
            skipped.lines().forEach(run::say);
            run.warn("no pose for " + Text.count(skipped.count(), "image")
                    + ". unregistered.csv gives each one's reason.");
        }
    }
}
