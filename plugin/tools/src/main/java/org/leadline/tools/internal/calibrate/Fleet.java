package org.leadline.tools.internal.calibrate;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.leadline.adjust.internal.passes.Samples;
import org.leadline.adjust.internal.trajectory.DriftModel;
import org.leadline.formats.internal.nav.Navigation;
import org.leadline.formats.internal.nav.PositionKind;
import org.leadline.geometry.Geodetic;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Pose;
import org.leadline.geometry.PoseSigma;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.AcousticFix;
import org.leadline.geometry.internal.Text;
import org.leadline.geometry.internal.Tracks;
import org.leadline.geometry.internal.numeric.Quantiles;
import org.leadline.methods.internal.formation.Formation;
import org.leadline.tools.internal.framework.Arguments;
import org.leadline.tools.internal.framework.BadRequest;
import org.leadline.tools.internal.framework.Named;
import org.leadline.tools.internal.framework.Option;
import org.leadline.tools.internal.input.Inputs;
import org.leadline.tools.internal.input.NavigationFlags;
import org.leadline.tools.internal.report.Report;

/** The vehicles' logs, brought into one world and onto one timeline. */
final class Fleet {
    static final Option<Named<String>> NAV = Named.parameter(
                    "nav",
                    "NAME=FILE",
                    "A vehicle and its navigation. Repeat it for each; a name may have several files.",
                    text -> text)
            .reading(nav -> List.of(nav.value()))
            .required();
    static final Option<Named<Geodetic>> NAV_ORIGIN = Named.parameter(
            "nav-origin",
            "NAME=LAT,LON,HEIGHT",
            "Where the origin of one vehicle's local navigation is. Without it, the log is in the common frame"
                    + " unless its first fixes are far off.",
            NavigationFlags::parseOrigin);
    static final Option<Named<double[]>> LEVER_ARM = Named.parameter(
                    "lever-arm",
                    "NAME=X,Y,Z",
                    "Where a vehicle's transducer is, forward, right and down from its navigation's point.",
                    text -> Option.parseNumbers(text, 3))
            .in("m");
    static final Option<String> REFERENCE = Option.text(
            "reference",
            "NAME",
            "A vehicle whose navigation is taken as exact. By default a surface vehicle is, if nothing else anchors"
                    + " the formation.",
            text -> text);

    /** Metres. A hull's transducer or navigation point is no deeper. */
    private static final double SURFACE_DEPTH = 3;

    /** Far below any fix's noise. */
    private static final PoseSigma EXACT = PoseSigma.of(1e-3, 1e-5);

    /**
     * One vehicle.
     *
     * @param worldFromLog what takes its navigation into the common world
     * @param outputFromWorld and what takes the result to the world of its table
     */
    record Log(String name, Navigation navigation, Vector3 transducer, Pose worldFromLog, Pose outputFromWorld) {}

    final List<Log> logs = new ArrayList<>();
    /** Of the common world, if that is placed on the Earth. */
    final @Nullable Geodetic origin;
    /**
     * The height of the water where some logs have heights and others depths, which the world then follows; else zero.
     */
    final double waterLevel;

    private final Report report;
    private final @Nullable String named;

    /** {@code files} are each vehicle's navigation, by its name. */
    Fleet(Arguments arguments, Inputs inputs, Report report, Map<String, List<Path>> files) {
        this.report = report;
        named = arguments.find(REFERENCE);
        Map<String, Geodetic> origins = Named.byName(arguments, NAV_ORIGIN, files.keySet());
        Map<String, double[]> arms = Named.byName(arguments, LEVER_ARM, files.keySet());
        Geodetic common = arguments.has(NavigationFlags.ORIGIN)
                ? arguments.get(NavigationFlags.ORIGIN)
                : origins.values().stream().findFirst().orElse(null);
        Map<String, Navigation> read = new LinkedHashMap<>();
        for (Map.Entry<String, List<Path>> vehicle : files.entrySet()) {
            Navigation first = read.values().stream().findFirst().orElse(null);
            Navigation navigation = read(inputs, vehicle.getValue(), common, first);
            if (origins.containsKey(vehicle.getKey()) && navigation.kind().isOnEarth()) {
                throw new BadRequest(
                        navigation.name() + " is not in a local frame, so it takes no " + NAV_ORIGIN.flag() + ".");
            }
            read.values().forEach(navigation::requireHeightsLike);
            read.put(vehicle.getKey(), navigation);
            common = navigation.origin();
        }
        origin = common;
        waterLevel = waterLevel(read.values());
        read.forEach((name, navigation) -> {
            Pose lowered = new Pose(Rotation.IDENTITY, new Vector3(0, 0, hasHeights(navigation) ? waterLevel : 0));
            Geodetic own = origins.get(name);
            Pose worldFromLog = own == null || origin == null
                    ? lowered
                    : origin.ecefFromNed().inverse().compose(own.ecefFromNed());
            Vector3 transducer = Vector3.of(arms.getOrDefault(name, new double[3]), 0);
            logs.add(new Log(name, navigation, transducer, worldFromLog, lowered.inverse()));
        });
    }

    /** Those of {@link #NAV}. */
    static Map<String, List<Path>> files(Arguments arguments, Inputs inputs) {
        Map<String, List<Path>> files = new LinkedHashMap<>();
        for (Named<String> nav : arguments.all(NAV)) {
            files.computeIfAbsent(nav.name(), first -> new ArrayList<>()).addAll(inputs.logs(nav.value()));
        }
        return files;
    }

    List<String> names() {
        return logs.stream().map(Log::name).toList();
    }

    /** {@code anchored} says whether a beacon or a geographic fix already holds the formation. */
    List<Formation.Member> members(List<AcousticFix> fixes, boolean anchored) {
        int reference = named != null
                ? names().indexOf(Named.known(REFERENCE, named, names()))
                : anchored ? -1 : surfaceVehicle(fixes);
        report.figure("reference", reference < 0 ? "" : logs.get(reference).name);
        List<Formation.Member> members = new ArrayList<>();
        for (Log log : logs) {
            int v = members.size();
            if (log.transducer.norm() > 0
                    || fixes.stream().anyMatch(fix -> fix.kind() == AcousticFix.Kind.USBL && fix.from() == v)) {
                log.navigation.requireAttitude(
                        "A lever arm or a USBL on it needs one: add its file as another --nav " + log.name + "=FILE.");
            }
            Track track = log.worldFromLog.translation().equals(Vector3.ZERO)
                    ? log.navigation.track()
                    : Tracks.moved(log.navigation.track(), log.worldFromLog);
            members.add(new Formation.Member(
                    log.name, v == reference ? Tracks.withSigma(track, EXACT) : track, log.transducer, false));
        }
        return members;
    }

    private static Navigation read(
            Inputs inputs, List<Path> files, @Nullable Geodetic common, @Nullable Navigation first) {
        Navigation navigation = inputs.positions(files, options -> {
            options.keepRows = true;
            options.origin = common;
            options.timeline = first == null ? null : first.timeline();
        });
        if (navigation.kind() == PositionKind.FREE) {
            throw new LeadlineException(navigation.name() + " is in a frame of its own, and aligning needs to know"
                    + " which way is down. Name its columns north,east,down or east,north,up.");
        }
        return NavigationFlags.requireTrajectory(navigation);
    }

    private double waterLevel(Collection<Navigation> read) {
        if (origin == null
                || read.stream().noneMatch(Navigation::heightsFromDepth)
                || read.stream().noneMatch(Fleet::hasHeights)) {
            return 0;
        }
        List<Navigation> withHeights = read.stream().filter(Fleet::hasHeights).toList();
        Navigation highest = Collections.min(withHeights, Comparator.comparingDouble(Fleet::usualDown));
        double level = origin.height() - usualDown(highest);
        report.warn("some logs have depths and others heights, so the water surface is taken at the usual height of "
                + highest.name() + ", " + Text.fixed(level, 2)
                + " m. If that is not the waterline, measure its --lever-arm down from the waterline.");
        return level;
    }

    /** Of the vehicles with no sigmas at the surface, one that has a USBL, or else the highest. -1 if none is needed. */
    private int surfaceVehicle(List<AcousticFix> fixes) {
        if (logs.stream()
                .anyMatch(log -> log.navigation.track().hasSigmas()
                        && DriftModel.usual(log.navigation.track()).isBounded(0))) {
            return -1;
        }
        double top = logs.stream().mapToDouble(this::usualWorldDown).min().orElseThrow();
        int found = IntStream.range(0, logs.size())
                .filter(v -> !logs.get(v).navigation.track().hasSigmas())
                .filter(v -> usualWorldDown(logs.get(v)) < SURFACE_DEPTH + surface(logs.get(v).navigation, top))
                .boxed()
                .min(Comparator.<Integer, Boolean>comparing(v ->
                                fixes.stream().noneMatch(fix -> fix.kind() == AcousticFix.Kind.USBL && fix.from() == v))
                        .thenComparing(v -> usualWorldDown(logs.get(v))))
                .orElse(-1);
        if (found >= 0) {
            report.warn(logs.get(found).name + " is at the surface and has no sigmas, so its navigation is taken as"
                    + " exact, and the other sigmas count from it. Give it sigma columns, or name another "
                    + REFERENCE.flag() + ".");
        }
        return found;
    }

    private double surface(Navigation navigation, double top) {
        return hasHeights(navigation) ? top : navigation.heightsFromDepth() && origin != null ? origin.height() : 0;
    }

    private double usualWorldDown(Log log) {
        return usualDown(log.navigation) + log.worldFromLog.translation().z();
    }

    private static double usualDown(Navigation navigation) {
        Track track = navigation.track();
        IntStream drawn = Arrays.stream(Samples.draw(track.size(), 1000));
        return Quantiles.lowerMedian(
                drawn.mapToDouble(i -> track.pose(i).translation().z()));
    }

    private static boolean hasHeights(Navigation navigation) {
        return navigation.kind().isOnEarth() && !navigation.heightsFromDepth();
    }
}
