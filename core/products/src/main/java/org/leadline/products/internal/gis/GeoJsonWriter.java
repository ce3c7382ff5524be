package org.leadline.products.internal.gis;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.util.Arrays;
import java.util.Collections;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.io.OutputFile;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.internal.Remedy;
import org.leadline.geometry.internal.Text;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;

/** GeoJSON as RFC 7946 has it: one collection, on WGS 84. The property "layer" tells the layers apart. */
public final class GeoJsonWriter implements VectorWriter {
    private static final int DEGREE_DECIMALS = 9;
    private static final int FLUSH_CHARACTERS = 1 << 16;

    private final OutputFile file;
    private final StringBuilder text = new StringBuilder("{\"type\":\"FeatureCollection\",\"features\":[");
    private @Nullable Layer layer;
    private String separator = "\n";

    public GeoJsonWriter(OutputFile file) {
        this.file = file;
    }

    @Override
    public void start(Layer next) {
        if (next.system().toWgs84() == null) {
            throw new LeadlineException(file.target() + " is GeoJSON, which is always on WGS 84, but the data has no"
                    + " place on the Earth. Give its frame's origin with " + Remedy.STATE_ORIGIN.words() + ", or write"
                    + " a .gpkg.");
        }
        layer = next;
    }

    @Override
    public void add(Geometry shape, Object... values) {
        Layer current = Objects.requireNonNull(layer);
        UnaryOperator<double[]> toWgs84 =
                Objects.requireNonNull(current.system().toWgs84());
        text.append(separator)
                .append("{\"type\":\"Feature\",\"properties\":{\"layer\":")
                .append(quoted(current.name()));
        separator = ",\n";
        for (int i = 0; i < values.length; i++) {
            text.append(',').append(quoted(current.fields().get(i))).append(':');
            text.append(values[i] instanceof String words ? quoted(words) : values[i]);
        }
        text.append("},\"geometry\":{\"type\":")
                .append(quoted(shape.getGeometryType()))
                .append(",\"coordinates\":");
        if (shape instanceof LineString line) {
            append(placed(line, toWgs84));
        } else {
            for (int i = 0; i < shape.getNumGeometries(); i++) {
                Polygon polygon = (Polygon) shape.getGeometryN(i);
                text.append(i == 0 ? "[[" : ",[");
                appendRing(placed(polygon.getExteriorRing(), toWgs84), true);
                for (int hole = 0; hole < polygon.getNumInteriorRing(); hole++) {
                    text.append(',');
                    appendRing(placed(polygon.getInteriorRingN(hole), toWgs84), false);
                }
                text.append(']');
            }
            text.append(']');
        }
        text.append("}}");
    }

    @Override
    public void finish() {
        file.append(text + "\n]}\n");
    }

    private static Coordinate[] placed(LineString line, UnaryOperator<double[]> toWgs84) {
        return Arrays.stream(line.getCoordinates())
                .map(point -> toWgs84.apply(new double[] {point.x, point.y}))
                .map(place -> new Coordinate(place[0], place[1]))
                .toArray(Coordinate[]::new);
    }

    private void appendRing(Coordinate[] ring, boolean anticlockwise) {
        if (Orientation.isCCW(ring) != anticlockwise) {
            Collections.reverse(Arrays.asList(ring));
        }
        append(ring);
    }

    private void append(Coordinate[] points) {
        for (int i = 0; i < points.length; i++) {
            Text.appendFixed(text.append(i == 0 ? "[[" : ",["), points[i].x, DEGREE_DECIMALS);
            Text.appendFixed(text.append(','), points[i].y, DEGREE_DECIMALS);
            text.append(']');
            if (text.length() > FLUSH_CHARACTERS) {
                file.append(text.toString());
                text.setLength(0);
            }
        }
        text.append(']');
    }

    private static String quoted(String words) {
        return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(words)) + '"';
    }
}
