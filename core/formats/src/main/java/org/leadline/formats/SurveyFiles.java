package org.leadline.formats;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.leadline.formats.internal.Formats;
import org.leadline.formats.internal.MountFile;
import org.leadline.formats.internal.cloud.CloudReader;
import org.leadline.formats.internal.cloud.ReadOptions;
import org.leadline.formats.internal.nav.NavigationOptions;
import org.leadline.geometry.Mount;
import org.leadline.geometry.Track;
import org.leadline.geometry.internal.PointBatch;

/**
 * Reads mounts, tracks and points as the tools do by default. A bad or ambiguous file is a
 * {@link org.leadline.geometry.LeadlineException}.
 */
public final class SurveyFiles {
    /** Takes the points of a cloud in the file's order and axes. */
    @FunctionalInterface
    public interface PointConsumer {
        /** The time is zero where the cloud has none. */
        void accept(double time, double x, double y, double z);
    }

    private SurveyFiles() {}

    public static Mount readMount(Path file) {
        return MountFile.read(file);
    }

    /** {@code worldFromBody(t)} in the log's own time. Geodetic logs become north, east, down from their first fix. */
    public static Track readTrack(Path file, Consumer<String> warnings) {
        return Formats.readNavigation(List.of(file), new NavigationOptions(warnings))
                .requireAttitude("A track needs one.")
                .track();
    }

    /** Streams a cloud of any size. */
    public static void readPoints(Path file, Consumer<String> warnings, PointConsumer points) {
        try (CloudReader reader = Formats.openCloud(file, ReadOptions.strict(warnings))) {
            reader.header().warnings().forEach(warnings);
            for (CloudReader.Chunk chunk = reader.next(); chunk != null; chunk = reader.next()) {
                PointBatch batch = chunk.decode();
                for (int i = 0; i < batch.size; i++) {
                    points.accept(batch.time[i], batch.x[i], batch.y[i], batch.z[i]);
                }
            }
        }
    }
}
