package org.leadline.tools.internal.crs;

import java.util.Objects;
import java.util.function.Consumer;
import javax.measure.Unit;
import javax.measure.quantity.Length;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.referencing.CRS;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.cloud.CloudFrame;
import org.leadline.geometry.Geodetic;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.MapGrid;
import org.leadline.products.internal.gis.MapSystem;

/** The horizontal part of the CRS that a projected or geographic cloud is in. */
public final class SourceMap {
    private final CoordinateReferenceSystem system;
    private final int epsg;
    private final Consumer<String> warnings;
    private @Nullable MapGrid grid;

    /** {@code source} names the cloud in errors. */
    public SourceMap(CloudFrame frame, String source, Consumer<String> warnings) {
        this.warnings = warnings;
        try {
            CoordinateReferenceSystem whole =
                    frame.epsg() == 0 ? CRS.parseWKT(frame.wkt()) : CRS.decode("EPSG:" + frame.epsg(), true);
            system = CRS.getHorizontalCRS(whole);
            if (system == null) {
                throw new FactoryException("it has no horizontal part");
            }
            epsg = Objects.requireNonNullElse(
                    CRS.lookupEpsgCode(system, false), system.equals(whole) ? frame.epsg() : 0);
        } catch (FactoryException e) {
            throw new LeadlineException(
                    "the CRS of " + source + " cannot be used (" + e.getMessage()
                            + "). Give the file a CRS with an EPSG code, in the software that made it.",
                    e);
        }
    }

    public MapSystem system() {
        return new MapSystem(system.getName().getCode(), epsg, Wkt.of(system), null, map -> {
            Geodetic place = grid().toWgs84(new Vector3(map[0], map[1], 0));
            return new double[] {place.longitude(), place.latitude()};
        });
    }

    /** Of a projected CRS. */
    public double metresPerUnit() {
        Unit<Length> unit = system.getCoordinateSystem().getAxis(0).getUnit().asType(Length.class);
        return unit.getConverterTo(unit.getSystemUnit()).convert(1.0);
    }

    /** Made only when it is needed, since it may warn of a datum shift. */
    private synchronized MapGrid grid() {
        if (grid == null) {
            grid = new GeoToolsGrid(epsg, system, warnings);
        }
        return grid;
    }
}
