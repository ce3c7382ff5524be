package org.leadline.geotools;

import java.util.Arrays;
import org.geotools.api.feature.type.Name;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.jspecify.annotations.Nullable;
import org.leadline.tools.internal.front.CloudFile;
import org.locationtech.jts.algorithm.ConvexHull;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;

/** A cloud's convex hull in plan, measured when it is first read. */
final class Footprint {
    // Far below a millimetre in metres, and about a millimetre in degrees.
    private static final double SLIVER = 1e-8;

    private final CloudFile cloud;
    private @Nullable Geometry hull;
    private long points;

    private Footprint(CloudFile cloud) {
        this.cloud = cloud;
    }

    static Layer of(CloudFile cloud, Name name) {
        SimpleFeatureTypeBuilder schema = Layer.schema(cloud.frame(), name, Polygon.class);
        schema.add("points", Long.class);
        return new IndexedLayer(schema.buildFeatureType(), new Footprint(cloud)::values);
    }

    private synchronized Object @Nullable [] values(int index) {
        if (hull == null) {
            hull = measure();
        }
        return index > 0 || points == 0 ? null : new Object[] {hull.copy(), points};
    }

    private Geometry measure() {
        Geometry outline = Layer.GEOMETRIES.createPolygon();
        points = 0;
        try (CloudFile.Batches batches = cloud.read(null)) {
            while (batches.next()) {
                Coordinate[] corners = outline.getCoordinates();
                Coordinate[] all = Arrays.copyOf(corners, corners.length + batches.size());
                for (int i = 0; i < batches.size(); i++) {
                    Coordinate place = batches.place(i);
                    all[corners.length + i] = new Coordinate(place.x, place.y);
                }
                outline = new ConvexHull(all, Layer.GEOMETRIES).getConvexHull();
                points += batches.size();
            }
        }
        // Points on one line have no area, and the layer promises a polygon.
        return outline instanceof Polygon ? outline : outline.buffer(SLIVER);
    }
}
