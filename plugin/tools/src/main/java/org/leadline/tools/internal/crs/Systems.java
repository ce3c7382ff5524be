package org.leadline.tools.internal.crs;

import java.util.Locale;
import java.util.function.UnaryOperator;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.VerticalCRS;
import org.geotools.api.referencing.cs.AxisDirection;
import org.geotools.api.referencing.cs.CoordinateSystemAxis;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.referencing.CRS;
import org.leadline.formats.internal.cloud.CloudFrame;
import org.leadline.formats.internal.cloud.Heights;
import org.leadline.geometry.LeadlineException;

/** Look-ups between a cloud's frame and the coordinate systems of other files. */
public final class Systems {
    private Systems() {}

    /** Heights in a vertical CRS, which must count metres upwards. */
    public static Heights vertical(int epsg) {
        if (!(decode(epsg) instanceof VerticalCRS system)) {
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

    public static CoordinateReferenceSystem decode(int epsg) {
        try {
            return CRS.decode("EPSG:" + epsg, true);
        } catch (FactoryException e) {
            throw new LeadlineException(
                    "EPSG:" + epsg + " is not a coordinate system that can be used. Check the code.", e);
        }
    }

    /** The horizontal part of a projected or geographic frame. */
    public static CoordinateReferenceSystem of(CloudFrame frame) {
        try {
            CoordinateReferenceSystem plan =
                    CRS.getHorizontalCRS(frame.epsg() != 0 ? decode(frame.epsg()) : CRS.parseWKT(frame.wkt()));
            if (plan == null) {
                throw new FactoryException("it has no horizontal part");
            }
            return plan;
        } catch (FactoryException e) {
            throw new LeadlineException(
                    "the cloud's CRS (" + frame.describe() + ") is not known well enough to place it. Georeference it"
                            + " with --crs.",
                    e);
        }
    }

    /** Converts places that are given as x, y, x, y, in place. */
    public static UnaryOperator<double[]> between(CoordinateReferenceSystem from, CoordinateReferenceSystem to) {
        String failure = "places in " + from.getName().getCode() + " cannot be converted to "
                + to.getName().getCode() + ". Check that both are meant for the site.";
        try {
            MathTransform transform = CRS.findMathTransform(from, to, true);
            return places -> {
                try {
                    transform.transform(places, 0, places, 0, places.length / 2);
                    return places;
                } catch (TransformException e) {
                    throw new LeadlineException(failure, e);
                }
            };
        } catch (FactoryException e) {
            throw new LeadlineException(failure, e);
        }
    }
}
