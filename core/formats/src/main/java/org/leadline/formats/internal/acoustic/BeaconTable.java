package org.leadline.formats.internal.acoustic;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.control.PlaceColumns;
import org.leadline.formats.internal.io.InputFile;
import org.leadline.formats.internal.table.Column;
import org.leadline.formats.internal.table.NamedColumns;
import org.leadline.formats.internal.table.Table;
import org.leadline.geometry.Geodetic;
import org.leadline.geometry.Vector3;

/** Beacons of known position. */
public final class BeaconTable {
    private static final double DEFAULT_SIGMA = 0.01;

    /** One row. */
    public record Entry(String name, Vector3 place, double sigma) {}

    private BeaconTable() {}

    public static List<Entry> read(Path path, Table.Naming naming, @Nullable Geodetic origin, double waterLevel) {
        try (InputFile file = InputFile.open(path)) {
            Table table = Table.labelled(file, naming);
            Column name = NamedColumns.require(table, "name", "beacon", "id");
            Column sigma = NamedColumns.find(table, "sigma", "sigmaposition");
            PlaceColumns place = new PlaceColumns(table, origin, waterLevel);
            List<Entry> entries = new ArrayList<>();
            table.forEachRow(row -> entries.add(new Entry(
                    row.text(name).strip(),
                    place.read(row),
                    sigma == null ? DEFAULT_SIGMA : NamedColumns.positiveLength(row, sigma))));
            return entries;
        }
    }
}
