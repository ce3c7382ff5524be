package org.leadline.tools.internal.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.leadline.adjust.internal.passes.Samples;
import org.leadline.adjust.internal.passes.WorldPoints;
import org.leadline.formats.internal.cloud.CloudFrame;
import org.leadline.formats.internal.cloud.CloudWriter;
import org.leadline.formats.internal.nav.Navigation;
import org.leadline.formats.internal.nav.PositionKind;
import org.leadline.geometry.Mount;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.PointBatch;
import org.leadline.geometry.internal.camera.SparseModel;
import org.leadline.methods.internal.assess.CloudSample;

/** Gives a run's report its pictures of clouds. Nothing is sampled unless a report is wanted. */
public final class Previews {
    private static final int MOST_POINTS = 150_000;

    /** A scan's sample, and how it is placed before and after. */
    public record Change(
            PointBatch points, Track logged, Mount guess, BiFunction<Double, Pose, Pose> correction, Mount found) {}

    private Previews() {}

    public static CloudSample newSample() {
        return new CloudSample(MOST_POINTS);
    }

    /** A writer that also shows what goes through it. Steps that name the same {@code group} are compared in a batch. */
    public static CloudWriter showing(Report report, CloudWriter writer, CloudFrame frame, String group) {
        CloudSample sample = newSample();
        if (!report.wantsPictures()) {
            return writer;
        }
        return new CloudWriter() {
            @Override
            public Runnable encode(int source, PointBatch batch) {
                PointBatch copy = new PointBatch(batch.size, 0);
                for (; copy.size < batch.size; copy.size++) {
                    copy.x[copy.size] = batch.x[copy.size];
                    copy.y[copy.size] = batch.y[copy.size];
                    copy.z[copy.size] = batch.z[copy.size];
                    copy.time[copy.size] = batch.time[copy.size];
                }
                Runnable append = writer.encode(source, batch);
                return () -> {
                    append.run();
                    sample.add(copy);
                };
            }

            @Override
            public boolean isSettled() {
                return writer.isSettled();
            }

            @Override
            public List<String> finish() {
                List<String> warnings = writer.finish();
                report.show(() -> of(sample, frame).views().stream()
                        .map(picture -> picture.in(group))
                        .toList());
                return warnings;
            }
        };
    }

    public static CloudPictures of(CloudSample sample, CloudFrame frame) {
        return new CloudPictures(Map.of("", sample.inWorld()), frame.axes());
    }

    public static void show(Report report, SparseModel model, CloudFrame.Axes axes) {
        List<Vector3> places =
                model.landmarks().stream().map(SparseModel.Landmark::place).toList();
        report.show(() -> new CloudPictures(Map.of("", points(places, new double[places.size()])), axes).views());
    }

    /** The scans before and after a calibration or a refinement. */
    public static void showChange(Report report, Navigation navigation, Supplier<List<Change>> source) {
        report.show(() -> {
            List<Vector3> before = new ArrayList<>();
            List<Vector3> after = new ArrayList<>();
            DoubleStream.Builder times = DoubleStream.builder();
            List<Change> changes = source.get();
            double clock = 0;
            for (Change change : changes) {
                for (int i : Samples.draw(change.points.size, MOST_POINTS / changes.size())) {
                    Vector3 point = new Vector3(change.points.x[i], change.points.y[i], change.points.z[i]);
                    before.add(place(change.logged, (time, pose) -> pose, change.guess, change.points.time[i], point));
                    after.add(place(change.logged, change.correction, change.found, change.points.time[i], point));
                    times.add(clock + change.points.time[i] - change.logged.startTime());
                }
                // One after another, so that scans of the same time count as different passes.
                clock += change.logged.endTime() - change.logged.startTime();
            }
            double[] all = times.build().toArray();
            Map<String, WorldPoints> layers = new LinkedHashMap<>();
            layers.put("before", points(before, all));
            layers.put("after", points(after, all));
            CloudPictures pictures = new CloudPictures(
                    layers, navigation.kind() == PositionKind.FREE ? CloudFrame.Axes.UNSPECIFIED : CloudFrame.Axes.NED);
            return Stream.concat(pictures.views().stream(), pictures.gaps().stream())
                    .toList();
        });
    }

    public static void showTrack(Report report, Navigation navigation) {
        Track track = navigation.track();
        // A pan-tilt unit stays where it is.
        report.show(() -> IntStream.range(0, track.size())
                        .allMatch(i ->
                                track.pose(i).translation().equals(track.pose(0).translation()))
                ? List.of()
                : List.of(TrackPictures.of("The track", track, navigation.kind() != PositionKind.FREE)));
    }

    private static Vector3 place(
            Track track, BiFunction<Double, Pose, Pose> correction, Mount mount, double sensorTime, Vector3 point) {
        double time = sensorTime + mount.timeOffset();
        Vector3 inBody = mount.bodyFromSensor().apply(point.times(mount.rangeScale()));
        return track.covers(time)
                ? correction.apply(time, track.at(time)).apply(inBody)
                : new Vector3(Double.NaN, 0, 0);
    }

    private static WorldPoints points(List<Vector3> places, double[] times) {
        return new WorldPoints(
                places.stream().mapToDouble(Vector3::x).toArray(),
                places.stream().mapToDouble(Vector3::y).toArray(),
                places.stream().mapToDouble(Vector3::z).toArray(),
                times);
    }
}
