package org.leadline.tools.honesty;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.leadline.formats.SurveyFiles;
import org.leadline.formats.internal.MountFile;
import org.leadline.formats.internal.io.Json;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Mount;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.MountEstimate;
import org.leadline.geometry.internal.Similarity;
import org.leadline.geometry.internal.Vectors;
import org.leadline.tools.Monitor;
import org.leadline.tools.Result;
import org.leadline.tools.Tools;

/** A simulated dive in a folder. Tools are run on its files with no tuning, and scored against its truth. */
public final class Dive {
    /** adjust has the scans alone, and adjust-all every kind of observation. */
    public static final List<String> TOOLS = List.of(
            "calibrate-overlap",
            "refine-trajectory",
            "calibrate-planes",
            "calibrate-poses",
            "align-vehicles",
            "adjust",
            "adjust-all");

    private static final List<String> FLEET = List.of("auv=nav.csv", "ship=ship.csv");
    // As assess takes it.
    private static final double SIGMAS_FOR_95 = 1.96;

    private final Path folder;
    private final double rangeNoise;

    public Dive(Path folder, long seed, String plan, String ins, long points) {
        this.folder = folder;
        rangeNoise = run(
                        "simulate",
                        Map.of("scene", "dive", "seed", seed, "plan", plan, "ins", ins, "points", points, "out", "."))
                .number("range_noise_m");
    }

    public Score score(String tool) throws IOException {
        Score score = new Score();
        long started = System.nanoTime();
        try {
            Result result = run(tool.replace("-all", ""), flags(tool));
            score.seconds.add((System.nanoTime() - started) / 1e9);
            judge(tool, result, score);
        } catch (LeadlineException refusal) {
            score.conclude("refused", refusal.getMessage());
        }
        return score;
    }

    private static Map<String, Object> flags(String tool) {
        Map<String, Object> flags = new HashMap<>(
                Map.of("nav", "nav.csv", "mount", "mount-guess.json", "scan", "scan.las", "out", tool + "/mount.json"));
        switch (tool) {
            case "calibrate-overlap", "calibrate-planes" -> {}
            case "calibrate-poses" -> {
                flags.remove("scan");
                flags.put("camera", "camera.csv");
            }
            case "refine-trajectory" ->
                flags.putAll(Map.of(
                        "solve",
                        "translation,rotation,time",
                        "out",
                        tool + "/nav.csv",
                        "mount-out",
                        tool + "/mount.json"));
            case "align-vehicles" -> {
                return Map.of("nav", FLEET, "usbl", "usbl.csv", "ranges", "ranges.csv", "out", tool);
            }
            case "adjust" -> flags.put("out", tool);
            case "adjust-all" ->
                flags.putAll(Map.of(
                        "nav",
                        FLEET,
                        "camera",
                        "camera.csv",
                        "control",
                        "control.csv",
                        "usbl",
                        "usbl.csv",
                        "ranges",
                        "ranges.csv",
                        "out",
                        tool));
            default -> throw new IllegalArgumentException("the tools are " + TOOLS);
        }
        return flags;
    }

    /** A result that the tool itself distrusts claims nothing, and is only counted. */
    private void judge(String tool, Result result, Score score) throws IOException {
        Path mount = folder.resolve(tool).resolve("mount.json");
        Path track = folder.resolve(tool).resolve(tool.equals("align-vehicles") ? "auv.csv" : "nav.csv");
        Map<?, ?> estimate = Map.of();
        if (!result.isTrusted()) {
            score.conclude("poor", String.join(" ", result.warnings()));
            return;
        }
        if (Files.exists(mount)) {
            if (!(Json.parseObject(Files.readString(mount), "the mount").toMap().get("estimate")
                    instanceof Map<?, ?> found)) {
                score.conclude("refused", "the mount is unchanged. " + String.join(" ", result.warnings()));
                return;
            }
            estimate = found;
            scoreMount(mount, (List<?>) estimate.get("undetermined"), score);
        }
        Object verdict =
                estimate.isEmpty() ? result.figures().getOrDefault("verdict", "good") : estimate.get("verdict");
        score.conclude(verdict.toString(), "");
        if (Files.exists(track)) {
            scoreTrack(track, score);
        }
        if (tool.startsWith("adjust") || tool.equals("refine-trajectory")) {
            scoreCloud(track, mount, score);
        }
    }

    private void scoreMount(Path file, List<?> undetermined, Score score) {
        Mount found = MountFile.read(file);
        Mount truth = MountFile.read(folder.resolve("mount-true.json"));
        double[] errors =
                Arrays.copyOf(Vectors.difference(found.bodyFromSensor(), truth.bodyFromSensor()), MountEstimate.SIZE);
        errors[MountEstimate.TIME] = found.timeOffset() - truth.timeOffset();
        errors[MountEstimate.SCALE] = found.rangeScale() - truth.rangeScale();
        double[][] covariance = MountFile.readCovariance(file);
        for (int i = 0; i < errors.length; i++) {
            if (covariance[i][i] > 0) {
                boolean considered = i == MountEstimate.SCALE && found.rangeScale() == 1;
                score.addMount(
                        i,
                        errors[i],
                        Math.sqrt(covariance[i][i]),
                        considered || undetermined.contains(MountEstimate.COMPONENTS.get(i)));
            }
        }
    }

    private void scoreTrack(Path file, Score score) {
        Track found = SurveyFiles.readTrack(file, warning -> {});
        Track truth = SurveyFiles.readTrack(folder.resolve("nav-true.csv"), warning -> {});
        for (double time = truth.startTime() + 1.5; time < truth.endTime() - 1; time++) {
            Vector3 shift = Vectors.shift(found.at(time), truth.at(time));
            Vector3 angles = found.at(time)
                    .rotation()
                    .rollPitchYaw()
                    .minus(truth.at(time).rotation().rollPitchYaw());
            double[] errors = Vectors.six(shift, angles);
            double[] sigmas = Vectors.six(found.sigmaAt(time));
            for (int i = 0; i < errors.length; i++) {
                score.addTrack(i, i < 3 ? errors[i] : Math.IEEEremainder(errors[i], 2 * Math.PI), sigmas[i]);
            }
            score.trackMetres.add(shift.norm());
        }
    }

    private void scoreCloud(Path track, Path mount, Score score) throws IOException {
        run(
                "georeference",
                Map.of(
                        "scan",
                        "scan.las",
                        "nav",
                        track,
                        "mount",
                        mount,
                        "uncertainty",
                        true,
                        "range-sigma",
                        rangeNoise,
                        "out",
                        "cloud.csv"));
        List<String> cloud = Files.readAllLines(folder.resolve("cloud.csv"));
        List<String> columns = List.of(cloud.get(0).split(","));
        List<String> truths = Files.readAllLines(folder.resolve("points-true.csv"));
        List<Vector3> found = new ArrayList<>();
        List<Vector3> truth = new ArrayList<>();
        for (String line : truths.subList(1, truths.size())) {
            double[] known = Arrays.stream(line.split(","))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            String[] cells = cloud.get(1 + (int) known[0]).split(",");
            double[] placed = List.of("north", "east", "down", "sigma_horizontal", "sigma_vertical").stream()
                    .mapToDouble(name -> Double.parseDouble(cells[columns.indexOf(name)]))
                    .toArray();
            found.add(Vector3.of(placed, 0));
            truth.add(Vector3.of(known, 1));
            Vector3 error = Vector3.of(placed, 0).minus(Vector3.of(known, 1));
            score.withinHorizontal.add(Math.hypot(error.x(), error.y()) <= SIGMAS_FOR_95 * placed[3] ? 1 : 0);
            score.withinVertical.add(Math.abs(error.z()) <= SIGMAS_FOR_95 * placed[4] ? 1 : 0);
        }
        Similarity rigid = Similarity.fit(found, truth, false);
        Tally apart = new Tally();
        for (int i = 0; i < found.size(); i++) {
            apart.add(Vectors.distance(rigid.apply(found.get(i)), truth.get(i)));
        }
        score.outOfShape.add(apart.rms());
    }

    private Result run(String tool, Map<String, ?> flags) {
        Map<String, Object> values = new HashMap<>(flags);
        values.put("overwrite", true);
        return Tools.named(tool).run(values, folder, Monitor.NONE);
    }
}
