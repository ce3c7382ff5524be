package org.leadline.methods.internal.planes;

import static org.leadline.methods.internal.planes.Segmentation.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leadline.adjust.internal.quality.Judge;
import org.leadline.adjust.internal.rig.MountPart;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Mount;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.MountEstimate;
import org.leadline.geometry.internal.PointBatch;
import org.leadline.geometry.internal.Scatter;
import org.leadline.geometry.internal.Text;
import org.leadline.geometry.internal.Verdict;
import org.leadline.methods.internal.passes.MountChange;

/** Finds the mount that makes flat surfaces thinnest: it segments and solves in turn, from coarse to fine. */
public final class PlaneCalibrator {
    /** Robust least squares, or the paper's cost and search. */
    public enum Method {
        LEAST_SQUARES,
        POWELL
    }

    /** How many points are solved on, the segmenter's sample and warp, and the most rounds. */
    private record Stage(int points, int sample, double warp, int rounds) {}

    /** One segmentation, and the mount that it led to. */
    private record Round(
            Sightings sightings,
            Segmentation planes,
            List<Integer> free,
            Mount mount,
            double range,
            double change,
            @Nullable Adjustment polished) {}

    // Wide patches see one wall where a wrong mount has made several layers of it.
    private static final List<Stage> APPROACH = List.of(
            new Stage(6000, PlaneSegmenter.COARSEST_SAMPLE, 0.15, 12),
            new Stage(6000, 3000, 0.08, 6),
            new Stage(12_000, 6000, 0, 4));
    private static final Stage FINISH = new Stage(Integer.MAX_VALUE, PlaneSegmenter.FINEST_SAMPLE, 0, 5);
    // A round's movement of the points, over the planes' thickness.
    private static final double SETTLED = 0.2;
    // A profile lies in a plane of its own, which is no surface and which only grazing beams would touch.
    private static final double GRAZING = 0.1;
    private static final double PARALLEL = Math.cos(Math.toRadians(15));
    private static final double LEAST_CROSSING_SHARE = 0.01;

    private final PointBatch points;
    private final int @Nullable [] labels;
    private final Track track;
    private final Mount guess;
    private final Method method;

    /**
     * Takes a sample that fits in memory.
     *
     * @param points in the sensor's frame, with times that the track covers once the guess's offset is added
     * @param labels each point's plane, numbered from zero without large gaps, or -1; null to find the planes
     */
    public PlaneCalibrator(PointBatch points, int @Nullable [] labels, Track track, Mount guess, Method method) {
        this.points = points;
        this.labels = labels;
        this.track = track;
        this.guess = guess;
        this.method = method;
    }

    public PlaneCalibration calibrate(Set<MountPart> solve) {
        List<Integer> wanted = Unknowns.of(solve);
        Mount mount = guess;
        // The paper's search, on the user's planes, takes every point from the first guess on.
        for (Stage stage : method == Method.POWELL && labels != null ? List.<Stage>of() : APPROACH) {
            Round last = settle(stage, mount, wanted);
            mount = last == null ? mount : last.mount;
        }
        List<Integer> allowed = wanted;
        while (true) {
            Round last = requireCrossingPlanes(settle(FINISH, mount, allowed));
            List<Sighting> sightings = last.sightings.all();
            Segmentation after =
                    Segmentation.fit(last.planes.labels(), i -> sightings.get(i).inWorld(last.mount));
            Jackknife jackknife = jackknife(last, after);
            double[] sigmas = jackknife.sigmas();
            allowed = last.free.stream()
                    .filter(unknown -> sigmas[unknown] < Unknowns.guessError(unknown))
                    .toList();
            if (allowed.size() == last.free.size()) {
                List<Integer> guessed = new ArrayList<>(wanted);
                guessed.removeAll(allowed);
                jackknife.allowForGuessed(guessed, sigmas);
                return result(last, after, estimate(last.mount, sigmas, guessed));
            }
            mount = last.mount;
        }
    }

    /** The stage's last round, or null if it found no plane. */
    private @Nullable Round settle(Stage stage, Mount start, List<Integer> wanted) {
        int[] chosen = Sightings.choose(points, stage.points);
        Mount mount = start;
        for (int count = 1; ; count++) {
            Round round = round(stage, chosen, mount, wanted);
            if (round == null || round.change < SETTLED || count == stage.rounds) {
                return round;
            }
            mount = round.mount;
        }
    }

    private @Nullable Round round(Stage stage, int[] chosen, Mount start, List<Integer> wanted) {
        Sightings sightings = Sightings.of(points, chosen, track, start.timeOffset());
        Segmentation planes = segment(stage, sightings, start);
        if (planes.planes().isEmpty()) {
            return null;
        }
        Sensitivity sensitivity =
                new Sensitivity(new Adjustment(sightings.all(), planes.thinned(), start, false), planes.thickness());
        List<Integer> free = sensitivity.shown(wanted);
        Mount mount = Unknowns.keepOnly(free, start, guess);
        if (sensitivity.movement(Unknowns.step(start, mount)) > SETTLED * planes.thickness()) {
            // Something that had moved is back at the guess, and the planes must start from there too.
            Vector3[] world = sightings.inWorld(mount);
            planes = Segmentation.fit(planes.labels(), i -> world[i]);
        }
        Adjustment polished = null;
        if (method == Method.POWELL) {
            mount = PowellSearch.minimise(sightings.all(), planes.labels(), mount, free);
        } else if (stage.equals(FINISH)) {
            polished = new Adjustment(sightings.all(), planes, mount, true);
            mount = polished.polish(free);
        } else {
            mount = new Adjustment(sightings.all(), planes, mount, false).solve(free);
        }
        mount = Unknowns.keepOnly(free, mount, guess);
        // Without noise, the thickness falls as fast as the steps do.
        double thickness = Math.max(planes.thickness(), 1e-5 * sensitivity.range);
        double change = sensitivity.movement(Unknowns.step(start, mount)) / thickness;
        return new Round(sightings, planes, free, mount, sensitivity.range, change, polished);
    }

    private Segmentation segment(Stage stage, Sightings sightings, Mount mount) {
        Vector3[] world = sightings.inWorld(mount);
        int[] given = labels;
        Segmentation found = given == null
                ? PlaneSegmenter.segment(i -> world[i], world.length, stage.sample, stage.warp)
                : fit(Arrays.stream(sightings.sources()).map(i -> given[i]).toArray(), world);
        int[] kept = found.labels().clone();
        IntStream.range(0, kept.length).parallel().forEach(i -> {
            if (kept[i] != NONE) {
                Vector3 normal = found.planes().get(kept[i]).fit().normal();
                kept[i] = Math.abs(sightings.all().get(i).incidence(mount, normal)) < GRAZING ? NONE : kept[i];
            }
        });
        return fit(kept, world);
    }

    private static Segmentation fit(int[] labels, Vector3[] world) {
        return Segmentation.fit(Segmentation.ranked(labels, PlaneSegmenter.LEAST_POINTS), i -> world[i]);
    }

    private Round requireCrossingPlanes(@Nullable Round round) {
        if (round == null && guessFlattensTheCloud()) {
            throw new LeadlineException("under the first guess all the profiles lie in one plane, so they show no"
                    + " surface. Check the guess's rotation. If it is right, tilt the scanner so that its fan sweeps"
                    + " out of its own plane.");
        }
        if (round == null) {
            throw new LeadlineException(
                    labels == null
                            ? "no flat surface was found. Check that the scanner moved across walls or a floor, that"
                                    + " its points are in its own frame, and that the first guess is within about 10"
                                    + " deg."
                            : "no label marks a surface of at least " + PlaneSegmenter.LEAST_POINTS + " points that the"
                                    + " beams meet from the front. Check the labels, and that the scanner moved.");
        }
        List<Plane> planes = round.planes.planes();
        Stream<Plane> across = planes.stream().filter(plane -> plane.alignment(planes.get(0)) < PARALLEL);
        int crossing = across.mapToInt(Plane::points).sum();
        if (crossing < LEAST_CROSSING_SHARE * round.planes.points()) {
            throw new LeadlineException(
                    (planes.size() == 1 ? "there is only one plane" : "the " + planes.size() + " planes are parallel")
                            + ". Scan surfaces that face three ways, such as a floor and two walls, and check that the"
                            + " first guess is within about 10 deg.");
        }
        return round;
    }

    private boolean guessFlattensTheCloud() {
        Sightings sightings = Sightings.of(
                points, Sightings.choose(points, PlaneSegmenter.COARSEST_SAMPLE), track, guess.timeOffset());
        if (sightings.all().size() < PlaneSegmenter.LEAST_POINTS) {
            return false;
        }
        Scatter cloud = new Scatter();
        Arrays.stream(sightings.inWorld(guess)).forEach(cloud::add);
        Vector3 normal = cloud.plane().normal();
        return sightings.all().stream().allMatch(sighting -> Math.abs(sighting.incidence(guess, normal)) < GRAZING);
    }

    private Jackknife jackknife(Round last, Segmentation after) {
        Adjustment polished = last.polished;
        return polished != null
                ? new Jackknife(polished, polished::weight, last.free)
                : new Jackknife(
                        new Adjustment(last.sightings.all(), after, last.mount, false),
                        PowellSearch.weights(after.planes()),
                        last.free);
    }

    private static MountEstimate estimate(Mount mount, double[] sigmas, List<Integer> undetermined) {
        undetermined.forEach(unknown -> sigmas[unknown] = Double.NaN);
        return MountChange.estimate(mount, sigmas, 0);
    }

    private PlaneCalibration result(Round last, Segmentation after, MountEstimate estimate) {
        int[] sources = last.sightings.sources();
        Vector3[] guessed = underGuess(sources);
        Segmentation before = Segmentation.fit(after.labels(), i -> guessed[i]);
        Integer[] names = IntStream.range(0, after.planes().size()).boxed().toArray(Integer[]::new);
        for (int i = 0; labels != null && i < sources.length; i++) {
            if (after.labels()[i] != NONE) {
                names[after.labels()[i]] = labels[sources[i]];
            }
        }
        return new PlaneCalibration(estimate, judge(last, after, estimate), before, after, List.of(names));
    }

    private Vector3[] underGuess(int[] sources) {
        Vector3[] world = new Vector3[sources.length];
        Pose worldFromSensor = Pose.IDENTITY;
        for (int at = 0; at < sources.length; at++) {
            int i = sources[at];
            if (at == 0 || points.time[i] != points.time[sources[at - 1]]) {
                worldFromSensor = track.at(points.time[i] + guess.timeOffset()).compose(guess.bodyFromSensor());
            }
            world[at] = worldFromSensor.apply(new Vector3(points.x[i], points.y[i], points.z[i]));
        }
        return world;
    }

    private Verdict judge(Round last, Segmentation after, MountEstimate estimate) {
        double turn = Math.toDegrees(guess.bodyFromSensor()
                .rotation()
                .angleTo(last.mount.bodyFromSensor().rotation()));
        double share = after.points() / (double) after.labels().length;
        String thick = "the planes are still " + Text.fixed(1000 * after.thickness(), 0) + " mm thick at a range of "
                + Text.fixed(last.range, 1) + " m";
        String few = "only " + Text.fixed(100 * share, 0) + " % of the points lie on planes";
        return new Judge(estimate)
                .weigh(last.change, 1, 5, "the mount had not settled when the search ended")
                .weigh(turn, 30, 60, "the rotation is " + Text.fixed(turn, 0) + " deg from the first guess")
                .weigh(after.thickness() / last.range, 0.01, 0.02, thick)
                .weigh(labels == null ? 1 - share : 0, 0.6, 0.85, few)
                .verdict();
    }
}
