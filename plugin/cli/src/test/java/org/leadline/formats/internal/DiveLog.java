package org.leadline.formats.internal;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.leadline.cli.Main;
import org.leadline.formats.internal.cloud.CloudFrame;
import org.leadline.formats.internal.cloud.CloudHeader;
import org.leadline.formats.internal.cloud.CloudReader;
import org.leadline.formats.internal.cloud.ReadOptions;
import org.leadline.formats.internal.cloud.RecordLayout;
import org.leadline.formats.internal.io.FileErrors;
import org.leadline.formats.internal.io.InputFile;
import org.leadline.formats.internal.nav.NavigationLog;
import org.leadline.formats.internal.nav.NavigationOptions;
import org.leadline.formats.internal.nav.PositionKind;
import org.leadline.formats.internal.spi.Content;
import org.leadline.formats.internal.spi.Format;
import org.leadline.geometry.Mount;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.PointBatch;

/** A made-up recording: DIVE, then lines of "mount x y z", "pose time north east down yaw" and "point time x y z". */
public final class DiveLog extends Format {
    private DiveLog() {
        super("a dive log", Set.of(Content.POINTS, Content.NAVIGATION, Content.MOUNT), "dive");
    }

    /** The command line of a Leadline that has this format's one line of registration. */
    public static void main(String[] arguments) {
        Formats.ALL.add(0, new DiveLog());
        Main.main(arguments);
    }

    @Override
    public boolean recognises(InputFile file) {
        return Arrays.equals(file.peek(4), "DIVE".getBytes(StandardCharsets.US_ASCII));
    }

    @Override
    public Set<Content> contentsOf(InputFile file) {
        return lines(file, "mount").isEmpty() ? Set.of(Content.POINTS, Content.NAVIGATION) : contents;
    }

    @Override
    public Mount mount(InputFile file, Consumer<String> warnings) {
        return new Mount(
                new Pose(Rotation.IDENTITY, Vector3.of(lines(file, "mount").get(0), 0)), 0);
    }

    @Override
    public NavigationLog navigation(InputFile file, NavigationOptions options, boolean alone) {
        NavigationLog log = new NavigationLog(file.path(), PositionKind.NED, false, "pose");
        for (double[] pose : lines(file, "pose")) {
            log.rows.add(pose[0], log.rows.size() + 1, pose[1], pose[2], -pose[3], 0, 0, pose[4], Double.NaN);
        }
        return log;
    }

    @Override
    public CloudReader points(InputFile file, ReadOptions options) {
        Iterator<double[]> points = lines(file, "point").iterator();
        return new CloudReader() {
            @Override
            public CloudHeader header() {
                return new CloudHeader(
                        file.path(),
                        name,
                        new RecordLayout(0, List.of()),
                        true,
                        CloudFrame.UNSPECIFIED,
                        null,
                        List.of());
            }

            @Override
            public Chunk next() {
                if (!points.hasNext()) {
                    return null;
                }
                double[] point = points.next();
                PointBatch batch = new PointBatch(1, 0);
                batch.time[0] = point[0];
                batch.x[0] = point[1];
                batch.y[0] = point[2];
                batch.z[0] = point[3];
                if (Arrays.stream(point).allMatch(Double::isFinite)) {
                    batch.size = 1;
                } else {
                    options.invalidPoint(() -> file.path() + ": a point's place or time");
                }
                return Chunk.of(1, 0, () -> batch);
            }

            @Override
            public double progress() {
                return file.progress();
            }

            @Override
            public void close() {
                file.close();
            }
        };
    }

    private static List<double[]> lines(InputFile file, String kind) {
        try {
            return new String(file.stream().readAllBytes(), StandardCharsets.US_ASCII)
                    .lines()
                    .filter(line -> line.startsWith(kind))
                    .map(line -> Arrays.stream(line.split(" "))
                            .skip(1)
                            .mapToDouble(Double::parseDouble)
                            .toArray())
                    .toList();
        } catch (IOException e) {
            throw FileErrors.reading(file.path(), e);
        }
    }
}
