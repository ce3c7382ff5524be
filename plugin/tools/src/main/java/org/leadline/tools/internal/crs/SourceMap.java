package org.leadline.tools.internal.crs;

import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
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
    private final CloudFrame frame;
    private final DatumShifts shifts;
    private @Nullable MapGrid grid;

    /** {@code source} names the cloud in errors. */
    public SourceMap(CloudFrame frame, String source, DatumShifts shifts) {
        this.frame = frame;
        this.shifts = shifts;
        try {
            system = Systems.of(frame);
        } catch (LeadlineException e) {
            throw new LeadlineException(source + ": " + e.getMessage(), e);
        }
        epsg = frame.epsg();
    }

    public MapSystem system() {
        return new MapSystem(system.getName().getCode(), epsg, Wkt.of(system), null, map -> {
            Geodetic place = grid().toWgs84(new Vector3(map[0], map[1], 0));
            return new double[] {place.longitude(), place.latitude()};
        });
    }

    /** Made only when it is needed, since it may warn of a datum shift. */
    private synchronized MapGrid grid() {
        if (grid == null) {
            grid = shifts.gridOf(Crs.of(frame));
        }
        return grid;
    }
}
