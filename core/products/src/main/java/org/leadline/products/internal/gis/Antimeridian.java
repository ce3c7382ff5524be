package org.leadline.products.internal.gis;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.geom.util.PolygonExtracter;

/** Cuts shapes in longitude and latitude at 180 degrees, as RFC 7946 asks, so that no edge runs round the Earth. */
public final class Antimeridian {
    private static final GeometryFactory SHAPES = new GeometryFactory();

    private Antimeridian() {}

    /** How far along the short way from one longitude to the next 180 degrees lies; NaN if it does not. */
    public static double crossing(double from, double to) {
        if (Math.abs(to - from) <= 180) {
            return Double.NaN;
        }
        double step = Math.IEEEremainder(to - from, 360);
        return step == 0 ? 0 : (Math.copySign(180, from) - from) / step;
    }

    /** Longitudes are from -180 to 180. */
    static List<Coordinate[]> cutLine(Coordinate[] line) {
        List<Coordinate[]> parts = new ArrayList<>();
        List<Coordinate> part = new ArrayList<>(List.of(line[0]));
        for (int i = 1; i < line.length; i++) {
            double along = crossing(line[i - 1].x, line[i].x);
            if (!Double.isNaN(along)) {
                double latitude = line[i - 1].y + along * (line[i].y - line[i - 1].y);
                part.add(new Coordinate(Math.copySign(180, line[i - 1].x), latitude));
                parts.add(part.toArray(Coordinate[]::new));
                part = new ArrayList<>(List.of(new Coordinate(Math.copySign(180, line[i].x), latitude)));
            }
            part.add(line[i]);
        }
        parts.add(part.toArray(Coordinate[]::new));
        return parts;
    }

    /** The polygons that an outer ring and its holes make, each as its rings. */
    static List<List<Coordinate[]>> cutPolygon(List<Coordinate[]> rings) {
        if (rings.stream().allMatch(ring -> cutLine(ring).size() == 1)) {
            return List.of(rings);
        }
        Geometry area = inside(rings.get(0));
        for (Coordinate[] hole : rings.subList(1, rings.size())) {
            area = area.difference(inside(hole));
        }
        return polygonsOf(area).stream().map(Antimeridian::ringsOf).toList();
    }

    static List<Coordinate[]> ringsOf(Polygon polygon) {
        List<Coordinate[]> rings = new ArrayList<>();
        rings.add(polygon.getExteriorRing().getCoordinates());
        for (int hole = 0; hole < polygon.getNumInteriorRing(); hole++) {
            rings.add(polygon.getInteriorRingN(hole).getCoordinates());
        }
        return rings;
    }

    private static Geometry inside(Coordinate[] ring) {
        List<Coordinate> open = new ArrayList<>(List.of(ring[0]));
        long turns = 0;
        for (int i = 1; i < ring.length; i++) {
            turns -= Math.round((ring[i].x - ring[i - 1].x) / 360);
            open.add(new Coordinate(ring[i].x + 360 * turns, ring[i].y));
        }
        if (turns != 0) {
            // It runs round a pole, which closes it.
            double pole = Math.copySign(90, ring[0].y);
            open.addAll(
                    List.of(new Coordinate(ring[0].x + 360 * turns, pole), new Coordinate(ring[0].x, pole), ring[0]));
        }
        Geometry whole = GeometryFixer.fix(SHAPES.createPolygon(open.toArray(Coordinate[]::new)));
        List<Geometry> parts = new ArrayList<>();
        for (int east = -720; east <= 720; east += 360) {
            for (Polygon part :
                    polygonsOf(whole.intersection(SHAPES.toGeometry(new Envelope(east - 180, east + 180, -90, 90))))) {
                parts.add(AffineTransformation.translationInstance(-east, 0).transform(part));
            }
        }
        return SHAPES.buildGeometry(parts).union();
    }

    private static List<Polygon> polygonsOf(Geometry shape) {
        List<?> found = PolygonExtracter.getPolygons(shape);
        return found.stream()
                .map(Polygon.class::cast)
                .filter(polygon -> !polygon.isEmpty())
                .toList();
    }
}
