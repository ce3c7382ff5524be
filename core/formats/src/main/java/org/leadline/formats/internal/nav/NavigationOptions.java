package org.leadline.formats.internal.nav;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.cloud.Heights;
import org.leadline.formats.internal.table.Table;
import org.leadline.formats.internal.table.Unit;
import org.leadline.formats.internal.time.Timeline;
import org.leadline.geometry.Geodetic;
import org.leadline.geometry.internal.MapGrid;
import org.leadline.geometry.internal.Remedy;
import org.leadline.geometry.internal.Wheels;

/** What a log does not say about itself. Everything starts as not given. */
public final class NavigationOptions {
    public final Consumer<String> warnings;

    public Table.Naming columns;

    /** Hears how a log was read where it could have been read otherwise, and nothing says that this is wrong. */
    public Consumer<String> assumptions = assumption -> {};

    /** The convention of tables that do not state their own. */
    public @Nullable Convention convention;

    /** Whether a table's depths count upwards. */
    public boolean negativeDepths;

    /** Whether the poses are a vehicle's, which goes nose first and upright, and not a camera's. */
    public boolean ofVehicle = true;

    /** The unit of angles whose header gives none. */
    public @Nullable Unit angles;

    /** The CRS of the positions. */
    public @Nullable MapGrid crs;

    /** The vertical part of that CRS, with the unit of heights whose header gives none. */
    public Heights crsHeights = Heights.UNSTATED;

    /** Whether projected navigation counts its heading from grid north rather than true north. */
    public @Nullable Boolean gridHeading;

    /** The world's origin. For a local log it says where that log's origin is. */
    public @Nullable Geodetic origin;

    /** The accuracy file of an SBET. */
    public @Nullable Path accuracy;

    /** What reads SBETs in place of the built-in reader. */
    public @Nullable SbetSource sbetSource;

    /** The longest gap that is bridged. */
    public @Nullable Double maxGap;

    /** One of {@link org.leadline.formats.internal.time.TimeScale#NAMES}. */
    public @Nullable String timeScale;

    /** The week in which a count of week seconds starts. */
    public @Nullable Long gpsWeek;

    /** For a sensor's poses: the navigation's timeline, to which they are converted. */
    public @Nullable Timeline timeline;

    /** With {@link #timeline}: the sensor's time offset, which is not applied but may be what relates the two. */
    public double timeOffset;

    /** Whether to keep {@link Navigation#rows}. */
    public boolean keepRows;

    /** Whether those rows include a timed table's image names and covariances. */
    public boolean keepNotes;

    /** Whether a single table may have no times; its rows are then numbered instead. */
    public boolean allowUntimed;

    /** Given if the log holds this chain's joints. */
    public @Nullable Chain chain;

    /** Given if the log holds these wheels' revolutions. */
    public @Nullable Wheels wheels;

    public NavigationOptions(Consumer<String> warnings) {
        this.warnings = warnings;
        columns = new Table.Naming(List.of(), Remedy.COLUMN_NAMES.words(), "", warnings);
    }
}
