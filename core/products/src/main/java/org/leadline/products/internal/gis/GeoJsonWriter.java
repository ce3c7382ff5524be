package org.leadline.products.internal.gis;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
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
        text.append("},\"geometry\":{\"type\":");
        if (shape instanceof LineString line) {
            appendLine(Antimeridian.cutLine(placed(line.getCoordinates(), toWgs84)));
        } else {
            appendPolygons(shape, toWgs84);
        }
        text.append("}}");
    }

    @Override
    public void finish() {
        file.append(text + "\n]}\n");
    }

    private void appendLine(List<Coordinate[]> parts) {
        boolean isCut = parts.size() > 1;
        text.append(isCut ? "\"MultiLineString\",\"coordinates\":[" : "\"LineString\",\"coordinates\":");
        for (int i = 0; i < parts.size(); i++) {
            text.append(i == 0 ? "" : ",");
            append(parts.get(i));
        }
        text.append(isCut ? "]" : "");
    }

    private void appendPolygons(Geometry shape, UnaryOperator<double[]> toWgs84) {
        text.append("\"MultiPolygon\",\"coordinates\":[");
        String comma = "";
        for (int i = 0; i < shape.getNumGeometries(); i++) {
            List<Coordinate[]> whole = Antimeridian.ringsOf((Polygon) shape.getGeometryN(i)).stream()
                    .map(ring -> placed(ring, toWgs84))
                    .toList();
            for (List<Coordinate[]> rings : Antimeridian.cutPolygon(whole)) {
                for (int ring = 0; ring < rings.size(); ring++) {
                    text.append(ring == 0 ? comma + "[" : ",");
                    appendRing(rings.get(ring), ring == 0);
                }
                text.append(']');
                comma = ",";
            }
        }
        text.append(']');
    }

    private static Coordinate[] placed(Coordinate[] line, UnaryOperator<double[]> toWgs84) {
        return Arrays.stream(line)
                .map(point -> toWgs84.apply(new double[] {point.x, point.y}))
                .map(place -> new Coordinate(Math.IEEEremainder(place[0], 360), place[1]))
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
