package org.leadline.products.internal.filter;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.leadline.formats.internal.cloud.CloudFrame;
import org.leadline.formats.internal.cloud.CloudFrame.Axes;
import org.leadline.formats.internal.io.Encodings;
import org.leadline.formats.internal.io.Json;
import org.leadline.geometry.Geodetic;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Vector3;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.densify.Densifier;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTFileReader;
import org.locationtech.jts.io.WKTReader;
import org.locationtech.jts.operation.valid.IsValidOp;
import org.locationtech.jts.operation.valid.TopologyValidationError;

/** The polygons of a GeoJSON or WKT file, in a cloud's frame. Their edges count as inside. */
public final class ClipArea {
    private static final GeometryFactory SHAPES = new GeometryFactory();
    private static final Pattern CODE = Pattern.compile("EPSG\\D+(\\d{1,9})$");
    private static final int WGS84 = 4326;
    private static final int EDGE_PARTS = 500;

    private final IndexedPointInAreaLocator locator;
    private final boolean northFirst;

    /** {@code fromEpsg} moves x, y from a CRS to that of the frame, or to WGS 84 if the frame is a local one. */
    public ClipArea(
            Path path, CloudFrame frame, IntFunction<UnaryOperator<double[]>> fromEpsg, Consumer<String> warnings) {
        String text = Encodings.readDocument(path, "a polygon").strip();
        List<Geometry> polygons = new ArrayList<>();
        Json json = text.startsWith("{") ? Json.parseObject(text, path.toString()) : null;
        try {
            if (json == null) {
                for (Object shape : new WKTFileReader(new StringReader(text), new WKTReader()).read()) {
                    for (Object polygon : PolygonExtracter.getPolygons((Geometry) shape)) {
                        polygons.add((Geometry) polygon);
                    }
                }
            } else {
                collect(json, polygons);
            }
        } catch (ParseException | IOException | IllegalArgumentException e) {
            throw new LeadlineException(
                    path + " is not a polygon in GeoJSON or WKT: " + e.getMessage() + ". Correct it, or save it again.",
                    e);
        }
        for (Geometry polygon : polygons) {
            TopologyValidationError flaw = new IsValidOp(polygon).getValidationError();
            if (flaw != null) {
                throw new LeadlineException(path + " has a polygon with no clear inside: " + flaw + ". Redraw it.");
            }
        }
        Geometry area = SHAPES.buildGeometry(polygons).union();
        if (area.isEmpty()) {
            throw new LeadlineException(path + " holds no polygon. Give a Polygon or a MultiPolygon.");
        }
        locator = new IndexedPointInAreaLocator(
                json == null ? area : placed(area, json, frame, fromEpsg, path, warnings));
        northFirst = frame.axes() == Axes.NED;
    }

    public boolean contains(double x, double y) {
        return locator.locate(northFirst ? new Coordinate(y, x) : new Coordinate(x, y)) != Location.EXTERIOR;
    }

    private static void collect(Json json, List<Geometry> polygons) {
        Json type = json.find("type");
        switch (type == null ? "" : type.text()) {
            case "FeatureCollection" -> json.get("features").items().forEach(item -> collect(item, polygons));
            case "GeometryCollection" -> json.get("geometries").items().forEach(item -> collect(item, polygons));
            case "Feature" -> Stream.ofNullable(json.find("geometry")).forEach(item -> collect(item, polygons));
            case "Polygon" -> polygons.add(polygon(json.get("coordinates")));
            case "MultiPolygon" -> json.get("coordinates").items().forEach(item -> polygons.add(polygon(item)));
            default -> {
                // Points and lines enclose nothing.
            }
        }
    }

    private static Polygon polygon(Json coordinates) {
        LinearRing[] rings = coordinates.items().stream()
                .map(ring -> SHAPES.createLinearRing(
                        ring.items().stream().map(ClipArea::corner).toArray(Coordinate[]::new)))
                .toArray(LinearRing[]::new);
        return rings.length == 0
                ? SHAPES.createPolygon()
                : SHAPES.createPolygon(rings[0], Arrays.copyOfRange(rings, 1, rings.length));
    }

    private static Coordinate corner(Json position) {
        double[] numbers = position.numbers(Math.max(2, position.items().size()));
        return new Coordinate(numbers[0], numbers[1]);
    }

    private static Geometry placed(
            Geometry area,
            Json json,
            CloudFrame frame,
            IntFunction<UnaryOperator<double[]>> fromEpsg,
            Path path,
            Consumer<String> warnings) {
        Json crs = json.find("crs");
        Matcher code = CODE.matcher(
                crs == null ? "" : crs.get("properties").get("name").text());
        int epsg = code.find() ? Integer.parseInt(code.group(1)) : WGS84;
        Geodetic origin = frame.origin();
        Envelope box = area.getEnvelopeInternal();
        if ((origin == null && frame.epsg() == 0 && frame.wkt().isEmpty())
                || (epsg == WGS84 && !new Envelope(-360, 360, -90, 90).contains(box))) {
            warnings.accept("GeoJSON is in longitude and latitude, but " + path + " or the cloud is not on the"
                    + " Earth. The polygon is taken to be in the cloud's own coordinates, east first.");
            return area;
        }
        if (epsg == frame.epsg()) {
            return area;
        }
        // An edge that is straight in one system is curved in another.
        Geometry moved = Densifier.densify(area, box.getDiameter() / EDGE_PARTS);
        UnaryOperator<double[]> convert =
                origin != null && epsg == WGS84 ? UnaryOperator.identity() : fromEpsg.apply(epsg);
        for (Coordinate corner : distinct(moved.getCoordinates())) {
            double[] place = convert.apply(new double[] {corner.x, corner.y});
            if (origin != null) {
                Vector3 ned =
                        origin.ecefFromNed().inverse().apply(new Geodetic(place[1], place[0], origin.height()).ecef());
                place = new double[] {ned.y(), ned.x()};
            }
            corner.setX(place[0]);
            corner.setY(place[1]);
        }
        moved.geometryChanged();
        return moved;
    }

    // A ring's ends may be one object, which must move once.
    private static Set<Coordinate> distinct(Coordinate[] corners) {
        Set<Coordinate> distinct = Collections.newSetFromMap(new IdentityHashMap<>());
        Collections.addAll(distinct, corners);
        return distinct;
    }
}
