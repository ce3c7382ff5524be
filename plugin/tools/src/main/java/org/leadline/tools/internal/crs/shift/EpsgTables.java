package org.leadline.tools.internal.crs.shift;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.geotools.api.referencing.FactoryException;
import org.geotools.referencing.CRS;
import org.geotools.referencing.ReferencingFactoryFinder;
import org.geotools.referencing.factory.epsg.ThreadedEpsgFactory;
import org.jspecify.annotations.Nullable;
import org.leadline.geometry.LeadlineException;

/**
 * The EPSG database that GeoTools carries, read as tables. GeoTools' own operations will not do: they come without
 * their supersessions, and some with wrong rotations or wrong units.
 */
public final class EpsgTables {
    public interface RowReader<T> {
        T read(ResultSet row) throws SQLException;
    }

    private static @Nullable Connection database;

    private EpsgTables() {}

    public static synchronized <T> List<T> select(String sql, RowReader<T> reader, Object... values) {
        try (PreparedStatement query = connection().prepareStatement(sql)) {
            for (int i = 0; i < values.length; i++) {
                query.setObject(i + 1, values[i]);
            }
            List<T> rows = new ArrayList<>();
            try (ResultSet found = query.executeQuery()) {
                while (found.next()) {
                    rows.add(reader.read(found));
                }
            }
            return rows;
        } catch (SQLException | FactoryException e) {
            throw new LeadlineException(
                    "the EPSG database cannot be read (" + e.getMessage() + "). Check that the"
                            + " folder for temporary files can be written, and that gt-epsg-hsql is installed.",
                    e);
        }
    }

    private static Connection connection() throws SQLException, FactoryException {
        if (database == null || database.isClosed()) {
            // The first look-up unpacks the database.
            CRS.decode("EPSG:4326", true);
            ThreadedEpsgFactory factory = ReferencingFactoryFinder.getCRSAuthorityFactories(null).stream()
                    .filter(ThreadedEpsgFactory.class::isInstance)
                    .map(ThreadedEpsgFactory.class::cast)
                    .findFirst()
                    .orElseThrow(() -> new SQLException("GeoTools has none"));
            database = factory.getDataSource().getConnection();
        }
        return database;
    }
}
