package org.leadline.tools.internal.calibrate;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.nav.Navigation;
import org.leadline.tools.internal.framework.Arguments;
import org.leadline.tools.internal.framework.BadRequest;
import org.leadline.tools.internal.framework.Named;
import org.leadline.tools.internal.framework.Option;
import org.leadline.tools.internal.framework.Workspace;
import org.leadline.tools.internal.input.Inputs;
import org.leadline.tools.internal.report.Report;

/** The vehicles of an adjustment by name, with their scans, and the files in the folder that their results go to. */
final class AdjustInputs {
    static final Option<String> NAV = Option.inputFiles(
                    "nav",
                    "The navigation of the vehicle that made --scan. With acoustic fixes, name each vehicle as they "
                            + "do, as in auv=nav.csv, and repeat it for the others; the first made --scan.")
            .shownAs("[NAME=]FILE")
            .reading(text -> List.of(split(text).value()))
            .required();
    static final Option<Path> OUT = Option.outputFolder(
                    "out",
                    "The folder for nav.csv and mount.json, and for the results of further vehicles and scanners.")
            .required();
    static final Option<List<String>> SCANNER = parts(
            "scanner",
            "SCANS,MOUNT[,OUT]",
            2,
            "A further scanner on the first vehicle: its scans (a file, folder or glob) and a first guess. Its result"
                    + " is mount-2.json and so on.");
    static final Option<List<String>> VEHICLE = parts(
            "vehicle",
            "SCANS,NAV,MOUNT[,OUT]",
            3,
            "A further vehicle or dive: its scans, its navigation (a file, or a name from --nav) and a first"
                    + " guess. Dives that name the same mount file share it. Its result is NAME.csv.");
    static final Option<Path> CAMERA_MOUNT = Option.inputFile(
            "camera-mount",
            "A first guess of the camera's own mount. Without it, --camera holds poses of the first scanner's frame.");

    private static final Pattern NAMED = Pattern.compile("([\\p{L}\\p{N}_][\\p{L}\\p{N}_ -]*)=(.+)");

    final RefineInputs scans;
    /** Null without acoustic fixes. */
    final @Nullable Fleet fleet;
    /** For each vehicle with scans, its number among all. */
    final List<Integer> members = new ArrayList<>(List.of(0));
    /** The corrected navigation of each of all the vehicles. */
    final List<Path> tables = new ArrayList<>();

    final Path rejectedFixes;
    final Path cameraMount;

    private final Map<String, List<Path>> logs = new LinkedHashMap<>();

    AdjustInputs(Arguments arguments, Inputs inputs, Workspace workspace, Report report) {
        Path folder = arguments.get(OUT);
        rejectedFixes = folder.resolve(FormationReport.REJECTED + ".csv");
        cameraMount = folder.resolve("camera-mount.json");
        listLogs(arguments, inputs, workspace);
        List<String> names = List.copyOf(logs.keySet());
        names.forEach(name -> tables.add(folder.resolve((tables.isEmpty() ? "nav" : name) + ".csv")));
        List<List<String>> further = arguments.all(VEHICLE);
        for (int v = 0; v < further.size(); v++) {
            if (further.get(v).size() > 3) {
                tables.set(
                        members.get(v + 1),
                        workspace.folder.resolve(further.get(v).get(3)));
            }
        }
        fleet = FormationInput.isGiven(arguments) ? new Fleet(arguments, inputs, report, logs) : null;
        if (fleet == null && members.size() < names.size()) {
            String idle = names.get(IntStream.range(0, names.size())
                    .filter(v -> !members.contains(v))
                    .findFirst()
                    .orElseThrow());
            throw new BadRequest("nothing ties the vehicle " + idle
                    + " to the others. Give its fixes with --usbl or --ranges, or its scans with --vehicle.");
        }
        scans = new RefineInputs(inputs, workspace.folder);
        addDives(arguments, inputs, names);
        nameMounts(arguments, workspace.folder);
        List<Path> outputs = new ArrayList<>(tables);
        scans.dives.forEach(dive -> outputs.add(dive.correction()));
        outputs.addAll(scans.mountOuts);
        outputs.addAll(fleet == null ? List.of() : List.of(rejectedFixes));
        outputs.addAll(arguments.has(CAMERA_MOUNT) ? List.of(cameraMount) : List.of());
        workspace.checkOutputs(outputs);
        scans.readControl(arguments);
    }

    /** Files without a name are the first vehicle's, which is then called after the first of them. */
    private void listLogs(Arguments arguments, Inputs inputs, Workspace workspace) {
        List<Named<String>> given = arguments.all(NAV).stream()
                .map(text -> Files.exists(workspace.folder.resolve(text)) ? new Named<>("", text) : split(text))
                .toList();
        List<Path> unnamed = given.stream()
                .filter(nav -> nav.name().isEmpty())
                .flatMap(nav -> inputs.logs(nav.value()).stream())
                .toList();
        if (!unnamed.isEmpty()) {
            logs.put(stem(unnamed), unnamed);
        }
        given.stream()
                .filter(nav -> !nav.name().isEmpty())
                .forEach(nav -> logs.merge(
                        nav.name(),
                        inputs.logs(nav.value()),
                        (some, more) ->
                                Stream.concat(some.stream(), more.stream()).toList()));
        for (List<String> parts : arguments.all(VEHICLE)) {
            int member = List.copyOf(logs.keySet()).indexOf(parts.get(1));
            if (member < 0) {
                List<Path> files = inputs.logs(parts.get(1));
                String name = stem(files);
                member = logs.size();
                logs.put(logs.containsKey(name) || name.equals("nav") ? name + "-" + (member + 1) : name, files);
            } else if (members.contains(member)) {
                throw new BadRequest(parts.get(1)
                        + " has scans already. Give a further scanner of the first vehicle with --scanner.");
            }
            members.add(member);
        }
    }

    private void addDives(Arguments arguments, Inputs inputs, List<String> names) {
        for (int v = 0; v < members.size(); v++) {
            int member = members.get(v);
            List<Path> files = Objects.requireNonNull(logs.get(names.get(member)));
            Navigation navigation = fleet != null
                    ? fleet.logs.get(member).navigation()
                    : v == 0
                            ? inputs.positions(files, options -> options.keepRows = true)
                            : inputs.navigationBeside(
                                    files, scans.dives.get(0).navigation(), options -> options.keepRows = true);
            navigation.requireAttitude(
                    "Scans need one: add the file that has it to --nav, or name the columns with --columns.");
            if (v == 0) {
                scans.addFirstDive(arguments, navigation, arguments.all(SCANNER), tables.get(0));
            } else {
                scans.addDive(navigation, arguments.all(VEHICLE).get(v - 1), tables.get(member));
            }
        }
    }

    private void nameMounts(Arguments arguments, Path base) {
        scans.nameMounts(arguments.get(OUT).resolve("mount.json"));
        List<List<String>> scanners = arguments.all(SCANNER);
        for (int s = 0; s < scanners.size(); s++) {
            int mount = scans.dives.get(0).scans().get(s + 1).mount();
            if (scanners.get(s).size() > 2) {
                if (mount == 0) {
                    throw new BadRequest(
                            "--scanner names the file of --mount, and so shares that mount and its result. Give it a copy.");
                }
                scans.mountOuts.set(mount, base.resolve(scanners.get(s).get(2)));
            }
        }
    }

    private static String stem(List<Path> files) {
        return String.valueOf(files.get(0).getFileName()).replaceFirst("(?<=.)\\..*", "");
    }

    private static Named<String> split(String text) {
        Matcher named = NAMED.matcher(text);
        return named.matches()
                ? new Named<>(named.group(1).strip(), named.group(2).strip())
                : new Named<>("", text);
    }

    /** So many inputs between commas, and perhaps an output. */
    private static Option<List<String>> parts(String name, String label, int inputs, String description) {
        return Option.<List<String>>repeated(name, label, description, text -> {
                    List<String> parts = Arrays.stream(text.split(",", -1))
                            .map(String::strip)
                            .toList();
                    if (parts.size() < inputs || parts.size() > inputs + 1 || parts.contains("")) {
                        throw new IllegalArgumentException(label);
                    }
                    return parts;
                })
                .reading(parts -> parts.subList(0, inputs))
                .writing(parts -> parts.subList(inputs, parts.size()));
    }
}
