package org.leadline.methods.internal.georeference;

import org.jspecify.annotations.Nullable;
import org.leadline.geometry.Mount;
import org.leadline.geometry.Track;
import org.leadline.geometry.internal.PointBatch;

/** Places points by the equation of a {@link Mount}. Safe on many threads. */
public final class Georeferencer {
    private final Track track;
    private final Mount mount;

    public Georeferencer(Track worldFromBody, Mount mount) {
        track = worldFromBody;
        this.mount = mount;
    }

    public boolean covers(double sensorTime) {
        return track.covers(sensorTime + mount.timeOffset());
    }

    /**
     * Moves a batch to the world in place. Points without a pose leave it, unchanged and in order, for {@code rejects}.
     *
     * @param poseTimes the sensor time of each point's pose; the batch's own times, unless scans are taken as rigid
     */
    public Uncovered apply(PointBatch batch, double[] poseTimes, @Nullable PointBatch rejects) {
        SensorPoseCursor cursor = new SensorPoseCursor(track, mount);
        Uncovered uncovered = new Uncovered();
        int count = batch.size;
        batch.size = 0;
        int end = 0;
        while (end < count) {
            int start = end;
            double time = poseTimes[start];
            do {
                end++;
            } while (end < count && poseTimes[end] == time);
            if (cursor.moveTo(time + mount.timeOffset())) {
                batch.transform(cursor.matrix, start, end);
                batch.keep(start, end);
                continue;
            }
            uncovered.add(
                    track.indexAtOrBefore(time + mount.timeOffset()), new Uncovered.Span(time, time, end - start));
            for (int i = start; rejects != null && i < end; i++) {
                batch.copyPoint(i, rejects, rejects.size++);
            }
        }
        return uncovered;
    }

    /** Turns north, east, down into east, north, up. */
    public static void toEnu(PointBatch batch) {
        for (int i = 0; i < batch.size; i++) {
            double north = batch.x[i];
            batch.x[i] = batch.y[i];
            batch.y[i] = north;
            batch.z[i] = -batch.z[i];
        }
    }
}
