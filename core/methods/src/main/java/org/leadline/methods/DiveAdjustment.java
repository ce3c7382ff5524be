package org.leadline.methods;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.leadline.adjust.internal.observe.control.ControlPoint;
import org.leadline.adjust.internal.parameter.Priors;
import org.leadline.adjust.internal.parameter.Quantity;
import org.leadline.adjust.internal.passes.Samples;
import org.leadline.adjust.internal.rig.MountPart;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Mount;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.PointBatch;
import org.leadline.geometry.internal.Text;
import org.leadline.methods.internal.calibrate.PoseCalibration;
import org.leadline.methods.internal.calibrate.PoseCalibrator;
import org.leadline.methods.internal.calibrate.PoseOptions;
import org.leadline.methods.internal.dive.Dive;
import org.leadline.methods.internal.dive.DiveAdjuster;
import org.leadline.methods.internal.overlap.OverlapCalibration;
import org.leadline.methods.internal.overlap.OverlapCalibrator;
import org.leadline.methods.internal.overlap.Reckoning;
import org.leadline.methods.internal.overlap.Scanner;
import org.leadline.methods.internal.refine.Refinement;
import org.leadline.methods.internal.refine.Vehicle;

/**
 * Calibrates a sensor's mount, or adjusts it together with the navigation, in memory. The world's z points down. Data
 * that give no trustworthy result throw a {@link LeadlineException} that says why.
 */
public final class DiveAdjustment {
    /** More points take memory and time, and no longer make the result better. */
    private static final int MOST_POINTS = 2_000_000;

    private final Track worldFromBody;
    private final Mount guess;
    private final List<ControlPoint> control = new ArrayList<>();
    private final Map<Quantity, Double> priors = new EnumMap<>(Quantity.class);
    private @Nullable PointBatch scan;
    private @Nullable Track boardFromSensor;

    private DiveAdjustment(Track worldFromBody, Mount guess) {
        this.worldFromBody = worldFromBody;
        this.guess = guess;
    }

    /** With scans, the guess must be within about 10 degrees. The track's sigmas are used where it has them. */
    public static DiveAdjustment of(Track worldFromBody, Mount guess) {
        if (worldFromBody.size() < 2) {
            throw new IllegalArgumentException("a track needs at least two poses");
        }
        return new DiveAdjustment(worldFromBody, guess);
    }

    /** All the points, in the sensor's frame and on its clock. They are copied. Those that the track does not cover take no part. */
    public DiveAdjustment scan(double[] time, double[] x, double[] y, double[] z) {
        if (x.length != time.length || y.length != time.length || z.length != time.length) {
            throw new IllegalArgumentException("time, x, y and z must be of one length");
        }
        IntStream.range(0, time.length)
                .filter(i -> !Double.isFinite(time[i] + x[i] + y[i] + z[i]))
                .findFirst()
                .ifPresent(i -> {
                    throw new IllegalArgumentException("point " + i + " is not finite");
                });
        int[] kept = Arrays.stream(Samples.draw(time.length, MOST_POINTS))
                .filter(i -> worldFromBody.covers(time[i] + guess.timeOffset()))
                .toArray();
        if (kept.length == 0) {
            throw new LeadlineException(
                    "the track covers none of the points. Put both on one clock, or give the guess their time offset.");
        }
        PointBatch points = new PointBatch(kept.length, 0);
        for (int i : kept) {
            points.time[points.size] = time[i];
            points.x[points.size] = x[i];
            points.y[points.size] = y[i];
            points.z[points.size++] = z[i];
        }
        scan = points;
        return this;
    }

    /** The sensor's poses against a board that stands still, on its own clock. */
    public DiveAdjustment boardPoses(Track poses) {
        boardFromSensor = poses;
        return this;
    }

    /**
     * A surveyed target, for {@link #adjust}.
     *
     * @param time when it was scanned, on the track's clock
     * @param seen where the logged track and the guess put it
     * @param sigma of each coordinate, in metres
     */
    public DiveAdjustment controlPoint(double time, Vector3 seen, Vector3 known, double sigma) {
        if (!worldFromBody.covers(time) || !(sigma > 0) || !Double.isFinite(sigma + seen.norm() + known.norm())) {
            throw new IllegalArgumentException(
                    "a control point needs a time that the track covers, finite places and a sigma above zero");
        }
        control.add(new ControlPoint(time, seen, known, sigma));
        return this;
    }

    /** Replaces an error's usual sigma. Zero takes it as absent. */
    public DiveAdjustment prior(SystematicError error, double sigma) {
        if (sigma < 0 || !Double.isFinite(sigma)) {
            throw new IllegalArgumentException("a sigma is finite and not below zero, unlike " + sigma);
        }
        priors.put(error.quantity, sigma);
        return this;
    }

    /** The mount alone: from the scan's overlap, from the board poses, or from everything where there is more. */
    public CalibratedMount calibrate() {
        if (scan == null && boardFromSensor != null && control.isEmpty()) {
            PoseOptions options = new PoseOptions();
            options.guess = guess;
            options.priors = new Priors(priors);
            PoseCalibration found = PoseCalibrator.calibrate(worldFromBody, boardFromSensor, options);
            return new CalibratedMount(found.estimate(), found.verdict(), found.quality());
        }
        if (scan == null || boardFromSensor != null || !control.isEmpty()) {
            return adjust().calibration();
        }
        OverlapCalibrator.Request request = new OverlapCalibrator.Request(
                EnumSet.allOf(MountPart.class),
                Reckoning.NOT_ASKED,
                new Priors(priors),
                OverlapCalibrator.Method.POINT_TO_PLANE);
        OverlapCalibration found =
                OverlapCalibrator.calibrate(List.of(new Scanner(scan, guess)), worldFromBody, request, done -> {});
        return new CalibratedMount(found.mounts().get(0), found.verdicts().get(0), found.quality());
    }

    /** The mount and the track. It needs a {@link #scan}. */
    public AdjustedDive adjust() {
        if (scan == null) {
            throw new IllegalStateException("give the scan first; only a calibration from board poses needs none");
        }
        Dive dive = new Dive(
                List.of(new Vehicle(worldFromBody, List.of(new Vehicle.Scan(scan, 0)), List.copyOf(control))),
                List.of(guess));
        dive.priors = new Priors(priors);
        dive.camera = boardFromSensor == null ? null : new Dive.Camera(boardFromSensor, new PoseOptions(), null);
        DiveAdjuster.Result result = DiveAdjuster.adjust(dive, done -> {});
        Refinement.Corrected corrected = result.scans().tracks().get(0);
        for (int i = 0; i < control.size(); i++) {
            if (control.get(i).isMissedBy(corrected.control().get(i))) {
                throw new LeadlineException("control point " + (i + 1) + " still has a residual of "
                        + Text.fixed(1000 * corrected.control().get(i), 1)
                        + " mm, and has bent the track. Check it and the track's sigmas.");
            }
        }
        Track.Builder track = Track.builder();
        for (int i = 0; i < worldFromBody.size(); i++) {
            double time = worldFromBody.time(i);
            track.add(
                    time,
                    corrected.pose().apply(time, worldFromBody.pose(i)),
                    corrected.sigma().apply(time));
        }
        CalibratedMount mount = new CalibratedMount(
                result.scans().mounts().get(0), result.scans().verdicts().get(0), result.quality());
        return new AdjustedDive(mount, track.build().withMaxGap(worldFromBody.maxGap()));
    }
}
