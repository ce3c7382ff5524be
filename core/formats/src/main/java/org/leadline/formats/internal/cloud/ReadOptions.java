package org.leadline.formats.internal.cloud;

import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.leadline.formats.internal.table.Table;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.internal.Remedy;

/** How clouds are read, with a count of the invalid points that were left out on request. */
public final class ReadOptions {
    /** What the points are taken for. */
    public enum Role {
        CLOUD,
        /** In a sensor's frame. */
        SCAN,
        /** A scan whose times are {@link SweepOffsets}. */
        SWEEP
    }

    public final Role role;

    private final Table.Naming columns;
    private final boolean dropInvalid;
    private final LongAdder dropped = new LongAdder();

    public ReadOptions(Table.Naming columns, boolean dropInvalid) {
        this(columns, dropInvalid, Role.CLOUD);
    }

    public ReadOptions(Table.Naming columns, boolean dropInvalid, Role role) {
        this.role = role;
        this.columns = columns;
        this.dropInvalid = dropInvalid;
    }

    /** Columns by their header, and an error for any invalid point. */
    public static ReadOptions strict() {
        return strict(warning -> {});
    }

    /** The same, with a listener for the rows that a table's reader passes over. */
    public static ReadOptions strict(Consumer<String> warnings) {
        return new ReadOptions(new Table.Naming(List.of(), Remedy.COLUMN_NAMES.words(), "", warnings), false);
    }

    public Table.Naming columns() {
        return columns;
    }

    /** Counts a point whose place or time is not a number, or refuses it. */
    public void invalidPoint(Supplier<String> place) {
        if (!dropInvalid) {
            throw new LeadlineException(place.get() + " is not a finite number. Remove the point, or "
                    + Remedy.DROP_INVALID.words() + " to have such points counted and left out.");
        }
        dropped.increment();
    }

    /** Counts rays that had no return. */
    public void leaveOut(int rays) {
        dropped.add(rays);
    }

    public long dropped() {
        return dropped.sum();
    }
}
