package org.leadline.tools;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.leadline.formats.internal.Formats;
import org.leadline.formats.internal.nav.NavigationOptions;
import org.leadline.geometry.Geodetic;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;

/** A surface vehicle and three AUVs that dead-reckon, written as files. It shares no code with the simulator. */
final class Convoy {
    static final Map<String, Vector3> STATIONS = Map.of(
            "ship",
            new Vector3(-15, 0, 0),
            "lead",
            new Vector3(0, 0, 12),
            "port",
            new Vector3(-6, -5, 16),
            "stbd",
            new Vector3(-6, 5, 16));
    static final Geodetic ORIGIN = new Geodetic(60, 5, 0);
    static final int SECONDS = 900;
    private static final double WALK = 0.1;

    final Path folder;
    /** The lines of the fixes that are multipath, in the file that was written last. */
    final Set<Long> multipath = new HashSet<>();

    final Map<String, Vector3> stations = new HashMap<>(STATIONS);
    final Map<String, Vector3> transducers = new HashMap<>();
    /** Radians that the heading swings each way. */
    double weave = 0.6;

    private final SplittableRandom random;

    Convoy(Path folder, long seed) {
        this.folder = folder;
        random = new SplittableRandom(seed);
    }

    Pose truth(String name, double time) {
        Pose lead = new Pose(
                Rotation.ofRollPitchYaw(0, 0, weave * Math.sin(time / 70)),
                new Vector3(0.6 * time, -40 * weave * Math.cos(time / 70), 0));
        return name.startsWith("beacon")
                ? new Pose(
                        Rotation.IDENTITY,
                        new Vector3(name.endsWith("A") ? 150 : 380, name.endsWith("A") ? 60 : -70, 45))
                : lead.compose(new Pose(
                        Rotation.ofRollPitchYaw(0.04 * Math.sin(time / 3), 0.03 * Math.sin(time / 5), 0),
                        stations.get(name)));
    }

    /** {@code columns} follow the time, and {@code position} gives the first three from a place. */
    String log(String name, String columns, boolean sigmas, Function<Vector3, Vector3> position) {
        StringBuilder text = new StringBuilder("time," + columns + ",roll_deg,pitch_deg,yaw_deg"
                + (sigmas
                        ? ",sigma_north,sigma_east,sigma_down,sigma_roll_deg,sigma_pitch_deg,sigma_yaw_deg\n"
                        : "\n"));
        Vector3 error = Vector3.ZERO;
        for (int time = 0; time <= SECONDS; time++) {
            boolean ship = name.equals("ship");
            error = ship
                    ? noise(0.01)
                    : new Vector3(
                            error.x() + noise(WALK).x(),
                            error.y() + noise(WALK).y(),
                            noise(0.01).z());
            double sigma = ship ? 0.01 : WALK * Math.sqrt(time + 1);
            Pose pose = truth(name, time);
            text.append(1000 + time)
                    .append(cells(position.apply(pose.translation().plus(error))))
                    .append(cells(pose.rotation().rollPitchYawDegrees()));
            text.append(sigmas ? cells(new Vector3(sigma, sigma, 0.01)) + ",0.1,0.1,0.1\n" : "\n");
        }
        write(name + ".csv", text.toString());
        return name + "=" + name + ".csv";
    }

    List<String> logs(boolean sigmas, String... names) {
        return Stream.of(names)
                .map(name -> log(name, "north,east,down", sigmas, place -> place))
                .toList();
    }

    /** Every 4 s along each link, such as "ship lead", with 0.1 m of noise. */
    String ranges(boolean sigmas, double scale, String... links) {
        return fixes("ranges.csv", "range" + (sigmas ? ",sigma" : ""), 4, links, (from, to) -> {
            double range =
                    to.minus(from.translation()).norm() / scale + noise(0.1).x();
            return "," + range + (sigmas ? ",0.1" : "");
        });
    }

    /** Every 8 s along each link, with 0.3 m of noise. {@code cells} writes a target that is given in the body's axes. */
    String usbl(String columns, Function<Vector3, String> cells, String... links) {
        return fixes(
                "usbl.csv",
                columns,
                8,
                links,
                (from, to) -> cells.apply(from.inverse().apply(to).plus(noise(0.3))));
    }

    String geographicFixes(String link) {
        return fixes(
                "usbl.csv",
                "latitude,longitude,depth",
                8,
                new String[] {link},
                (from, to) -> cells(geodetic(to.plus(noise(0.3)), -1)));
    }

    /** Latitude, longitude, and the height times a sign. */
    static Vector3 geodetic(Vector3 place, double sign) {
        Geodetic found = Geodetic.ofEcef(ORIGIN.ecefFromNed().apply(place));
        return new Vector3(found.latitude(), found.longitude(), sign * found.height());
    }

    static String cells(Vector3 vector) {
        return String.format(Locale.ROOT, ",%.9f,%.9f,%.9f", vector.x(), vector.y(), vector.z());
    }

    /** The RMS distance of a result from the truth, and the RMS of its sigma. */
    double[] error(String name) {
        NavigationOptions options = new NavigationOptions(warning -> {});
        options.origin = ORIGIN;
        Track track = Formats.readNavigation(List.of(folder.resolve("out/" + name + ".csv")), options)
                .track();
        return Stream.<IntFunction<Vector3>>of(
                        i -> track.pose(i).translation().minus(truth(name, i).translation()),
                        i -> track.sigma(i).position())
                .mapToDouble(of -> Math.sqrt(IntStream.rangeClosed(0, SECONDS)
                        .mapToDouble(i -> Math.pow(of.apply(i).norm(), 2))
                        .average()
                        .orElseThrow()))
                .toArray();
    }

    String write(String name, String text) {
        try {
            Files.writeString(folder.resolve(name), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return name;
    }

    private String fixes(
            String file, String columns, int period, String[] links, BiFunction<Pose, Vector3, String> cells) {
        StringBuilder text = new StringBuilder("time,from,to," + columns + "\n");
        multipath.clear();
        for (int i = 0; i < links.length * (SECONDS / period); i++) {
            String[] ends = links[i % links.length].split(" ");
            double time = period * (Math.floor((double) i / links.length) + random.nextDouble());
            Pose from = transducer(ends[0], time);
            Vector3 to = transducer(ends[1], time).translation();
            if (random.nextDouble() < 0.05) {
                to = to.plus(to.minus(from.translation()).normalized().times(random.nextDouble(3, 15)));
                multipath.add(i + 2L);
            }
            text.append(1000 + time)
                    .append(',')
                    .append(ends[0])
                    .append(',')
                    .append(ends[1])
                    .append(cells.apply(from, to))
                    .append('\n');
        }
        return write(file, text.toString());
    }

    private Pose transducer(String name, double time) {
        return truth(name, time).compose(new Pose(Rotation.IDENTITY, transducers.getOrDefault(name, Vector3.ZERO)));
    }

    Vector3 noise(double sigma) {
        return new Vector3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).times(sigma);
    }
}
