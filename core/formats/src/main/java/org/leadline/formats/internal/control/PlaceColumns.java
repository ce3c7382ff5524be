package org.leadline.formats.internal.control;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.table.Column;
import org.leadline.formats.internal.table.NamedColumns;
import org.leadline.formats.internal.table.Quantity;
import org.leadline.formats.internal.table.Row;
import org.leadline.formats.internal.table.Table;
import org.leadline.geometry.Geodetic;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Remedy;

/** The columns that give a place in the navigation's world: local ones, or a latitude and a longitude. */
public final class PlaceColumns {
    private final Column first;
    private final Column second;
    private final Column vertical;
    private final boolean downwards;
    private final double level;
    private final @Nullable Pose worldFromEcef;

    /** {@code origin} is the world's, if that is known. The world counts a height from {@code waterLevel}. */
    public PlaceColumns(Table table, @Nullable Geodetic origin, double waterLevel) {
        boolean geodetic =
                !table.has(Quantity.NORTH, Quantity.EAST) && table.has(Quantity.LATITUDE, Quantity.LONGITUDE);
        if (geodetic && origin == null) {
            throw new LeadlineException(table.path() + " has latitudes and longitudes, but the local frame has no place"
                    + " on the Earth. Give it one with " + Remedy.ORIGIN.words() + ", or give north, east and down.");
        }
        worldFromEcef = geodetic && origin != null ? origin.ecefFromNed().inverse() : null;
        first = table.require(geodetic ? Quantity.LATITUDE : Quantity.NORTH);
        second = table.require(geodetic ? Quantity.LONGITUDE : Quantity.EAST);
        Quantity found = Stream.of(Quantity.DOWN, Quantity.HEIGHT, Quantity.UP, Quantity.DEPTH)
                .filter(table::has)
                .findFirst()
                .orElse(geodetic ? Quantity.HEIGHT : Quantity.DOWN);
        vertical = table.require(found);
        downwards = found == Quantity.DOWN || found == Quantity.DEPTH;
        level = found == Quantity.HEIGHT ? waterLevel : 0;
    }

    public Vector3 read(Row row) {
        double down = level + (downwards ? 1 : -1) * NamedColumns.length(row, vertical);
        if (worldFromEcef == null) {
            return new Vector3(NamedColumns.length(row, first), NamedColumns.length(row, second), down);
        }
        double latitude = NamedColumns.present(row, first, row.measure(first));
        if (Math.abs(latitude) > 90) {
            throw row.error(first, "is not a latitude. Check the order and the unit of the columns.");
        }
        return worldFromEcef.apply(
                new Geodetic(latitude, NamedColumns.present(row, second, row.measure(second)), -down).ecef());
    }
}
