package org.leadline.products.internal.gis;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Collectors;
import org.leadline.formats.internal.io.OutputFile;
import org.leadline.geometry.LeadlineException;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.WKBWriter;
import org.sqlite.JDBC;

/** GeoPackage 1.2 through plain JDBC, so that a host's own SQLite driver serves. Every value is a bound parameter. */
public final class GeoPackageWriter implements VectorWriter {
    private static final int FIRST_OWN_SYSTEM = 1_000_000;
    private static final int SHAPE_HEADER_BYTES = 40;
    private static final String ADD_SYSTEM = "INSERT OR IGNORE INTO gpkg_spatial_ref_sys VALUES (?, ?, ?, ?, ?, NULL)";
    private static final String SCHEMA = """
        PRAGMA journal_mode = OFF;
        PRAGMA synchronous = OFF;
        PRAGMA application_id = 1196444487;
        PRAGMA user_version = 10200;
        BEGIN;
        CREATE TABLE gpkg_spatial_ref_sys (srs_name TEXT NOT NULL, srs_id INTEGER NOT NULL PRIMARY KEY,
          organization TEXT NOT NULL, organization_coordsys_id INTEGER NOT NULL, definition TEXT NOT NULL, description TEXT);
        CREATE TABLE gpkg_contents (table_name TEXT NOT NULL PRIMARY KEY, data_type TEXT NOT NULL, identifier TEXT UNIQUE,
          description TEXT DEFAULT '', last_change DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')),
          min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE, srs_id INTEGER REFERENCES gpkg_spatial_ref_sys(srs_id));
        CREATE TABLE gpkg_geometry_columns (table_name TEXT NOT NULL UNIQUE REFERENCES gpkg_contents(table_name),
          column_name TEXT NOT NULL, geometry_type_name TEXT NOT NULL,
          srs_id INTEGER NOT NULL REFERENCES gpkg_spatial_ref_sys(srs_id), z TINYINT NOT NULL, m TINYINT NOT NULL,
          PRIMARY KEY (table_name, column_name))\
        """;

    private final Path target;
    private final Connection database;
    private final Map<String, Integer> ownSystems = new HashMap<>();
    private final Map<String, Envelope> extents = new LinkedHashMap<>();
    private Envelope extent = new Envelope();
    private String insert = "";
    private int system;

    public GeoPackageWriter(OutputFile file) {
        target = file.target();
        try {
            // As a URI, since the driver takes what follows a question mark in a name for options.
            database = new JDBC().connect("jdbc:sqlite:" + file.staged().toUri().toASCIIString(), new Properties());
        } catch (SQLException e) {
            throw failure(e);
        }
        Arrays.stream(SCHEMA.split(";", -1)).forEach(sql -> execute(sql));
        execute(ADD_SYSTEM, "Undefined Cartesian SRS", -1, "NONE", -1, "undefined");
        execute(ADD_SYSTEM, "Undefined geographic SRS", 0, "NONE", 0, "undefined");
        register(MapSystem.WGS84);
    }

    @Override
    public void start(Layer layer) {
        system = register(layer.system());
        extent = new Envelope();
        extents.put(layer.name(), extent);
        execute("CREATE TABLE " + layer.name() + " (fid INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, geom "
                + layer.shape()
                + layer.fields().stream()
                        .map(field -> ", " + field + (layer.texts().contains(field) ? " TEXT" : " DOUBLE"))
                        .collect(Collectors.joining())
                + ")");
        String contents = "INSERT INTO gpkg_contents (table_name, data_type, identifier, description, srs_id)";
        execute(contents + " VALUES (?, 'features', ?, ?, ?)", layer.name(), layer.name(), layer.description(), system);
        String geometry = "INSERT INTO gpkg_geometry_columns VALUES (?, 'geom', ?, ?, 0, 0)";
        execute(geometry, layer.name(), layer.shape(), system);
        insert = "INSERT INTO " + layer.name() + " VALUES (NULL, ?"
                + ", ?".repeat(layer.fields().size()) + ")";
    }

    @Override
    public void add(Geometry shape, Object... values) {
        Envelope box = shape.getEnvelopeInternal();
        extent.expandToInclude(box);
        byte[] wkb = new WKBWriter().write(shape);
        // Version 0; big-endian, with a box in plan.
        byte[] bytes = new byte[SHAPE_HEADER_BYTES + wkb.length];
        ByteBuffer blob =
                ByteBuffer.wrap(bytes).put(new byte[] {'G', 'P', 0, 2}).putInt(system);
        blob.putDouble(box.getMinX())
                .putDouble(box.getMaxX())
                .putDouble(box.getMinY())
                .putDouble(box.getMaxY())
                .put(wkb);
        Object[] row = new Object[values.length + 1];
        row[0] = bytes;
        System.arraycopy(values, 0, row, 1, values.length);
        execute(insert, row);
    }

    @Override
    public void finish() {
        extents.forEach((name, box) -> {
            if (!box.isNull()) {
                String bounds =
                        "UPDATE gpkg_contents SET min_x = ?, min_y = ?, max_x = ?, max_y = ? WHERE table_name = ?";
                execute(bounds, box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY(), name);
            }
        });
        execute("COMMIT");
    }

    @Override
    public void close() {
        try {
            database.close();
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    private int register(MapSystem map) {
        int id = map.epsg() > 0
                ? map.epsg()
                : ownSystems.computeIfAbsent(map.wkt(), wkt -> FIRST_OWN_SYSTEM + ownSystems.size());
        execute(ADD_SYSTEM, map.name(), id, map.epsg() > 0 ? "EPSG" : "NONE", id, map.wkt());
        return id;
    }

    private void execute(String sql, Object... values) {
        try (PreparedStatement statement = database.prepareStatement(sql)) {
            for (int i = 0; i < values.length; i++) {
                statement.setObject(i + 1, values[i]);
            }
            statement.execute();
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    private LeadlineException failure(SQLException cause) {
        return new LeadlineException(
                target + " cannot be written: " + cause.getMessage() + ". Check the disk, or write .geojson.", cause);
    }
}
