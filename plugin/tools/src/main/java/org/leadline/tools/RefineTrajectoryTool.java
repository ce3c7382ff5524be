package org.leadline.tools;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleConsumer;
import org.leadline.geometry.LeadlineException;
import org.leadline.methods.internal.calibrate.MountPart;
import org.leadline.methods.internal.refine.Refinement;
import org.leadline.methods.internal.refine.Refiner;
import org.leadline.methods.internal.refine.Vehicle;

/** Scans that overlap, drifting navigation and a mount in; the corrected navigation out. */
final class RefineTrajectoryTool extends Tool {
    private static final Parameter<String> METHOD = Parameter.choice(
                    "method",
                    "Bend the trajectory down to single scan lines, or move each scan as a whole (ICP).",
                    "semi-rigid",
                    "rigid")
            .orElse("semi-rigid");
    private static final Parameter<Double> SCAN_SECONDS = Parameter.positive(
            "scan-seconds",
            "s",
            "With --method rigid, the length of a scan; by default the time after which a place is seen again.");
    private static final Parameter<Set<MountPart>> SOLVE = Parameter.text(
            "solve",
            "PART,...",
            "Also refine these parts of every mount: any of translation, rotation and time.",
            MountSolving::parseParts);

    RefineTrajectoryTool() {
        super(
                "refine-trajectory",
                "Take the drift out of a trajectory, by making the scans agree where they overlap.",
                "It corrects all six degrees of freedom from coarse to fine. The navigation's sigma columns and any"
                        + " control points keep the result in place; with neither, the first pose is held. What"
                        + " the scene cannot show is left to the navigation, and listed. If points that were"
                        + " held out fit no better, the navigation is written unchanged.",
                "leadline refine-trajectory --scan scan.las --nav nav.csv --mount mount.json --out refined.csv",
                join(
                        List.of(
                                CloudInput.SCAN,
                                NavigationInput.NAV,
                                RefineInputs.MOUNT,
                                RefineInputs.OUT,
                                RefineInputs.CONTROL,
                                RefineInputs.SCANNER,
                                RefineInputs.VEHICLE,
                                SOLVE,
                                RefineInputs.MOUNT_OUT,
                                METHOD,
                                SCAN_SECONDS,
                                NavigationInput.ORIGIN,
                                CloudInput.SCAN_COLUMNS,
                                TimeInput.SCAN_TIME,
                                CloudInput.DROP_INVALID),
                        NavigationInput.OPTIONS));
    }

    @Override
    void validate(Arguments arguments) {
        boolean rigid = arguments.get(METHOD).equals("rigid");
        for (Parameter<?> parameter : List.of(SOLVE, RefineInputs.CONTROL)) {
            if (rigid && arguments.has(parameter)) {
                throw new UsageException(parameter.flag() + " needs the semi-rigid method. Leave out --method rigid.");
            }
        }
        if (!rigid && arguments.has(SCAN_SECONDS)) {
            throw new UsageException(SCAN_SECONDS.flag() + " belongs to --method rigid.");
        }
        if (arguments.has(RefineInputs.MOUNT_OUT) && !arguments.has(SOLVE)) {
            throw new UsageException(RefineInputs.MOUNT_OUT.flag() + " needs --solve, as in --solve rotation.");
        }
    }

    @Override
    void execute(Run run) {
        RefineInputs inputs = new RefineInputs(run, run.has(SOLVE));
        List<Vehicle> vehicles = inputs.sample();
        Set<MountPart> solve = Objects.requireNonNullElse(run.find(SOLVE), Set.of());
        DoubleConsumer progress = done -> run.progress("matching the scans", done);
        Refinement result;
        try {
            result = run.get(METHOD).equals("rigid")
                    ? Refiner.rigid(
                            vehicles,
                            inputs.mounts,
                            Objects.requireNonNullElse(run.find(SCAN_SECONDS), Double.NaN),
                            progress)
                    : Refiner.semiRigid(vehicles, inputs.mounts, solve, progress);
        } catch (LeadlineException e) {
            throw new LeadlineException(
                    "cannot refine from "
                            + inputs.dives.get(0).scans().get(0).input().name() + ": " + e.getMessage(),
                    e);
        }
        run.figure(
                "points_used",
                vehicles.stream()
                        .flatMap(vehicle -> vehicle.scans().stream())
                        .mapToLong(scan -> scan.points().size)
                        .sum());
        RefineReport report = new RefineReport(run, inputs, result);
        report.write(solve);
        report.show(vehicles);
    }
}
