package org.leadline.geotools;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Set;
import org.geotools.api.data.Query;
import org.geotools.api.data.SimpleFeatureReader;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.filter.Filter;
import org.geotools.data.DataUtilities;
import org.geotools.factory.CommonFactoryFinder;
import org.geotools.filter.spatial.ReprojectingFilterVisitor;
import org.geotools.filter.visitor.ExtractBoundsFilterVisitor;
import org.geotools.util.factory.Hints;
import org.jspecify.annotations.Nullable;
import org.leadline.geometry.LeadlineException;
import org.leadline.tools.internal.front.Wording;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Point;

/** The features of a layer that a query's filter and hints leave. */
final class Selection implements SimpleFeatureReader {
    // Bounds the memory. Forgetting the occupied cells only lets more points through.
    private static final int MOST_CELLS = 1 << 18;

    private record Cell(long column, long row) {}

    private final SimpleFeatureType schema;
    private final Filter filter;
    private final double cellSize;
    private final Layer.Cursor cursor;
    private final Set<Cell> occupied = new HashSet<>();
    private @Nullable SimpleFeature pending;

    Selection(Layer layer, Query query) {
        schema = layer.schema();
        filter = inTermsOf(schema, Objects.requireNonNullElse(query.getFilter(), Filter.INCLUDE));
        cellSize = layer instanceof CloudLayer ? hint(query, Hints.GEOMETRY_DISTANCE) : 0;
        cursor = layer.read(window(filter), (int) Math.max(1, hint(query, LeadlineDataStoreFactory.DECIMATION)));
    }

    static boolean isEverything(Query query) {
        return (query.getFilter() == null || Filter.INCLUDE.equals(query.getFilter()))
                && hint(query, Hints.GEOMETRY_DISTANCE) <= 0
                && hint(query, LeadlineDataStoreFactory.DECIMATION) <= 1;
    }

    // Left as they are, a misspelt attribute or a box in another CRS would match nothing, without a word.
    private static Filter inTermsOf(SimpleFeatureType schema, Filter filter) {
        List<String> names = List.of(DataUtilities.attributeNames(schema));
        for (String name : DataUtilities.attributeNames(filter, schema)) {
            if (!name.isEmpty() && !names.contains(name)) {
                throw new LeadlineException(schema.getTypeName() + " has no attribute " + name + "."
                        + Wording.didYouMean(name, names) + " It has " + String.join(", ", names) + ".");
            }
        }
        return (Filter)
                filter.accept(new ReprojectingFilterVisitor(CommonFactoryFinder.getFilterFactory(), schema), null);
    }

    private static double hint(Query query, Hints.Key key) {
        return query.getHints().get(key) instanceof Number number ? number.doubleValue() : 0;
    }

    private static @Nullable Envelope window(Filter filter) {
        return filter.accept(ExtractBoundsFilterVisitor.BOUNDS_VISITOR, null) instanceof Envelope box
                        && !box.isNull()
                        && Double.isFinite(box.getArea())
                ? new Envelope(box)
                : null;
    }

    @Override
    public SimpleFeatureType getFeatureType() {
        return schema;
    }

    @Override
    public boolean hasNext() throws IOException {
        while (pending == null) {
            SimpleFeature feature;
            try {
                feature = cursor.next();
            } catch (LeadlineException e) {
                throw new IOException(e.getMessage(), e);
            }
            if (feature == null) {
                return false;
            }
            pending = filter.evaluate(feature) && isFirstInCell(feature) ? feature : null;
        }
        return true;
    }

    private boolean isFirstInCell(SimpleFeature feature) {
        if (!(cellSize > 0)) {
            return true;
        }
        if (occupied.size() == MOST_CELLS) {
            occupied.clear();
        }
        Point point = (Point) feature.getDefaultGeometry();
        return occupied.add(
                new Cell((long) Math.floor(point.getX() / cellSize), (long) Math.floor(point.getY() / cellSize)));
    }

    @Override
    public SimpleFeature next() throws IOException {
        SimpleFeature feature = hasNext() ? pending : null;
        if (feature == null) {
            throw new NoSuchElementException(schema.getTypeName() + " has no more features.");
        }
        pending = null;
        return feature;
    }

    @Override
    public void close() {
        cursor.close();
    }
}
