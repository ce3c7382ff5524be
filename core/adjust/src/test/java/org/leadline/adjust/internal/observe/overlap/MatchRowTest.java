package org.leadline.adjust.internal.observe.overlap;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.leadline.adjust.internal.parameter.Priors;
import org.leadline.adjust.internal.passes.Passes;
import org.leadline.adjust.internal.rig.MountPart;
import org.leadline.adjust.internal.rig.Sensor;
import org.leadline.adjust.internal.trajectory.DriftModel;
import org.leadline.adjust.internal.trajectory.ReckoningErrors;
import org.leadline.adjust.internal.trajectory.Trajectory;
import org.leadline.geometry.Mount;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.MountEstimate;
import org.leadline.geometry.internal.PointBatch;

class MatchRowTest {
    @Property(seed = "4", tries = 3)
    void shrinkingTheWholeSurveyChangesNoDistanceToFirstOrder(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        // Out and back at one depth, over a rough bed, with a scanner at the body's origin that looks ahead.
        Track.Builder log = Track.builder();
        IntStream.rangeClosed(0, 40)
                .forEach(t -> log.add(
                        t,
                        new Pose(
                                Rotation.ofRollPitchYaw(0, 0, t > 20 ? Math.PI : 0),
                                new Vector3(0.3 * Math.min(t, 40 - t), 0, 0))));
        PointBatch points = new PointBatch(6000, 0);
        for (; points.size < points.capacity(); points.size++) {
            double range = 4 + random.nextGaussian(0, 0.01);
            points.time[points.size] = 40.0 * points.size / points.capacity();
            points.x[points.size] = 0.3 * range;
            points.y[points.size] = random.nextDouble(-0.3, 0.3) * range;
            points.z[points.size] = range;
        }
        DriftModel drift = DriftModel.usual(log.build());
        Trajectory trajectory = new Trajectory(drift, new ReckoningErrors("", drift, Priors.USUAL), new double[6]);
        Sensor sensor = new Sensor("", Mount.IDENTITY, EnumSet.allOf(MountPart.class), Priors.USUAL);
        int[] all = IntStream.range(0, points.size).toArray();
        Placement placement =
                Placement.linearised(new Survey(List.of(new Survey.Scan(points, sensor, 0)), List.of(trajectory)), all);
        List<Match> matches = Match.all(new Passes(placement.cloud, 5), all, 0.3);

        assertThat(matches).hasSizeGreaterThan(1000).allSatisfy(match -> {
            match.weight = 1;
            match.apportion(Vector3.ZERO, 1);
            MatchRow row = new MatchRow(placement, match);
            double byDvlScale = row.jacobian[row.size() - 2][0];
            assertThat(Math.abs(byDvlScale + row.jacobian[row.size() - 1][MountEstimate.SCALE]))
                    .isLessThan(1e-5);
        });
    }
}
