package org.leadline.formats.internal.control;

import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.table.Column;
import org.leadline.formats.internal.table.NamedColumns;
import org.leadline.formats.internal.table.Row;
import org.leadline.formats.internal.table.Table;
import org.leadline.formats.internal.table.TimeColumn;
import org.leadline.formats.internal.time.TimeLink;
import org.leadline.formats.internal.time.Timeline;

/** The time column of a table of events, such as fixes, on a navigation's timeline. */
public final class EventTimes {
    private final TimeColumn column;
    private final Timeline timeline;
    private final @Nullable Long gpsWeek;
    private @Nullable TimeLink link;

    public EventTimes(Table table, Timeline timeline, @Nullable Long gpsWeek) {
        TimeColumn found = TimeColumn.during(table, timeline);
        if (found == null) {
            throw table.namingError("has no time column");
        }
        column = found;
        this.timeline = timeline;
        this.gpsWeek = gpsWeek;
    }

    public Column column() {
        return column.columns().get(0);
    }

    public double read(Row row) {
        double time = NamedColumns.present(row, column(), column.seconds(row));
        link = link == null ? TimeLink.between(column.scale(), time, 0, timeline, gpsWeek) : link;
        return link.apply(time);
    }
}
