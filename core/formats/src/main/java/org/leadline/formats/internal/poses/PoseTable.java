package org.leadline.formats.internal.poses;

import java.util.List;
import java.util.Set;
import org.leadline.formats.internal.io.InputFile;
import org.leadline.formats.internal.nav.NavigationLog;
import org.leadline.formats.internal.nav.NavigationOptions;
import org.leadline.formats.internal.spi.Content;
import org.leadline.formats.internal.spi.Format;
import org.leadline.formats.internal.table.Quantity;
import org.leadline.formats.internal.table.Table;

/** A table with a row for each pose. */
public final class PoseTable extends Format {
    private static final List<String> TUM_COLUMNS = List.of("time", "x", "y", "z", "qx", "qy", "qz", "qw");

    public PoseTable() {
        super("a table of poses", Set.of(Content.NAVIGATION), "csv", "tsv", "txt", "log", "nmea");
    }

    /** Whether a table has an attitude or a latitude, which a cloud has not. */
    public static boolean hasPoses(InputFile file, NavigationOptions options) {
        Table table = new Table(file, options.columns);
        table.assumeIfUnnamed(TUM_COLUMNS);
        return table.has(Quantity.ROLL, Quantity.PITCH)
                || table.has(Quantity.QW)
                || table.has(Quantity.RX, Quantity.RY, Quantity.RZ)
                || (table.has(Quantity.LATITUDE) && !table.has(Quantity.X));
    }

    @Override
    public boolean recognises(InputFile file) {
        return false;
    }

    @Override
    public boolean isTable() {
        return true;
    }

    @Override
    public List<String> ownExtensions() {
        return List.of();
    }

    @Override
    public NavigationLog navigation(InputFile file, NavigationOptions options, boolean alone) {
        Table table = new Table(file, options.columns.sharedIf(!alone));
        boolean unnamed = table.columns().isEmpty();
        table.assumeIfUnnamed(TUM_COLUMNS);
        NavigationLog log = new PoseTableReader(table, options).read(alone);
        log.orderAssumed = unnamed;
        if (unnamed) {
            String setting = options.columns.setting();
            options.assumptions.accept(file.path() + " has no header, so its columns are assumed to be time, x, y, z"
                    + " and a quaternion in the order x, y, z, w. If w comes first, name them time,x,y,z,qw,qx,qy,qz"
                    + (setting.isEmpty() ? " in a header." : " with " + setting + "."));
        }
        return log;
    }
}
