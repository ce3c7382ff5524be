package org.leadline.tools.internal.crs;

import java.util.Locale;
import java.util.regex.Pattern;
import javax.measure.Unit;
import javax.measure.quantity.Length;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.VerticalCRS;
import org.geotools.api.referencing.cs.AxisDirection;
import org.geotools.api.referencing.cs.CoordinateSystemAxis;
import org.geotools.referencing.CRS;
import org.leadline.formats.internal.cloud.CloudFrame;
import org.leadline.formats.internal.cloud.Heights;
import org.leadline.formats.internal.wkt.Lengths;
import org.leadline.formats.internal.wkt.Wkt2;
import org.leadline.formats.internal.wkt.WktNode;
import org.leadline.geometry.LeadlineException;

/** Look-ups between a cloud's frame and the coordinate systems of other files. */
public final class Systems {
    private static final Pattern ESRI_EAST_NORTH = Pattern.compile(
            ",\\s*PARAMETER\\[(\"X_Scale\",\\s*-1|\"Y_Scale\",\\s*1|\"XY_Plane_Rotation\",\\s*90)(\\.0*)?]");

    private Systems() {}

    /** Heights in a vertical CRS, which must count metres upwards. */
    public static Heights vertical(int epsg) {
        if (!(Crs.decode(epsg) instanceof VerticalCRS system)) {
            throw new LeadlineException(
                    "EPSG:" + epsg + " is not a vertical CRS. Give one such as EPSG:5714, or the datum's name.");
        }
        CoordinateSystemAxis axis = system.getCoordinateSystem().getAxis(0);
        if (!axis.getDirection().equals(AxisDirection.UP)
                || !axis.getUnit().toString().equals("m")) {
            throw new LeadlineException("EPSG:" + epsg + " counts "
                    + axis.getDirection().name().toLowerCase(Locale.ROOT) + " in " + axis.getUnit() + ", so it is not a"
                    + " height in metres, which is what clouds hold. Give the datum's height CRS, or its name.");
        }
        return Heights.above(system.getName().getCode(), epsg);
    }

    /** From WKT of any flavour. A cloud holds easting first, whatever order its WKT gives. */
    public static CoordinateReferenceSystem parse(String wkt) {
        try {
            CoordinateReferenceSystem system = CRS.parseWKT(Wkt.forGeoTools(withoutEsriAxes(Wkt2.asWkt1(wkt))));
            return CRS.getAxisOrder(system) == CRS.AxisOrder.NORTH_EAST ? CRS.parseWKT(Wkt.of(system)) : system;
        } catch (FactoryException | IllegalArgumentException e) {
            throw new LeadlineException(
                    "the CRS "
                            + WktNode.parse(wkt).children().stream()
                                    .map(WktNode::name)
                                    .findFirst()
                                    .orElse("of the cloud")
                            + " cannot be used ("
                            + String.valueOf(e.getMessage()).lines().findFirst().orElse("")
                            + "). Give its EPSG code with --cloud-crs.",
                    e);
        }
    }

    /** ESRI turns Krovak's axes to east and north by parameters. GeoTools has them so, and would turn them again. */
    private static String withoutEsriAxes(String wkt) throws FactoryException {
        String plain = ESRI_EAST_NORTH.matcher(wkt).replaceAll("");
        if (plain.contains("XY_Plane_Rotation") || plain.contains("X_Scale")) {
            throw new FactoryException("its axes are turned by ESRI's parameters");
        }
        return plain;
    }

    /** Zero where it has none. */
    public static int codeOf(CoordinateReferenceSystem system) {
        return system.getIdentifiers().stream()
                .filter(id -> "EPSG".equalsIgnoreCase(id.getCodeSpace())
                        && id.getCode().matches("\\d{1,9}"))
                .mapToInt(id -> Integer.parseInt(id.getCode()))
                .findFirst()
                .orElse(0);
    }

    /** Of a vertical CRS. GeoTools gives some in feet or of depths the code of the one that they derive from. */
    static Heights heightsOf(CoordinateReferenceSystem system) {
        boolean isDown = system.getCoordinateSystem().getAxis(0).getDirection().equals(AxisDirection.DOWN);
        return Heights.named(system.getName().getCode(), codeOf(system))
                .along(metresPerUnit(system), isDown ? Heights.Direction.DOWN : Heights.Direction.UP);
    }

    /** Of a projected or vertical CRS. */
    static double metresPerUnit(CoordinateReferenceSystem system) {
        Unit<Length> unit = system.getCoordinateSystem().getAxis(0).getUnit().asType(Length.class);
        return Lengths.exact(unit.getConverterTo(unit.getSystemUnit()).convert(1.0));
    }

    /** The horizontal part of a projected or geographic frame. */
    public static CoordinateReferenceSystem of(CloudFrame frame) {
        CoordinateReferenceSystem plan = frame.epsg() == 0 && frame.wkt().isEmpty()
                ? null
                : CRS.getHorizontalCRS(frame.epsg() != 0 ? Crs.decode(frame.epsg()) : parse(frame.wkt()));
        if (plan == null) {
            throw new LeadlineException("the cloud's CRS (" + frame.describe()
                    + ") is not known well enough to place it. Give its EPSG code with --cloud-crs.");
        }
        return plan;
    }
}
