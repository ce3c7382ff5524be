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
import java.util.stream.IntStream;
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
import org.locationtech.jts.geom.util.AffineTransformation;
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
    private static final Envelope LONGITUDES = new Envelope(-360, 360, -90, 90);
    private static final double LONGEST_EDGE_DEGREES = 270;

    private final IndexedPointInAreaLocator locator;
    private final boolean northFirst;
    private final boolean inDegrees;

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
        boolean isGeodetic = json == null ? frame.axes() == Axes.GEOGRAPHIC : epsgOf(json) == WGS84 && isOnEarth(frame);
        if (isGeodetic && LONGITUDES.contains(SHAPES.buildGeometry(polygons).getEnvelopeInternal())) {
            polygons.forEach(ClipArea::unwrap);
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
        inDegrees = frame.axes() == Axes.GEOGRAPHIC;
    }

    /** Longitudes may run from -180 or from 0, in the cloud and in the polygon. */
    public boolean contains(double x, double y) {
        return covers(x, y) || (inDegrees && (covers(x - 360, y) || covers(x + 360, y)));
    }

    private boolean covers(double x, double y) {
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

    /** An edge from 179 to -179 degrees, or from 359 to 1, goes the short way. One right round the Earth stays. */
    private static void unwrap(Geometry polygon) {
        Coordinate[] corners = polygon.getCoordinates();
        double[] given = Stream.of(corners).mapToDouble(corner -> corner.x).toArray();
        double turns = 0;
        double[] moved = given.clone();
        for (int i = 1; i < corners.length; i++) {
            double step = given[i] - given[i - 1];
            turns -= Math.abs(step) > LONGEST_EDGE_DEGREES && Math.abs(step) < 360 ? Math.copySign(360, step) : 0;
            moved[i] += turns;
        }
        // A ring round a pole would not close.
        int start = 0;
        for (int ring = 0;
                polygon instanceof Polygon rings && !polygon.isEmpty() && ring <= rings.getNumInteriorRing();
                ring++) {
            int end = start + (ring == 0 ? rings.getExteriorRing() : rings.getInteriorRingN(ring - 1)).getNumPoints();
            if (end > start && moved[start] != moved[end - 1]) {
                return;
            }
            start = end;
        }
        IntStream.range(0, corners.length).forEach(i -> corners[i].setX(moved[i]));
        polygon.geometryChanged();
    }

    /** With what lies beyond 180 degrees cut off and moved round, since a map may end there. */
    private static Geometry withinOneTurn(Geometry area) {
        List<Geometry> parts = new ArrayList<>();
        for (int east = -360; east <= 360; east += 360) {
            Geometry part = area.intersection(SHAPES.toGeometry(new Envelope(east - 180, east + 180, -90, 90)));
            for (Object polygon : PolygonExtracter.getPolygons(part)) {
                parts.add(AffineTransformation.translationInstance(-east, 0).transform((Geometry) polygon));
            }
        }
        return SHAPES.buildGeometry(parts).union();
    }

    private static int epsgOf(Json json) {
        Json crs = json.find("crs");
        Matcher code = CODE.matcher(
                crs == null ? "" : crs.get("properties").get("name").text());
        return code.find() ? Integer.parseInt(code.group(1)) : WGS84;
    }

    private static boolean isOnEarth(CloudFrame frame) {
        return frame.origin() != null || frame.epsg() != 0 || !frame.wkt().isEmpty();
    }

    private static Geometry placed(
            Geometry area,
            Json json,
            CloudFrame frame,
            IntFunction<UnaryOperator<double[]>> fromEpsg,
            Path path,
            Consumer<String> warnings) {
        int epsg = epsgOf(json);
        Geodetic origin = frame.origin();
        Envelope box = area.getEnvelopeInternal();
        if (!isOnEarth(frame) || (epsg == WGS84 && !new Envelope(-540, 540, -90, 90).contains(box))) {
            warnings.accept("GeoJSON is in longitude and latitude, but " + path + " or the cloud is not on the"
                    + " Earth. The polygon is taken to be in the cloud's own coordinates, east first.");
            return area;
        }
        if (epsg == frame.epsg()) {
            return area;
        }
        // An edge that is straight in one system is curved in another.
        Geometry whole = epsg == WGS84 ? withinOneTurn(area) : area;
        Geometry moved = Densifier.densify(whole, widestPart(whole) / EDGE_PARTS);
        double middle = Double.NaN;
        UnaryOperator<double[]> convert =
                origin != null && epsg == WGS84 ? UnaryOperator.identity() : fromEpsg.apply(epsg);
        for (Coordinate corner : distinct(moved.getCoordinates())) {
            double[] place = convert.apply(new double[] {corner.x, corner.y});
            if (origin != null) {
                Vector3 ned =
                        origin.ecefFromNed().inverse().apply(new Geodetic(place[1], place[0], origin.height()).ecef());
                place = new double[] {ned.y(), ned.x()};
            }
            if (frame.axes() == Axes.GEOGRAPHIC) {
                // A projection or a datum shift may carry a corner across 180 degrees.
                middle = epsg == WGS84 ? corner.x : Double.isNaN(middle) ? place[0] : middle;
                place[0] = middle + Math.IEEEremainder(place[0] - middle, 360);
            }
            corner.setX(place[0]);
            corner.setY(place[1]);
        }
        moved.geometryChanged();
        return moved;
    }

    private static double widestPart(Geometry area) {
        return IntStream.range(0, area.getNumGeometries())
                .mapToDouble(i -> area.getGeometryN(i).getEnvelopeInternal().getDiameter())
                .max()
                .orElse(0);
    }

    // A ring's ends may be one object, which must move once.
    private static Set<Coordinate> distinct(Coordinate[] corners) {
        Set<Coordinate> distinct = Collections.newSetFromMap(new IdentityHashMap<>());
        Collections.addAll(distinct, corners);
        return distinct;
    }
}
