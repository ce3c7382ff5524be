package org.leadline.tools;

import java.nio.file.Path;
import java.util.List;
import org.leadline.formats.internal.io.InputFile;

/** Chooses among the outputs of export that are not clouds, and refuses the flags that do not go with each. */
final class MapExports {
    private static final List<String> GRIDS = List.of("tif", "tiff");
    private static final List<String> VECTORS = List.of("gpkg", "geojson");
    private static final List<String> TRACKS = List.of("csv", "out", "sbet");
    private static final List<Parameter<?>> OF_GRIDS = List.of(CloudGrid.CELL, CloudGrid.QUANTITY, CloudGrid.FILL);
    private static final List<Parameter<?>> OF_VECTORS = List.of(VectorExport.INTERVAL, VectorExport.LAYER);
    private static final List<Parameter<?>> OF_PLACES = List.of(NavigationInput.ORIGIN);
    private static final List<Parameter<?>> OF_CLOUDS =
            Tool.join(ExportSource.OPTIONS, List.of(ExportTool.DEPTHS)).stream()
                    .filter(option -> !List.of("crs", "gps-week").contains(option.name()))
                    .toList();
    /** The others, export has for its clouds already. */
    private static final List<Parameter<?>> OF_LOGS = NavigationInput.OPTIONS.stream()
            .filter(option -> !List.of("columns", "reader", "gps-week", TimeInput.DATES.name())
                    .contains(option.name()))
            .toList();

    static final List<Parameter<?>> OPTIONS =
            Tool.join(OF_GRIDS, OF_VECTORS, OF_PLACES, List.of(TrackExport.NAV), OF_LOGS);

    private MapExports() {}

    /** Whether the output is one of these, after checking that the flags suit it. */
    static boolean validate(Arguments arguments, String extension) {
        boolean hasCloud = arguments.has(ExportSource.CLOUD);
        boolean hasNav = arguments.has(TrackExport.NAV);
        boolean vector = VECTORS.contains(extension);
        boolean map = vector || GRIDS.contains(extension);
        if (hasNav && !vector && (hasCloud || !TRACKS.contains(extension))) {
            throw new UsageException("--nav is exported by itself as .csv or as an SBET (.out, .sbet), or with or"
                    + " without --cloud as"
                    + " .gpkg or .geojson. Change --out, or export one at a time.");
        }
        if (vector && !hasCloud && !hasNav) {
            throw new UsageException("export needs --cloud for contours and a footprint, or --nav for tracklines.");
        }
        refuseUnless(map && !(hasNav && !hasCloud), arguments, OF_GRIDS, "--cloud as .tif, .gpkg or .geojson");
        refuseUnless(vector && hasCloud, arguments, OF_VECTORS, "--cloud as .gpkg or .geojson");
        refuseUnless(map || hasNav, arguments, OF_PLACES, "grids, vectors and tracks");
        refuseUnless(
                !hasNav || vector || extension.equals("csv"),
                arguments,
                List.of(ExportSource.CRS),
                "any output but an SBET");
        refuseUnless(hasCloud || !hasNav, arguments, OF_CLOUDS, "--cloud");
        refuseUnless(hasNav, arguments, OF_LOGS, "--nav");
        return map || hasNav;
    }

    /** Writes the output if it is one of these. */
    static boolean write(Run run, Path out) {
        if (VECTORS.contains(InputFile.extension(out))) {
            VectorExport.write(run, out);
        } else if (GRIDS.contains(InputFile.extension(out))) {
            GridExport.write(run, out);
        } else if (run.has(TrackExport.NAV)) {
            TrackExport.write(run, out);
        } else {
            return false;
        }
        return true;
    }

    private static void refuseUnless(boolean suits, Arguments arguments, List<Parameter<?>> options, String use) {
        for (Parameter<?> option : options) {
            if (!suits && arguments.has(option)) {
                throw new UsageException(option.flag() + " is for " + use + ". Leave it out, or change --out.");
            }
        }
    }
}
