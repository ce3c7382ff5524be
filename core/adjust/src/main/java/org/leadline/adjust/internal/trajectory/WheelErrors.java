package org.leadline.adjust.internal.trajectory;

import java.util.Arrays;
import java.util.List;
import org.leadline.adjust.internal.parameter.Parameters;
import org.leadline.adjust.internal.parameter.Priors;
import org.leadline.adjust.internal.parameter.Quantity;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Track;
import org.leadline.geometry.internal.Vectors;
import org.leadline.geometry.internal.Wheels;

/** The errors of a track that was driven with two wheels: their circumference, and the axle's length. */
public final class WheelErrors implements ConstantErrors {
    /** For finite differences: far above rounding, and far below any curvature. */
    private static final double STEP = 1e-6;

    private final Track driven;
    private final Wheels assumed;
    private final Parameters parameters;
    /** The track at the values of the last renewal, and after a step in each. */
    private List<Track> tracks = List.of();

    private double[] renewedAt = new double[0];

    public WheelErrors(Track driven, Wheels assumed, Priors priors) {
        this.driven = driven;
        this.assumed = assumed;
        parameters = new Parameters("", priors, Quantity.WHEEL_CIRCUMFERENCE, Quantity.AXLE_LENGTH);
        renew();
    }

    /** The track that other wheels would have given, from the same turns of them. */
    public static Track redriven(Track driven, Wheels assumed, Wheels others) {
        Pose pose = driven.pose(0);
        Track.Builder track = Track.builder().add(driven.time(0), pose);
        for (int i = 1; i < driven.size(); i++) {
            double[] turns = assumed.revolutions(driven.pose(i - 1).inverse().compose(driven.pose(i)));
            pose = pose.compose(others.step(turns[0], turns[1]));
            track.add(driven.time(i), pose);
        }
        return track.build().withMaxGap(driven.maxGap());
    }

    @Override
    public Parameters parameters() {
        return parameters;
    }

    @Override
    public void renew() {
        double[] now = parameters.values();
        if (!Arrays.equals(now, renewedAt)) {
            renewedAt = now;
            tracks = List.of(with(now[0], now[1]), with(now[0] + STEP, now[1]), with(now[0], now[1] + STEP));
        }
    }

    @Override
    public double[] correction(double time, Pose logged, double[] wander) {
        double[] correction = Vectors.difference(tracks.get(0).at(time), logged);
        for (int p = 0; p < renewedAt.length; p++) {
            double since = parameters.block().value(p) - renewedAt[p];
            double[] derivative = since == 0 ? new double[Knots.SIZE] : derivative(p, time);
            Arrays.setAll(correction, c -> correction[c] + since * derivative[c]);
        }
        Arrays.setAll(correction, c -> correction[c] + wander[c]);
        return correction;
    }

    @Override
    public double[][] jacobian(double time, Pose logged, double[] wander) {
        return new double[][] {derivative(0, time), derivative(1, time)};
    }

    private double[] derivative(int parameter, double time) {
        return Arrays.stream(Vectors.difference(
                        tracks.get(1 + parameter).at(time), tracks.get(0).at(time)))
                .map(change -> change / STEP)
                .toArray();
    }

    private Track with(double circumference, double axle) {
        return redriven(
                driven,
                assumed,
                new Wheels(assumed.circumference() * (1 + circumference), assumed.axle() * (1 + axle)));
    }
}
