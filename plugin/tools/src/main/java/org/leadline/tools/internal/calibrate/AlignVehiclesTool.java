package org.leadline.tools.internal.calibrate;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.leadline.adjust.internal.parameter.Priors;
import org.leadline.adjust.internal.parameter.Quantity;
import org.leadline.adjust.internal.quality.Quality;
import org.leadline.methods.internal.formation.Aligner;
import org.leadline.methods.internal.formation.Alignment;
import org.leadline.methods.internal.formation.Formation;
import org.leadline.tools.internal.framework.Arguments;
import org.leadline.tools.internal.framework.BadRequest;
import org.leadline.tools.internal.framework.Option;
import org.leadline.tools.internal.framework.Run;
import org.leadline.tools.internal.framework.ToolDefinition;
import org.leadline.tools.internal.input.Inputs;
import org.leadline.tools.internal.input.NavigationFlags;

/** Several vehicles' navigation and the acoustic fixes between them in; each one's corrected navigation out. */
public final class AlignVehiclesTool extends ToolDefinition {
    private static final Option<Path> OUT = Option.outputFolder(
                    "out", "The folder for each vehicle's NAME.csv, and for " + FormationReport.REJECTED + ".csv.")
            .required();

    private static final Option<List<String>> SOLVE = Option.text(
            "solve",
            "PART,...",
            "Assume nothing of any of sound-speed (a scale on all distances) and usbl-heading (each USBL's bias).",
            AlignVehiclesTool::parseSolve);

    // Priors that any data overrule: sound in water spans a tenth, and a head may point anywhere.
    private static final double WIDE_SHARE = 0.05;
    private static final double WIDE_RADIANS = 1;

    public AlignVehiclesTool() {
        super(
                "align-vehicles",
                "Put a formation of vehicles in one frame, from acoustic ranges and USBL fixes.",
                "It corrects each vehicle's dead reckoning until the fixes hold, and writes every pose with its"
                        + " sigma. Weights come from the sigma columns, or from the data. Multipath is rejected and"
                        + " listed, and latency, heading bias, sound speed and ray bending are found."
                        + " One AUV under a ship's USBL needs only two --nav and --usbl.",
                "leadline align-vehicles --nav ship=ship.csv --nav auv=auv.csv --usbl usbl.csv --out aligned",
                List.of(
                        Fleet.NAV,
                        FormationInput.RANGES,
                        FormationInput.USBL,
                        OUT,
                        Fleet.LEVER_ARM,
                        FormationInput.BEACONS,
                        FormationInput.BEACON,
                        SOLVE,
                        SystematicErrors.PRIOR,
                        Fleet.REFERENCE,
                        NavigationFlags.ORIGIN,
                        Fleet.NAV_ORIGIN),
                NavigationFlags.TABLE_OPTIONS);
    }

    @Override
    protected void validate(Arguments arguments) {
        if (!FormationInput.isGiven(arguments)) {
            throw new BadRequest("align-vehicles needs --ranges or --usbl, or both.");
        }
    }

    @Override
    protected void execute(Run run) {
        Inputs inputs = new Inputs(run.arguments, run.workspace, run.report);
        Fleet fleet = new Fleet(run.arguments, inputs, run.report, Fleet.files(run.arguments, inputs));
        List<Path> tables = fleet.names().stream()
                .map(name -> run.get(OUT).resolve(name + ".csv"))
                .toList();
        Path rejected = run.get(OUT).resolve(FormationReport.REJECTED + ".csv");
        run.workspace.checkOutputs(
                Stream.concat(tables.stream(), Stream.of(rejected)).toList());
        Priors priors = priors(run.arguments);
        Formation formation = FormationInput.read(run.arguments, inputs, run.report, fleet, priors);
        Alignment alignment =
                Aligner.start(formation, priors, done -> run.report.progress("aligning the vehicles", done / 2));
        Quality quality = alignment.finish();
        FormationReport.Files files = new FormationReport.Files(
                run.find(FormationInput.RANGES), run.find(FormationInput.USBL), tables, rejected, run.outputs());
        new FormationReport(run.report, files, fleet, formation.names(), alignment.fit(quality)).write(priors);
        SystematicErrors.report(run.report, quality).forEach(run.report::figure);
        if (!quality.converged()) {
            run.report.distrust(
                    "the adjustment did not converge. Check the fixes' names, clock and axes, and the lever arms.");
        }
    }

    private static Priors priors(Arguments arguments) {
        List<String> parts = arguments.orElse(SOLVE, List.of());
        Priors priors = SystematicErrors.read(arguments);
        priors = parts.contains("sound-speed") ? priors.orElse(WIDE_SHARE, Quantity.SOUND_SPEED) : priors;
        return parts.contains("usbl-heading") ? priors.orElse(WIDE_RADIANS, Quantity.USBL_HEADING) : priors;
    }

    private static List<String> parseSolve(String text) {
        List<String> parts = Arrays.stream(text.toLowerCase(Locale.ROOT).split(",", -1))
                .map(String::strip)
                .toList();
        if (!List.of("sound-speed", "usbl-heading").containsAll(parts)) {
            throw new IllegalArgumentException("any of sound-speed and usbl-heading, between commas");
        }
        return parts;
    }
}
