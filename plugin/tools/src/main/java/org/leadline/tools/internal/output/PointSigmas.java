package org.leadline.tools.internal.output;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.leadline.adjust.internal.passes.Samples;
import org.leadline.formats.internal.MountFile;
import org.leadline.formats.internal.cloud.CloudHeader;
import org.leadline.formats.internal.cloud.ValueType;
import org.leadline.formats.internal.nav.Navigation;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Mount;
import org.leadline.geometry.Track;
import org.leadline.geometry.internal.MountEstimate;
import org.leadline.geometry.internal.PointBatch;
import org.leadline.methods.internal.georeference.Uncertainty;
import org.leadline.products.internal.AddedAttributes;
import org.leadline.tools.internal.framework.Arguments;
import org.leadline.tools.internal.framework.Option;
import org.leadline.tools.internal.report.Report;

/** The uncertainty that georeference stores with each point. */
public final class PointSigmas {
    public static final String HORIZONTAL = "sigma_horizontal";
    public static final String VERTICAL = "sigma_vertical";

    private static final Option<Boolean> UNCERTAINTY = Option.flag(
            "uncertainty",
            "Store each point's " + HORIZONTAL + " and " + VERTICAL
                    + ", from the sigmas of the navigation, the mount and the scanner.");
    private static final Option<Double> RANGE =
            Option.positive("range-sigma", "m", "The scanner's noise along a ray. It turns --uncertainty on.");
    private static final Option<Double> BEAM = Option.positive(
            "beam-sigma", "deg", "The scanner's noise in a ray's direction, each way. It turns --uncertainty on.");

    public static final List<Option<?>> OPTIONS = List.of(UNCERTAINTY, RANGE, BEAM);

    private final Uncertainty uncertainty;
    private final List<AddedAttributes> scans;

    private PointSigmas(Uncertainty uncertainty, List<CloudHeader> headers) {
        this.uncertainty = uncertainty;
        scans = headers.stream()
                .map(header -> new AddedAttributes(header)
                        .with(HORIZONTAL, ValueType.F32)
                        .with(VERTICAL, ValueType.F32))
                .toList();
    }

    /** Null unless they are asked for. A mount with no file is the scans' own, and has no sigmas. */
    public static @Nullable PointSigmas of(
            Arguments arguments,
            Navigation navigation,
            @Nullable Path mountFile,
            Mount mount,
            List<CloudHeader> scans,
            Report report) {
        if (!arguments.get(UNCERTAINTY) && !arguments.has(RANGE) && !arguments.has(BEAM)) {
            return null;
        }
        Track track = navigation.track();
        double[][] covariance = mountFile == null
                ? new double[MountEstimate.SIZE][MountEstimate.SIZE]
                : MountFile.readCovariance(mountFile);
        List<String> missing = new ArrayList<>();
        long unknown = Arrays.stream(Samples.draw(track.size(), 1000))
                .mapToObj(track::sigma)
                .filter(sigma -> Double.isNaN(
                        sigma.position().norm() + sigma.rollPitchYaw().norm()))
                .count();
        if (unknown > 0) {
            missing.add(
                    navigation.name() + (track.hasSigmas() ? " lacks some of its sigmas" : " has no sigma columns"));
        }
        // The range scale is not asked for: a scanner whose maker calibrated it has none.
        IntStream components = IntStream.range(0, MountEstimate.SCALE);
        long held = components.filter(i -> covariance[i][i] == 0).count();
        if (held > 0) {
            missing.add(Objects.toString(mountFile, "the scans' mount")
                    + (held == MountEstimate.SCALE
                            ? " has no sigmas"
                            : " has no sigma for " + held + " of its 7 values"));
        }
        if (!arguments.has(RANGE)) {
            missing.add("no " + RANGE.flag() + " is given");
        }
        boolean exactMount = held == MountEstimate.SCALE && covariance[MountEstimate.SCALE][MountEstimate.SCALE] == 0;
        if (!track.hasSigmas() && exactMount && !arguments.has(RANGE) && !arguments.has(BEAM)) {
            throw new LeadlineException("there is no uncertainty to carry to the points: " + String.join(", ", missing)
                    + ". Give at least one of them.");
        }
        if (!missing.isEmpty()) {
            report.warn("the points' sigmas are too small, since what is not stated counts as zero: "
                    + String.join("; ", missing) + ".");
        }
        double beam = Math.toRadians(arguments.orElse(BEAM, 0.0));
        return new PointSigmas(new Uncertainty(track, mount, covariance, arguments.orElse(RANGE, 0.0), beam), scans);
    }

    public List<CloudHeader> headers() {
        return scans.stream().map(AddedAttributes::header).toList();
    }

    /** A copy of a batch in the sensor's frame, with its sigmas. */
    public PointBatch addTo(int source, PointBatch batch, double[] times) {
        AddedAttributes attributes = scans.get(source);
        PointBatch copy = attributes.widened(batch);
        uncertainty.of(batch, times, (point, horizontal, vertical) -> {
            attributes.set(copy, point, 0, horizontal);
            attributes.set(copy, point, 1, vertical);
        });
        return copy;
    }
}
