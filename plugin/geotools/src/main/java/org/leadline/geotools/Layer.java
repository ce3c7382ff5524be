package org.leadline.geotools;

import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.feature.type.Name;
import org.geotools.api.filter.identity.FeatureId;
import org.geotools.feature.simple.SimpleFeatureImpl;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.geotools.filter.identity.FeatureIdImpl;
import org.geotools.util.factory.Hints;
import org.jspecify.annotations.Nullable;
import org.leadline.tools.internal.front.LayerFrame;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;

/** The features of one type in one version of a file. */
interface Layer {
    String GEOMETRY = "geom";
    GeometryFactory GEOMETRIES = new GeometryFactory();

    /** Features one after another. */
    interface Cursor extends AutoCloseable {
        /** Null at the end. */
        @Nullable
        SimpleFeature next();

        @Override
        default void close() {}
    }

    /** The count and the bounds of some features. */
    record Totals(long count, Envelope bounds) {}

    SimpleFeatureType schema();

    /** At least the features that meet the window, if there is one. A cloud gives every {@code stride}th point. */
    Cursor read(@Nullable Envelope window, int stride);

    default Totals totals() {
        try (Cursor cursor = read(null, 1)) {
            return measure(cursor);
        }
    }

    static Totals measure(Cursor cursor) {
        long count = 0;
        Envelope bounds = new Envelope();
        for (SimpleFeature feature = cursor.next(); feature != null; feature = cursor.next()) {
            count++;
            bounds.expandToInclude(((Geometry) feature.getDefaultGeometry()).getEnvelopeInternal());
        }
        return new Totals(count, bounds);
    }

    /** The start of a layer's schema. */
    static SimpleFeatureTypeBuilder schema(LayerFrame frame, Name name, Class<? extends Geometry> geometry) {
        SimpleFeatureTypeBuilder builder = new SimpleFeatureTypeBuilder();
        builder.setName(name);
        builder.userData(Hints.COORDINATE_DIMENSION, geometry == Polygon.class ? 2 : 3);
        builder.add(GEOMETRY, geometry, frame.crs());
        return builder;
    }

    /** Identifiers count from 1 in the file's order. */
    static FeatureId id(SimpleFeatureType schema, long index) {
        return new FeatureIdImpl(schema.getTypeName() + "." + (index + 1));
    }

    static SimpleFeature feature(SimpleFeatureType schema, long index, Object[] values) {
        return new SimpleFeatureImpl(values, schema, id(schema, index), false);
    }
}
