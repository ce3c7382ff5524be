package org.leadline.tools.internal.assess;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.leadline.formats.internal.Formats;
import org.leadline.formats.internal.MountFile;
import org.leadline.formats.internal.cloud.CloudFrame;
import org.leadline.formats.internal.cloud.CloudFrame.Axes;
import org.leadline.formats.internal.cloud.CloudHeader;
import org.leadline.formats.internal.io.JsonText;
import org.leadline.formats.internal.nav.Navigation;
import org.leadline.formats.internal.nav.PositionKind;
import org.leadline.formats.internal.spi.Content;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Extent;
import org.leadline.geometry.internal.Text;
import org.leadline.methods.internal.assess.CloudSample;
import org.leadline.tools.internal.crs.Frames;
import org.leadline.tools.internal.framework.Option;
import org.leadline.tools.internal.framework.Run;
import org.leadline.tools.internal.framework.ToolDefinition;
import org.leadline.tools.internal.input.CloudCrs;
import org.leadline.tools.internal.input.CloudFlags;
import org.leadline.tools.internal.input.CloudInput;
import org.leadline.tools.internal.input.Inputs;
import org.leadline.tools.internal.input.NavigationFlags;
import org.leadline.tools.internal.output.CloudFigures;
import org.leadline.tools.internal.report.Previews;

/** What a cloud or a track holds, measured from its content. */
public final class InfoTool extends ToolDefinition {
    private static final Option<Path> FILE = Option.inputFile("file", "A cloud, a navigation log or a table of poses.")
            .required()
            .positional();

    public InfoTool() {
        super(
                "info",
                "Describe a cloud or a track.",
                "Counts, bounds and times are measured from every point or pose, not taken from a header. A table with"
                        + " an attitude or a latitude is a track; any other is a cloud.",
                "leadline info scan.las",
                List.of(FILE, CloudCrs.OPTION, CloudFlags.DROP_INVALID),
                NavigationFlags.OPTIONS);
    }

    @Override
    protected void execute(Run run) {
        Path file = run.get(FILE);
        Inputs inputs = new Inputs(run.arguments, run.workspace, run.report);
        if (!run.has(CloudCrs.OPTION) && inputs.holdsPoses(file)) {
            describeTrack(run, inputs.positions(List.of(file)));
        } else {
            describeCloud(run, inputs.clouds(List.of(file), NavigationFlags.COLUMNS));
            describeRecording(run, inputs, file);
        }
    }

    /** What a file holds beside its points. */
    private static void describeRecording(Run run, Inputs inputs, Path file) {
        Set<Content> held = Formats.contentsOfScan(file);
        if (held.contains(Content.NAVIGATION)) {
            Track track = inputs.positions(List.of(file)).track();
            run.figure("poses", track.size());
            run.say("navigation  " + Text.count(track.size(), "pose") + ", " + Text.trimmed(track.startTime(), 6)
                    + " to " + Text.trimmed(track.endTime(), 6) + " s");
        }
        if (held.contains(Content.MOUNT)) {
            Map<String, Object> mount = MountFile.toJson(Formats.readMount(List.of(file), run::warn));
            run.figure("mount", mount);
            run.say("mount       " + JsonText.of(mount).strip().replaceAll("\\s+", " "));
        }
    }

    private static void describeCloud(Run run, CloudInput cloud) {
        CloudHeader header = cloud.headers().get(0);
        CloudFrame frame = Frames.complete(CloudCrs.frameOf(run.arguments, header, run::warn));
        Extent extent = new Extent();
        CloudSample sample = Previews.newSample();
        cloud.forEach("reading", batch -> {
            extent.add(Extent.of(batch));
            if (run.report.wantsPictures()) {
                sample.add(batch);
            }
        });
        run.report.show(Previews.of(sample, frame)::views);
        if (header.details() != null) {
            header.details().disagreements(header.path(), extent).forEach(run::warn);
        }
        run.figure("kind", "cloud");
        run.figure("format", header.format());
        CloudFigures.add(run.report, extent, frame, header.hasTime());
        run.figure("attributes", header.layout().names());
        run.say(header.path() + ": " + header.format() + ", " + Text.count(extent.count(), "point"));
        sayExtent(run, extent, frame, header.hasTime());
        double toHeight = frame.heights().toMetresUp();
        if (toHeight != 1 && extent.count() > 0) {
            List<Double> heights = Stream.of(extent.min(2), extent.max(2))
                    .map(z -> Text.round(z * toHeight, 8))
                    .sorted()
                    .toList();
            run.figure("height_range_m", heights);
            run.say("height      " + Text.fixed(heights.get(0), 4) + " to " + Text.fixed(heights.get(1), 4) + " m");
        }
        List<String> names = header.layout().names();
        run.say("attributes  " + (names.isEmpty() ? "none" : String.join(", ", names)));
    }

    private static void describeTrack(Run run, Navigation navigation) {
        Previews.showTrack(run.report, navigation);
        Track track = navigation.track();
        Extent extent = new Extent();
        double length = 0;
        int gaps = 0;
        for (int i = 0; i < track.size(); i++) {
            Vector3 position = track.pose(i).translation();
            extent.add(position, track.time(i));
            if (track.bridgesAfter(i)) {
                length += track.pose(i + 1).translation().minus(position).norm();
            } else if (i + 1 < track.size()) {
                gaps++;
            }
        }
        CloudFrame frame = CloudFrame.local(
                        navigation.kind() == PositionKind.FREE ? Axes.UNSPECIFIED : Axes.NED, navigation.origin())
                .with(navigation.heights());
        String positions = navigation.kind().name().toLowerCase(Locale.ROOT);
        run.figure("kind", "track");
        run.figure("positions", positions);
        run.figure("poses", track.size());
        CloudFigures.addExtent(run.report, extent, frame, true);
        run.figure("median_interval_s", track.medianInterval());
        run.figure("gaps", gaps);
        run.figure("length_m", length);
        run.figure("has_sigmas", track.hasSigmas());
        run.say(navigation.name() + ": a track of " + Text.count(track.size(), "pose") + " (" + positions + "), "
                + (track.hasSigmas() ? "with" : "without") + " sigmas");
        sayExtent(run, extent, frame, true);
        run.say("interval    " + Text.trimmed(track.medianInterval(), 6) + " s, with " + Text.count(gaps, "gap")
                + " over " + Text.trimmed(track.maxGap(), 3) + " s");
        run.say("length      " + Text.fixed(length, 3) + " m");
        run.figure("has_attitude", navigation.lacking().isEmpty());
        if (!navigation.lacking().isEmpty()) {
            run.warn(navigation.name() + " has no attitude: it lacks " + navigation.lacking()
                    + ". To georeference with it, add the log that has it to --nav.");
            return;
        }
        Vector3 attitude = track.pose(0).rotation().rollPitchYawDegrees();
        run.say("starts at   roll " + Text.fixed(attitude.x(), 3) + ", pitch " + Text.fixed(attitude.y(), 3) + ", yaw "
                + Text.fixed(attitude.z(), 3) + " deg");
    }

    private static void sayExtent(Run run, Extent extent, CloudFrame frame, boolean hasTime) {
        run.say("frame       " + frame.describe());
        if (extent.count() == 0) {
            return;
        }
        for (int axis = 0; axis < 3; axis++) {
            int decimals = frame.axes() == Axes.GEOGRAPHIC && axis < 2 ? 9 : 4;
            run.say("XYZ".charAt(axis) + "           " + Text.fixed(extent.min(axis), decimals) + " to "
                    + Text.fixed(extent.max(axis), decimals));
        }
        String span = Text.trimmed(extent.startTime(), 6) + " to " + Text.trimmed(extent.endTime(), 6) + " s";
        String length = " (" + Text.trimmed(extent.endTime() - extent.startTime(), 3) + " s)";
        run.say("time        " + (hasTime ? span + length : "none"));
    }
}
