package org.leadline.tools.internal.optical;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.leadline.formats.internal.Formats;
import org.leadline.formats.internal.colmap.ColmapReader;
import org.leadline.formats.internal.colmap.ColmapWriter;
import org.leadline.formats.internal.io.JsonText;
import org.leadline.formats.internal.nav.Navigation;
import org.leadline.formats.internal.nav.NavigationOptions;
import org.leadline.formats.internal.table.Table;
import org.leadline.formats.internal.time.TimeScale;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Track;
import org.leadline.geometry.internal.camera.SparseModel;
import org.leadline.methods.internal.register.Registrar;
import org.leadline.methods.internal.register.Registration;
import org.leadline.methods.internal.register.Station;
import org.leadline.tools.internal.framework.Arguments;
import org.leadline.tools.internal.framework.BadRequest;
import org.leadline.tools.internal.framework.Option;
import org.leadline.tools.internal.framework.Run;
import org.leadline.tools.internal.framework.ToolDefinition;
import org.leadline.tools.internal.input.Inputs;
import org.leadline.tools.internal.input.NavigationFlags;
import org.leadline.tools.internal.output.OutputFrame;

/** An optical model of unknown scale and its navigation in; the same model in the world out. */
public final class GeoreferenceModelTool extends ToolDefinition {
    private static final Option<String> MODEL = Option.inputFiles(
                    "model", "COLMAP models, as text or binary: folders that hold one, or several in subfolders.")
            .shownAs("FOLDER")
            .reading(folder -> List.of(folder + "/**"));
    private static final Option<Path> TRAJECTORY = Option.inputFile(
            "trajectory", "In place of a model, the camera's poses up to scale, as time,x,y,z,qx,qy,qz,qw (TUM).");
    private static final Option<Path> OUT = Option.outputFolder(
                    "out",
                    "The folder for the model, points.las and cameras.csv; for several, its subfolders 0, 1 and so on.")
            .required();

    public GeoreferenceModelTool() {
        super(
                "georeference-model",
                "Give an optical model its scale and its place in the world, from the navigation.",
                "It finds the similarity robustly, bends the model as little as the navigation demands, and"
                        + " triangulates its points again. Image and point numbers are kept. Positions alone will"
                        + " do. A fit that is far off is an error.",
                "leadline georeference-model --model sparse --image-times times.csv --nav nav.csv --mount mount.json"
                        + " --out placed",
                List.of(
                        MODEL,
                        TRAJECTORY,
                        ModelStations.IMAGE_TIMES,
                        NavigationFlags.NAV,
                        ModelStations.MOUNT,
                        OUT,
                        ModelStations.VEHICLE,
                        ShotTimes.COLUMNS),
                OutputFrame.OPTIONS,
                NavigationFlags.OPTIONS);
    }

    @Override
    protected void validate(Arguments arguments) {
        OutputFrame.validate(arguments);
        if (arguments.has(MODEL) == arguments.has(TRAJECTORY)) {
            throw new BadRequest("georeference-model needs one of --model and --trajectory, as in: " + example);
        }
        if (arguments.has(TRAJECTORY)
                && (arguments.has(ModelStations.IMAGE_TIMES) || arguments.has(ModelStations.VEHICLE))) {
            throw new BadRequest(
                    "a --trajectory has its own times and one vehicle. Leave out --image-times and --vehicle.");
        }
    }

    @Override
    protected void execute(Run run) {
        Map<Path, SparseModel> models = new LinkedHashMap<>();
        Inputs inputs = new Inputs(run.arguments, run.workspace, run.report);
        ModelStations stations;
        if (run.has(TRAJECTORY)) {
            NavigationOptions reading = new NavigationOptions(run::warn);
            reading.columns = new Table.Naming(List.of(), "");
            reading.assumptions = inputs::assume;
            reading.ofVehicle = false;
            Navigation poses = Formats.readNavigation(List.of(run.get(TRAJECTORY)), reading)
                    .requireAttitude("A camera's trajectory needs one.");
            models.put(run.get(TRAJECTORY), bare(poses.track()));
            stations = new ModelStations(
                    run.arguments, inputs, run.workspace, run.report, Double::parseDouble, poses.scale());
        } else {
            List<Path> folders = run.arguments.all(MODEL).stream()
                    .flatMap(folder -> ColmapReader.find(run.workspace.folder.resolve(folder)).stream())
                    .toList();
            folders.forEach(folder -> ColmapReader.files(folder).forEach(run.workspace::protect));
            folders.forEach(folder -> models.put(folder, ColmapReader.read(folder, run::warn)));
            stations = new ModelStations(run.arguments, inputs, run.workspace, run.report, null, TimeScale.UNKNOWN);
        }
        OutputFrame frame = OutputFrame.of(run.arguments, stations.navigation(), inputs.shifts(), run.report);
        List<Map<String, Object>> placed = new ArrayList<>();
        List<Path> written = new ArrayList<>();
        List<String> failures = new ArrayList<>();
        models.forEach((source, model) -> {
            Path out = models.size() == 1
                    ? run.get(OUT)
                    : run.get(OUT).resolve(Integer.toString(placed.size() + failures.size()));
            run.workspace.checkOutputs(PlacedModel.files(out));
            List<ModelStations.Timed> timed = stations.of(model);
            Registration registration;
            try {
                registration = register(run, model, timed, stations);
            } catch (LeadlineException e) {
                failures.add("cannot place " + source + ": " + e.getMessage());
                return;
            }
            written.add(out);
            placed.add(new PlacedModel(run.report, source, model, timed, registration)
                    .write(run.outputs(), out, frame, stations::momentOf));
        });
        if (placed.isEmpty()) {
            throw new LeadlineException(String.join(" ", failures));
        }
        ColmapWriter.refuseLeftovers(run.get(OUT), written);
        failures.forEach(run.report::distrust);
        placed.get(0).forEach(run::figure);
        run.figure("models", placed);
        frame.frame().figures().forEach(run::figure);
        run.say("X, Y, Z are " + frame.frame().describe());
    }

    private static Registration register(
            Run run, SparseModel model, List<ModelStations.Timed> timed, ModelStations stations) {
        if (timed.size() < Registrar.FEWEST_STATIONS) {
            throw new LeadlineException(timed.size() + " of its images have navigation, and it takes "
                    + Registrar.FEWEST_STATIONS + ". " + stations.explain(model));
        }
        List<Station> places = timed.stream().map(ModelStations.Timed::station).toList();
        return Registrar.register(model, places, () -> run.report.progress("placing the model", 0.5));
    }

    /** Its images are named by their times. */
    private static SparseModel bare(Track poses) {
        List<SparseModel.View> views = new ArrayList<>();
        for (int i = 0; i < poses.size(); i++) {
            views.add(new SparseModel.View(i + 1, JsonText.shortest(poses.time(i)), 0, poses.pose(i), List.of()));
        }
        return new SparseModel(Map.of(), views, List.of());
    }
}
