package org.leadline.tools.internal.crs;

import java.util.function.Consumer;
import org.geotools.api.metadata.extent.GeographicBoundingBox;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.NoSuchAuthorityCodeException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeocentricCRS;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.api.referencing.crs.SingleCRS;
import org.geotools.referencing.CRS;
import org.leadline.formats.internal.cloud.CloudFrame;
import org.leadline.formats.internal.cloud.CloudFrame.Axes;
import org.leadline.geometry.Geodetic;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Text;
import org.leadline.tools.internal.crs.shift.AreaOfUse;
import org.leadline.tools.internal.crs.shift.DatumShift;

/**
 * A projected, geographic or geocentric coordinate system, with its axes in the order that files have them.
 * {@link DatumShifts} converts between them. GeoTools takes seconds to start, so only jobs with a CRS load this.
 */
public final class Crs {

    private static final double AREA_MARGIN_DEGREES = 0.5;

    final Datum datum;
    private final int epsg;
    private final SingleCRS system;
    private final Projection projection;

    private Crs(CoordinateReferenceSystem whole, int epsg, String wkt) {
        this.epsg = epsg;
        if (!(whole instanceof ProjectedCRS || whole instanceof GeographicCRS || whole instanceof GeocentricCRS)) {
            CoordinateReferenceSystem horizontal = CRS.getHorizontalCRS(whole);
            throw new LeadlineException(title(whole, epsg) + " has a vertical datum or no place on the Earth. Only"
                    + " export reduces heights, with --datum. Name a projected, geographic or geocentric CRS"
                    + (horizontal == null ? "" : ", such as " + CRS.toSRS(horizontal)) + ".");
        }
        system = (SingleCRS) whole;
        datum = Datum.of(system, epsg != 0 || !system.getIdentifiers().isEmpty(), wkt);
        projection = new Projection(system, datum, title(system, epsg));
    }

    public static Crs of(int epsg) {
        return new Crs(decode(epsg), epsg, "");
    }

    /** One that a file describes. */
    public static Crs of(CoordinateReferenceSystem system) {
        return new Crs(system, 0, "");
    }

    /** That of a cloud which is not in a local frame. */
    public static Crs of(CloudFrame frame) {
        boolean isCentred = frame.axes() == Axes.GEOCENTRIC && frame.epsg() != 0;
        return new Crs(isCentred ? decode(frame.epsg()) : Systems.of(frame), frame.epsg(), frame.wkt());
    }

    /** East first, as in LAS and GeoTIFF; but a grid that counts west or south keeps EPSG's order, as GDAL reads it. */
    public static CoordinateReferenceSystem decode(int epsg) {
        try {
            CoordinateReferenceSystem eastFirst = CRS.decode("EPSG:" + epsg, true);
            return Projection.countsBackwards(eastFirst) ? CRS.decode("EPSG:" + epsg, false) : eastFirst;
        } catch (NoSuchAuthorityCodeException e) {
            throw new LeadlineException(
                    "EPSG:" + epsg + " is not a coordinate system in the EPSG database. Check the code.", e);
        } catch (FactoryException | IllegalArgumentException e) {
            throw new LeadlineException(
                    "EPSG:" + epsg + " cannot be used: " + e.getMessage() + " Choose another CRS.", e);
        }
    }

    /** With no datum shift, which only a run can know. */
    public CloudFrame frame() {
        return frameOf(system, epsg);
    }

    /** The frame of points in a projected, geographic or geocentric system, whose code is zero if it has none. */
    public static CloudFrame frameOf(CoordinateReferenceSystem system, int epsg) {
        return new CloudFrame(axesOf(system), null, epsg, Wkt.of(system));
    }

    /** Where a point is, but for the datum shift: within a kilometre or two. */
    public Geodetic roughly(Vector3 point) {
        return grid(DatumShift.NONE, false).toWgs84(point);
    }

    /** Warns of the usual slip, a neighbouring zone or the wrong hemisphere. */
    public void checkAreaOfUse(Geodetic site, Consumer<String> warnings) {
        if (area().degreesTo(site) > AREA_MARGIN_DEGREES) {
            warnings.accept("the site, at latitude " + Text.fixed(site.latitude(), 2) + " and longitude "
                    + Text.fixed(site.longitude(), 2) + ", is outside the area of use of " + title(system, epsg)
                    + ". Check the code.");
        }
    }

    public void warnOfUnit(Consumer<String> warnings) {
        if (metresPerUnit() != 1) {
            warnings.accept("EPSG:" + epsg
                    + " does not measure in metres. Eastings and northings are in its unit; heights stay in metres.");
        }
    }

    /** Of points that came from WGS 84 by this shift. */
    CloudFrame frame(DatumShift shift) {
        return new CloudFrame(axesOf(system), null, epsg, Wkt.of(system, shift.toWgs84()));
    }

    /** {@code isSolid} says that the shift from WGS 84 changes heights too. */
    ShiftedGrid grid(DatumShift shift, boolean isSolid) {
        return new ShiftedGrid(projection, shift, isSolid);
    }

    AreaOfUse area() {
        GeographicBoundingBox box = CRS.getGeographicBoundingBox(system);
        return box == null
                ? AreaOfUse.WORLD
                : new AreaOfUse(
                        "",
                        false,
                        box.getSouthBoundLatitude(),
                        box.getNorthBoundLatitude(),
                        box.getWestBoundLongitude(),
                        box.getEastBoundLongitude());
    }

    boolean isProjected() {
        return system instanceof ProjectedCRS;
    }

    boolean isGeocentric() {
        return system instanceof GeocentricCRS;
    }

    boolean countsDegrees() {
        return projection.countsDegrees();
    }

    double metresPerUnit() {
        return isProjected() ? Systems.metresPerUnit(system) : 1;
    }

    /** For an output, which other programs must place. */
    void requireReadable() {
        if (system instanceof ProjectedCRS map) {
            ProjectionFlaws.refuseMisread(map, title(system, epsg));
        }
    }

    void requireMap() {
        if (isGeocentric()) {
            throw new LeadlineException(title(system, epsg)
                    + " is Earth-centred, and navigation must be projected or geographic. Convert the log.");
        }
    }

    private static Axes axesOf(CoordinateReferenceSystem system) {
        return system instanceof ProjectedCRS
                ? Axes.PROJECTED
                : system instanceof GeographicCRS ? Axes.GEOGRAPHIC : Axes.GEOCENTRIC;
    }

    private static String title(CoordinateReferenceSystem system, int epsg) {
        String name = system.getName().getCode();
        return epsg == 0 ? "the CRS " + name : "EPSG:" + epsg + " (" + name + ")";
    }
}
