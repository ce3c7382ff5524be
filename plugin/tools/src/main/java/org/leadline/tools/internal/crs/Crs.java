package org.leadline.tools.internal.crs;

import java.util.function.Consumer;
import org.geotools.api.metadata.extent.GeographicBoundingBox;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.NoSuchAuthorityCodeException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeocentricCRS;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.api.referencing.operation.Matrix;
import org.geotools.referencing.CRS;
import org.geotools.referencing.datum.DefaultGeodeticDatum;
import org.leadline.formats.internal.cloud.CloudFrame;
import org.leadline.formats.internal.cloud.CloudFrame.Axes;
import org.leadline.geometry.Geodetic;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Pose;
import org.leadline.geometry.internal.MapGrid;
import org.leadline.geometry.internal.PointBatch;
import org.leadline.geometry.internal.Text;

/** An EPSG coordinate system, easting first. GeoTools takes seconds to start, so only jobs with a CRS load this. */
public final class Crs {
    private static final double AREA_MARGIN_DEGREES = 0.5;

    private final int epsg;
    private final CoordinateReferenceSystem system;
    private final Consumer<PointBatch> fromEcef;

    private Crs(int epsg, CoordinateReferenceSystem system, Consumer<String> warnings) {
        this.epsg = epsg;
        this.system = system;
        if (system instanceof GeocentricCRS geocentric) {
            Matrix shift = DefaultGeodeticDatum.getAffineTransform(DefaultGeodeticDatum.WGS84, geocentric.getDatum());
            if (shift == null && !geocentric.getDatum().getName().getCode().startsWith("World Geodetic System 1984")) {
                warnings.accept(GeoToolsGrid.noDatumShift(epsg));
            }
            fromEcef = shift == null ? batch -> {} : batch -> applyShift(shift, batch);
        } else if (system instanceof ProjectedCRS map
                && map.getConversionFromBase().getMethod().getName().getCode().equals("Equal Earth")) {
            throw new LeadlineException(title() + " is a projection that GeoTools computes on a sphere, which is"
                    + " kilometres off. Choose a CRS that is made for the site, such as its UTM zone.");
        } else if (system instanceof ProjectedCRS || system instanceof GeographicCRS) {
            fromEcef = new GeoToolsGrid(epsg, system, warnings);
        } else {
            CoordinateReferenceSystem horizontal = CRS.getHorizontalCRS(system);
            throw new LeadlineException(title() + " has a vertical datum or no place on the Earth. Only export reduces"
                    + " heights, with --datum. Name a projected, geographic or geocentric CRS"
                    + (horizontal == null ? "" : ", such as " + CRS.toSRS(horizontal)) + ".");
        }
    }

    public static Crs of(int epsg, Consumer<String> warnings) {
        try {
            return new Crs(epsg, CRS.decode("EPSG:" + epsg, true), warnings);
        } catch (NoSuchAuthorityCodeException e) {
            throw new LeadlineException(
                    "EPSG:" + epsg + " is not a coordinate system in the EPSG database. Check the code.", e);
        } catch (FactoryException e) {
            throw new LeadlineException(
                    "EPSG:" + epsg + " cannot be used: " + e.getMessage() + " Choose another CRS.", e);
        }
    }

    public CloudFrame frame() {
        return frameOf(system, epsg);
    }

    /** The frame of points in a projected, geographic or geocentric system, whose code is zero if it has none. */
    public static CloudFrame frameOf(CoordinateReferenceSystem system, int epsg) {
        Axes axes = system instanceof ProjectedCRS
                ? Axes.PROJECTED
                : system instanceof GeographicCRS ? Axes.GEOGRAPHIC : Axes.GEOCENTRIC;
        return new CloudFrame(axes, null, epsg, Wkt.of(system));
    }

    /** For navigation in this CRS. */
    public MapGrid asGrid() {
        if (fromEcef instanceof MapGrid grid) {
            return grid;
        }
        throw new LeadlineException(
                title() + " is Earth-centred, and navigation must be projected or geographic. Convert the log.");
    }

    /** Moves a batch from a local Cartesian frame to this CRS, in place. */
    public void fromLocal(Pose ecefFromLocal, PointBatch batch) {
        batch.transform(ecefFromLocal);
        fromEcef.accept(batch);
    }

    /** Warns of the usual slip, a neighbouring zone or the wrong hemisphere. */
    public void checkAreaOfUse(Geodetic site, Consumer<String> warnings) {
        GeographicBoundingBox area = CRS.getGeographicBoundingBox(system);
        if (area == null) {
            return;
        }
        double width = area.getEastBoundLongitude() - area.getWestBoundLongitude();
        double halfWidth = (width < 0 ? width + 360 : width) / 2;
        double fromMiddle = Math.IEEEremainder(site.longitude() - area.getWestBoundLongitude() - halfWidth, 360);
        if (Math.abs(fromMiddle) > halfWidth + AREA_MARGIN_DEGREES
                || site.latitude() < area.getSouthBoundLatitude() - AREA_MARGIN_DEGREES
                || site.latitude() > area.getNorthBoundLatitude() + AREA_MARGIN_DEGREES) {
            warnings.accept("the site, at latitude " + Text.fixed(site.latitude(), 2) + " and longitude "
                    + Text.fixed(site.longitude(), 2) + ", is outside the area of use of " + title()
                    + ". Check the code.");
        }
    }

    private String title() {
        return "EPSG:" + epsg + " (" + system.getName().getCode() + ")";
    }

    private static void applyShift(Matrix shift, PointBatch batch) {
        double[] rows = new double[12];
        for (int i = 0; i < rows.length; i++) {
            rows[i] = shift.getElement(i / 4, i % 4);
        }

        batch.transform(rows, 0, batch.size);
    }
}
