package org.leadline.tools.internal.export;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Text;
import org.leadline.products.internal.gis.Antimeridian;
import org.leadline.products.internal.gis.VectorWriter;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;

/** Draws a track as lines, which end at its gaps and at the edge of the map. */
final class Tracklines {
    // No map stretches a step by this much, but one that ends at 180 degrees jumps by the Earth's girth.
    private static final double JUMP = 1_000_000;
    private static final double MOST_STRETCH = 1000;

    long lines;
    /** Poses that no line passes through. */
    long alone;

    private final VectorWriter writer;
    private final String source;
    private final List<Coordinate> line = new ArrayList<>();
    private double startTime;
    private double length;

    Tracklines(VectorWriter writer, String source) {
        this.writer = writer;
        this.source = source;
    }

    /** {@code places} gives each pose's x and y, which may be longitude and latitude. */
    void draw(Track track, IntFunction<Vector3> places, boolean inDegrees) {
        Vector3 place = places.apply(0);
        start(place.x(), place.y(), track.time(0));
        for (int i = 0; i + 1 < track.size(); i++) {
            Vector3 next = places.apply(i + 1);
            double step = track.pose(i + 1)
                    .translation()
                    .minus(track.pose(i).translation())
                    .norm();
            double along = inDegrees ? Antimeridian.crossing(place.x(), next.x()) : Double.NaN;
            if (!track.bridgesAfter(i) || next.minus(place).norm() > JUMP + MOST_STRETCH * step) {
                end(track.time(i));
                start(next.x(), next.y(), track.time(i + 1));
            } else if (Double.isNaN(along)) {
                extend(next.x(), next.y(), step);
            } else {
                double latitude = place.y() + along * (next.y() - place.y());
                double time = track.time(i) + along * (track.time(i + 1) - track.time(i));
                extend(Math.copySign(180, place.x()), latitude, along * step);
                end(time);
                start(Math.copySign(180, next.x()), latitude, time);
                extend(next.x(), next.y(), (1 - along) * step);
            }
            place = next;
        }
        end(track.endTime());
    }

    private void start(double x, double y, double time) {
        line.clear();
        line.add(new Coordinate(x, y));
        startTime = time;
        length = 0;
    }

    private void extend(double x, double y, double metres) {
        line.add(new Coordinate(x, y));
        length += metres;
    }

    private void end(double time) {
        if (line.size() == 1) {
            alone++;
        } else if (time > startTime) {
            writer.add(
                    new GeometryFactory().createLineString(line.toArray(Coordinate[]::new)),
                    startTime,
                    time,
                    Text.round(length, 4),
                    source);
            lines++;
        }
    }
}
