package org.leadline.tools.internal.export;

import java.util.List;
import org.leadline.formats.internal.Formats;
import org.leadline.tools.internal.framework.Arguments;
import org.leadline.tools.internal.framework.BadRequest;
import org.leadline.tools.internal.framework.Option;
import org.leadline.tools.internal.input.NavigationFlags;
import org.leadline.tools.internal.input.TimeFlags;

/** Knows the outputs of export that are not clouds, and refuses the flags that do not go with each. */
final class MapExports {
    static final List<String> GRIDS = List.of("tif", "tiff");
    static final List<String> VECTORS = List.of("gpkg", "geojson");

    private static final List<Option<?>> OF_GRIDS = List.of(CloudGrid.CELL, CloudGrid.QUANTITY, CloudGrid.FILL);
    private static final List<Option<?>> OF_VECTORS = List.of(VectorExport.INTERVAL, VectorExport.LAYER);
    private static final List<Option<?>> OF_PLACES = List.of(NavigationFlags.ORIGIN);
    private static final List<Option<?>> OF_CLOUDS =
            Option.join(ExportSource.OPTIONS, List.of(CloudExport.DEPTHS)).stream()
                    .filter(option -> !List.of("crs", "gps-week").contains(option.name))
                    .toList();
    /** The others, export has for its clouds already. */
    private static final List<Option<?>> OF_LOGS = NavigationFlags.OPTIONS.stream()
            .filter(option -> !List.of("columns", "reader", "gps-week", "datum-shift", TimeFlags.DATES.name)
                    .contains(option.name))
            .toList();

    static final List<Option<?>> OPTIONS =
            Option.join(OF_GRIDS, OF_VECTORS, OF_PLACES, List.of(TrackExport.NAV), OF_LOGS);

    private MapExports() {}

    /** Whether the output is one of these, after checking that the flags suit it. */
    static boolean validate(Arguments arguments, String extension) {
        boolean hasCloud = arguments.has(ExportSource.CLOUD);
        boolean hasNav = arguments.has(TrackExport.NAV);
        boolean vector = VECTORS.contains(extension);
        boolean map = vector || GRIDS.contains(extension);
        boolean track = extension.equals("csv") || Formats.SBET.extensions.contains(extension);
        if (hasNav && !vector && (hasCloud || !track)) {
            throw new BadRequest("--nav is exported by itself as .csv or as an SBET (.out, .sbet), or with or"
                    + " without --cloud as .gpkg or .geojson. Change --out, or export one at a time.");
        }
        if (vector && !hasCloud && !hasNav) {
            throw new BadRequest("export needs --cloud for contours and a footprint, or --nav for tracklines.");
        }
        refuseUnless(map && !(hasNav && !hasCloud), arguments, OF_GRIDS, "--cloud as .tif, .gpkg or .geojson");
        refuseUnless(vector && hasCloud, arguments, OF_VECTORS, "--cloud as .gpkg or .geojson");
        refuseUnless(map || hasNav, arguments, OF_PLACES, "grids, vectors and tracks");
        boolean isSbet = hasNav && !vector && !extension.equals("csv");
        refuseUnless(!isSbet, arguments, List.of(ExportSource.CRS), "any output but an SBET");
        refuseUnless(hasCloud || !hasNav, arguments, OF_CLOUDS, "--cloud");
        refuseUnless(hasNav, arguments, OF_LOGS, "--nav");
        return map || hasNav;
    }

    private static void refuseUnless(boolean suits, Arguments arguments, List<Option<?>> options, String use) {
        for (Option<?> option : options) {
            if (!suits && arguments.has(option)) {
                throw new BadRequest(option.flag() + " is for " + use + ". Leave it out, or change --out.");
            }
        }
    }
}
