package org.leadline.geotools;

import java.awt.RenderingHints;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.geotools.api.data.FileDataStore;
import org.geotools.api.data.FileDataStoreFactorySpi;
import org.geotools.api.data.Parameter;
import org.geotools.util.factory.Hints;
import org.leadline.tools.internal.front.FileKind;

/** Clouds and tracks as layers. {@code DataStoreFinder} and {@code FileDataStoreFinder} find this on the class path. */
public final class LeadlineDataStoreFactory implements FileDataStoreFactorySpi {
    /** A query hint, an integer n: only every nth point of a cloud is read. */
    public static final Hints.Key DECIMATION = new Hints.Key(Integer.class);

    /** For the service loader. */
    public LeadlineDataStoreFactory() {}

    @Override
    public String getDisplayName() {
        return "Leadline";
    }

    @Override
    public String getDescription() {
        return "Point clouds (LAS, LAZ, PLY, PCD, text) and vehicle tracks (tables, SBET, NMEA)";
    }

    @Override
    public Param[] getParametersInfo() {
        return new Param[] {
            new Param("url", URL.class, "The cloud or track, unless it is given as file.", false),
            new Param("file", File.class, "The cloud or track, unless it is given as url.", false),
            new Param("namespace", String.class, "The namespace of the layers.", false),
            choice("kind", "What a table holds, where its header does not make that plain.", "cloud", "track"),
            new Param("columns", String.class, "A table's columns, as in time,x,y,z,-,intensity.", false),
            new Param("origin", String.class, "LAT,LON,HEIGHT of a local frame's origin, if not recorded.", false),
            new Param("drop-invalid", Boolean.class, "Leave out points that are NaN, in place of failing.", false),
            choice("angles", "The unit of a track's angles whose header gives none.", "deg", "rad"),
            choice("nav-convention", "The axes of a track's table.", "ned", "ros"),
            new Param("negative-depths", Boolean.class, "A track's depths count upwards.", false),
            new Param("nav-crs", String.class, "The EPSG code of a projected track.", false),
            choice("heading", "Which north the headings of a projected track count from.", "true", "grid"),
            new Param("max-gap", Double.class, "The longest gap, in seconds, that a track's line bridges.", false),
            choice("las-version", "The version of LAS that is written.", "1.4", "1.2"),
            new Param("las-step", Double.class, "The coordinate step of LAS that is written, in metres.", false)
        };
    }

    private static Param choice(String key, String description, String... choices) {
        return new Param(key, String.class, description, false, null, Map.of(Parameter.OPTIONS, List.of(choices)));
    }

    /** Leaves out csv and txt, which say nothing of what a file holds; {@link #canProcess} looks inside those. */
    @Override
    public String[] getFileExtensions() {
        return FileKind.extensions();
    }

    @Override
    public boolean canProcess(Map<String, ?> parameters) {
        Path path = StoreParameters.pathIn(parameters);
        // These keys address GeoTools' own CSV and database stores.
        if (path == null || parameters.containsKey("strategy") || parameters.containsKey("dbtype")) {
            return false;
        }
        return Stream.of("kind", "columns")
                        .map(parameters::get)
                        .anyMatch(value -> value != null && !value.toString().isBlank())
                || FileKind.certain(path) != null;
    }

    @Override
    public boolean canProcess(URL url) {
        return canProcess(Map.of("url", url));
    }

    @Override
    public FileDataStore createDataStore(Map<String, ?> parameters) throws IOException {
        LeadlineDataStore store = new LeadlineDataStore(StoreParameters.file(parameters));
        store.setDataStoreFactory(this);
        return store;
    }

    @Override
    public FileDataStore createDataStore(URL url) throws IOException {
        return createDataStore(Map.of("url", url));
    }

    @Override
    public FileDataStore createNewDataStore(Map<String, ?> parameters) throws IOException {
        return createDataStore(parameters);
    }

    @Override
    public String getTypeName(URL url) throws IOException {
        return StoreParameters.file(Map.of("url", url)).baseName();
    }

    @Override
    public boolean isAvailable() {
        return true;
    }

    @Override
    public Map<RenderingHints.Key, ?> getImplementationHints() {
        return Map.of();
    }
}
