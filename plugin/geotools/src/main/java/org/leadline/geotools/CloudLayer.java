package org.leadline.geotools;

import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.feature.type.Name;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.jspecify.annotations.Nullable;
import org.leadline.tools.internal.front.CloudFile;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Point;

/** A cloud's points, streamed, with their time and attributes. */
final class CloudLayer implements Layer {
    private final CloudFile cloud;
    private final SimpleFeatureType schema;

    CloudLayer(CloudFile cloud, Name name) {
        this.cloud = cloud;
        SimpleFeatureTypeBuilder builder = Layer.schema(cloud.frame(), name, Point.class);
        cloud.fields(GEOMETRY).forEach(builder::add);
        schema = builder.buildFeatureType();
    }

    @Override
    public SimpleFeatureType schema() {
        return schema;
    }

    @Override
    public Totals totals() {
        Envelope bounds = new Envelope();
        cloud.index().forEach(entry -> bounds.expandToInclude(entry.bounds()));
        return new Totals(
                cloud.index().stream().mapToLong(CloudFile.Entry::count).sum(), bounds);
    }

    @Override
    public Cursor read(@Nullable Envelope window, int stride) {
        CloudFile.Batches batches = cloud.read(window);
        return new Cursor() {
            private boolean more = true;
            private long index;

            @Override
            public @Nullable SimpleFeature next() {
                while (more) {
                    while (index < batches.size()) {
                        int at = (int) index;
                        index += stride;
                        Coordinate place = batches.place(at);
                        if (window == null || window.intersects(place)) {
                            Object[] values = new Object[schema.getAttributeCount()];
                            values[0] = GEOMETRIES.createPoint(place);
                            batches.values(at, values);
                            return Layer.feature(schema, batches.first() + at, values);
                        }
                    }
                    more = batches.next();
                    // Counted through the whole file, so that the same points stay as the window moves.
                    index = Math.floorMod(-batches.first(), stride);
                }
                return null;
            }

            @Override
            public void close() {
                batches.close();
            }
        };
    }
}
