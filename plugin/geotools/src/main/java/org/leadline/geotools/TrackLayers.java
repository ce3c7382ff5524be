package org.leadline.geotools;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.geotools.api.feature.type.Name;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.leadline.geometry.Geodetic;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;
import org.leadline.tools.internal.front.LayerFrame;
import org.leadline.tools.internal.front.StoreFile;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Point;

/** A track as lines, split at its gaps, and as a point for each pose. */
final class TrackLayers {
    private final StoreFile.PlacedTrack navigation;
    private final Track track;
    private final LayerFrame frame;

    TrackLayers(StoreFile.PlacedTrack navigation) {
        this.navigation = navigation;
        track = navigation.track();
        frame = navigation.frame();
    }

    Layer lines(Name name) {
        SimpleFeatureTypeBuilder schema = Layer.schema(frame, name, LineString.class);
        schema.add("start_time", Double.class);
        schema.add("end_time", Double.class);
        schema.add("poses", Integer.class);
        schema.add("length_m", Double.class);
        int[] ends = IntStream.range(0, track.size())
                .filter(i -> !track.bridgesAfter(i))
                .toArray();
        return new IndexedLayer(
                schema.buildFeatureType(), i -> i < ends.length ? line(i == 0 ? 0 : ends[i - 1] + 1, ends[i]) : null);
    }

    private Object[] line(int first, int last) {
        // A pose alone between two gaps is a line of no length.
        Coordinate[] vertices = new Coordinate[Math.max(2, last - first + 1)];
        Arrays.setAll(
                vertices, i -> frame.place(track.pose(Math.min(first + i, last)).translation()));
        double length = 0;
        for (int i = first; i < last; i++) {
            Vector3 next = track.pose(i + 1).translation();
            length += next.minus(track.pose(i).translation()).norm();
        }
        return new Object[] {
            Layer.GEOMETRIES.createLineString(vertices), track.time(first), track.time(last), last - first + 1, length
        };
    }

    Layer points(Name name) {
        List<String> names = new ArrayList<>(List.of("time"));
        if (navigation.hasAttitude()) {
            names.addAll(List.of("roll_deg", "pitch_deg", "yaw_deg"));
        }
        if (track.hasSigmas()) {
            names.addAll(
                    navigation.isFree()
                            ? List.of("sigma_x", "sigma_y", "sigma_z")
                            : List.of("sigma_north", "sigma_east", "sigma_down"));
        }
        SimpleFeatureTypeBuilder schema = Layer.schema(frame, name, Point.class);
        names.forEach(attribute -> schema.add(attribute, Double.class));
        return new IndexedLayer(schema.buildFeatureType(), i -> i < track.size() ? point(i) : null);
    }

    private Object[] point(int index) {
        Pose worldFromBody = track.pose(index);
        List<Object> values = new ArrayList<>();
        values.add(Layer.GEOMETRIES.createPoint(frame.place(worldFromBody.translation())));
        values.add(track.time(index));
        if (navigation.hasAttitude()) {
            Vector3 angles = levelled(worldFromBody).rotation().rollPitchYawDegrees();
            values.addAll(List.of(angles.x(), angles.y(), (angles.z() + 360) % 360));
        }
        if (track.hasSigmas()) {
            Arrays.stream(track.sigma(index).position().toArray()).forEach(values::add);
        }
        return values.toArray();
    }

    /** Against north and the vertical where the vehicle is, as its log has it, and not those of the origin. */
    private Pose levelled(Pose worldFromBody) {
        Geodetic origin = navigation.origin();
        if (origin == null || navigation.isFree()) {
            return worldFromBody;
        }
        Pose ecefFromBody = origin.ecefFromNed().compose(worldFromBody);
        return Geodetic.ofEcef(ecefFromBody.translation())
                .ecefFromNed()
                .inverse()
                .compose(ecefFromBody);
    }
}
