package org.leadline.tools.internal.crs;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.geotools.api.referencing.crs.CompoundCRS;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeocentricCRS;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.leadline.formats.internal.cloud.CloudFrame;
import org.leadline.formats.internal.cloud.CloudFrame.Axes;
import org.leadline.formats.internal.cloud.Heights;
import org.leadline.formats.internal.cloud.Heights.Direction;
import org.leadline.formats.internal.io.JsonText;
import org.leadline.formats.internal.wkt.Lengths;
import org.leadline.geometry.LeadlineException;

/** What a file's frame leaves to the EPSG database. GeoTools starts only for a code that is not in the cache. */
public final class Frames {
    private static final int WGS84 = 4326;
    private static final int WGS84_GEOCENTRIC = 4978;

    private static final String UTM = """
            PROJCS["WGS 84 / UTM zone %s",GEOGCS["WGS 84",DATUM["WGS_1984",\
            SPHEROID["WGS 84",6378137,298.257223563,AUTHORITY["EPSG","7030"]],AUTHORITY["EPSG","6326"]],\
            PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433],AUTHORITY["EPSG","4326"]],\
            PROJECTION["Transverse_Mercator"],PARAMETER["latitude_of_origin",0],PARAMETER["central_meridian",%s],\
            PARAMETER["scale_factor",0.9996],PARAMETER["false_easting",500000],PARAMETER["false_northing",%s],\
            UNIT["metre",1],AUTHORITY["EPSG","%s"]]""";

    private Frames() {}

    /** The frame with its codes spelt out as WKT, units and a direction. A code that is not known stays as it is. */
    public static CloudFrame complete(CloudFrame frame) {
        CloudFrame whole = frame.wkt().isEmpty() ? byCode(frame) : frame;
        Heights heights = whole.heights();
        // A table's header may have overruled the vertical CRS.
        boolean contradictsName = (heights.datum().matches("(?i).*depth.*") && !heights.isDown())
                || (heights.datum().matches("(?i).*\\(ft.*") && heights.metresPerUnit() == 1);
        boolean isOpen = frame.wkt().isEmpty()
                || contradictsName
                || heights.datum().equals(Heights.ofCode(0).datum());
        return heights.zero() == Heights.Zero.DATUM && heights.epsg() != 0 && isOpen && !frame.isLocal()
                ? whole.with(byCode(heights))
                : whole;
    }

    /** As {@link #complete}, and also with its WKT checked against its code, or a code found for it, and as WKT 1. */
    public static CloudFrame identified(CloudFrame frame) {
        CloudFrame whole = complete(frame);
        if (frame.wkt().isEmpty() || whole.axes() == Axes.UNSPECIFIED) {
            return whole;
        }
        CloudFrame known = whole.epsg() == 0 ? whole : byCode(whole);
        return (known.epsg() != 0 && !isWkt2(known)) || known.axes() == Axes.GEOCENTRIC
                ? known
                : Database.identify(known);
    }

    /** Only WKT 1 can be joined to other heights. */
    public static boolean isWkt2(CloudFrame frame) {
        return !frame.wkt().isEmpty() && !frame.wkt().matches("(?s)(PROJCS|GEOGCS|GEOCCS)\\[.*");
    }

    /** The frame of the same points with X and Y in the CRS's own unit, and Z as a height in metres. */
    public static CloudFrame standard(CloudFrame frame) {
        CloudFrame plan = frame.toCrsUnit() == 1
                ? frame
                : new CloudFrame(frame.axes(), null, frame.epsg(), frame.wkt(), frame.heights());
        Heights heights = frame.heights();
        if (heights.toMetresUp() == 1) {
            return plan;
        }
        return plan.withMetric(
                heights.zero() != Heights.Zero.DATUM
                        ? heights
                        : sibling(heights.along(1, Direction.UP))
                                .orElseGet(() -> Heights.above(Heights.datumOf(heights.datum()), 0)));
    }

    /** The frame of a projected, geographic, geocentric or compound CRS. */
    public static Optional<CloudFrame> ofCode(int epsg) {
        int zone = epsg % 100;
        if ((epsg / 100 == 326 || epsg / 100 == 327) && zone >= 1 && zone <= 60) {
            return Optional.of(new CloudFrame(Axes.PROJECTED, null, epsg, utm(epsg, zone, epsg / 100 == 327)));
        }
        return cached(epsg, "whole", () -> Database.frames(epsg)).stream().findFirst();
    }

    /** A vertical CRS. */
    public static Optional<Heights> heightsOfCode(int epsg) {
        return family(epsg).stream().findFirst();
    }

    private static CloudFrame byCode(CloudFrame frame) {
        // GeoTIFF keys, as PDAL writes them, give an Earth-centred cloud the code of its datum's geographic CRS.
        int epsg = frame.axes() == Axes.GEOCENTRIC && frame.epsg() == WGS84 ? WGS84_GEOCENTRIC : frame.epsg();
        CloudFrame known = epsg == 0 || frame.isLocal() ? null : ofCode(epsg).orElse(null);
        if (known == null || (frame.axes() == Axes.GEOCENTRIC && known.axes() != Axes.GEOCENTRIC)) {
            return frame;
        }
        double unit = frame.unit() > 0 && known.axes() == Axes.PROJECTED ? frame.unit() : known.unit();
        boolean keepsWkt = !frame.wkt().isEmpty()
                && !isWkt2(frame)
                && Lengths.areSame(frame.unit() / frame.toCrsUnit(), known.unit());
        return new CloudFrame(
                known.axes(),
                null,
                known.epsg(),
                keepsWkt ? frame.wkt() : known.wkt(),
                frame.heights().orElse(known.heights()),
                unit);
    }

    private static Heights byCode(Heights heights) {
        Heights stated = heightsOfCode(heights.epsg())
                .map(known -> known.along(0, Direction.UNSTATED).orElse(heights).orElse(known))
                .orElse(heights);
        return sibling(stated).orElse(stated);
    }

    /** The vertical CRS on the datum of these heights that has their unit and direction. */
    private static Optional<Heights> sibling(Heights heights) {
        return family(heights.epsg()).stream()
                .filter(known -> known.toMetresUp() == heights.toMetresUp())
                .findFirst();
    }

    private static List<Heights> family(int epsg) {
        return epsg == 0
                ? List.of()
                : cached(epsg, "vertical", () -> Database.verticals(epsg)).stream()
                        .map(CloudFrame::heights)
                        .toList();
    }

    private static List<CloudFrame> cached(int epsg, String name, Supplier<List<CloudFrame>> lookUp) {
        String text = new CrsCache(epsg)
                .get(
                        name,
                        () -> lookUp.get().stream()
                                .map(frame -> JsonText.of(frame.toJson()).replace('\n', ' '))
                                .collect(Collectors.joining("\n")));
        return text.lines().map(line -> CloudFrame.parse(line, "EPSG:" + epsg)).toList();
    }

    /** Most clouds with GeoTIFF keys are in these, and copying them should not wait for GeoTools. */
    private static String utm(int epsg, int zone, boolean isSouth) {
        return UTM.formatted(zone + (isSouth ? "S" : "N"), 6 * zone - 183, isSouth ? 10_000_000 : 0, epsg);
    }

    /** A class of its own, so that GeoTools is not loaded with {@link Frames}. */
    private static final class Database {
        static List<CloudFrame> frames(int epsg) {
            try {
                CoordinateReferenceSystem system = Crs.decode(epsg);
                if (system instanceof CompoundCRS compound) {
                    List<CoordinateReferenceSystem> parts = compound.getCoordinateReferenceSystems();
                    Heights heights = Systems.heightsOf(parts.get(parts.size() - 1));
                    return frames(Systems.codeOf(parts.get(0))).stream()
                            .map(plan -> plan.with(heights.epsg() == 0 ? heights : byCode(heights)))
                            .toList();
                }
                boolean isOnEarth = system instanceof ProjectedCRS
                        || system instanceof GeographicCRS
                        || system instanceof GeocentricCRS;
                return isOnEarth ? List.of(Crs.frameOf(system, epsg)) : List.of();
            } catch (LeadlineException unknownCode) {
                return List.of();
            }
        }

        static List<CloudFrame> verticals(int epsg) {
            return EpsgSearch.verticalFamily(epsg).stream()
                    .map(CloudFrame.UNSPECIFIED::with)
                    .toList();
        }

        static CloudFrame identify(CloudFrame frame) {
            try {
                CoordinateReferenceSystem system = Systems.parse(frame.wkt());
                // A datum shift of the file's own is to be used, and a code would bring another.
                int epsg = frame.epsg() != 0
                                || frame.wkt().matches("(?s).*(TOWGS84\\[[^]]*[1-9]|ABRIDGEDTRANSFORMATION).*")
                        ? 0
                        : EpsgSearch.identify(system);
                String wkt = epsg != 0 ? Wkt.of(Crs.decode(epsg)) : isWkt2(frame) ? Wkt.of(system) : frame.wkt();
                return new CloudFrame(
                        frame.axes(), null, Math.max(epsg, frame.epsg()), wkt, frame.heights(), frame.unit());
            } catch (LeadlineException unusable) {
                // Whatever needs to place the points says so.
                return frame;
            }
        }
    }
}
