package org.leadline.formats.internal.nav;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.cloud.Heights;
import org.leadline.formats.internal.time.TimeScale;
import org.leadline.formats.internal.time.Timeline;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.internal.scratch.Rows;

/** A log's samples in its own coordinates, in metres (or a map's own unit), degrees and seconds. A value that a sample lacks is NaN. */
public final class NavigationLog {
    public static final int TIME = 0;
    /** The file, and the line or record, that the sample came from. */
    public static final int PLACE = 1;
    /** North and east, latitude and longitude, easting and northing, or x and y. */
    public static final int PLAN = 2;
    /** Upwards; or z. */
    public static final int VERTICAL = 4;
    /** Roll, pitch, yaw and NaN; or a quaternion's x, y, z and w. */
    public static final int ATTITUDE = 5;
    /** North, east, down, roll, pitch and yaw, in a log that has sigmas. */
    public static final int SIGMAS = 9;

    public static final int SIGMA_COUNT = 6;

    private static final long PLACES_PER_FILE = 1L << 40;

    public final Rows rows;
    /** The places of the samples that are stamped 23:59:60. */
    public final Set<Double> inLeapSecond = new HashSet<>();
    /** Null in a log of attitudes or depths alone. */
    @Nullable
    public PositionKind kind;

    public TimeScale scale = TimeScale.UNKNOWN;
    public Heights heights = Heights.UNSTATED;

    /** The convention that its attitudes were stated to be in. They are held in NED's. */
    @Nullable
    public Convention convention;

    /** Whether its attitudes come from a table, which unlike other formats leaves their meaning to the user. */
    public boolean fromTable;

    /** Whether its positions came as x, y and z, whatever those are taken for. */
    public boolean namedXyz;

    /** Whether the order of its quaternions' components is an assumption. */
    public boolean orderAssumed;

    public boolean timed = true;

    /** Whether the latitudes and longitudes have no unit of their own, and so are in that of their CRS. */
    public boolean placesAreBare;

    @Nullable
    public RowNotes notes;

    /** Where rows are kept: the time of each, before any was merged or left out. */
    final Rows givenTimes = new Rows(1);

    private final List<Path> files = new ArrayList<>();
    private final List<String> placeNames = new ArrayList<>();

    NavigationLog(boolean hasSigmas) {
        rows = new Rows(hasSigmas ? SIGMAS + SIGMA_COUNT : SIGMAS);
    }

    /** {@code placeName} is what the file is counted in: "line" or "record". */
    public NavigationLog(Path file, @Nullable PositionKind kind, boolean hasSigmas, String placeName) {
        this(hasSigmas);
        this.kind = kind;
        files.add(file);
        placeNames.add(placeName);
    }

    boolean hasSigmas() {
        return rows.width() > SIGMAS;
    }

    /** Nothing lies between the rows of a table that has no times. */
    @Nullable
    Double maxGap(NavigationOptions options) {
        return timed ? options.maxGap : Double.valueOf(0.5);
    }

    public double[] emptyRow() {
        double[] row = new double[rows.width()];
        Arrays.fill(row, Double.NaN);
        return row;
    }

    public double time(int index) {
        return rows.get(index, TIME);
    }

    /** Of a log that is in order. */
    Timeline timeline() {
        return new Timeline(scale, time(0), time(rows.size() - 1));
    }

    public void change(int slot, DoubleUnaryOperator change) {
        for (int i = 0; i < rows.size(); i++) {
            rows.set(i, slot, change.applyAsDouble(rows.get(i, slot)));
        }
    }

    public void setAttitude(int index, Rotation attitude) {
        double[] quaternion = attitude.quaternion();
        for (int i = 0; i < quaternion.length; i++) {
            rows.set(index, ATTITUDE + i, quaternion[i]);
        }
    }

    /** With no convention stated, a quaternion turns the body into the frame of its own positions. */
    boolean turnsIntoEnu() {
        return kind == PositionKind.ENU && convention == null;
    }

    boolean has(int slot) {
        return IntStream.range(0, rows.size()).anyMatch(i -> !Double.isNaN(rows.get(i, slot)));
    }

    /** Adds the samples of one more file. */
    void append(NavigationLog other) {
        for (int i = 0; i < other.rows.size(); i++) {
            double[] row = emptyRow();
            System.arraycopy(other.rows.row(i), 0, row, 0, other.rows.width());
            row[PLACE] += (double) (files.size() * PLACES_PER_FILE);
            rows.add(row);
        }
        files.addAll(other.files);
        placeNames.addAll(other.placeNames);
        convention = convention == Convention.ROS || other.convention == null ? convention : other.convention;
        fromTable |= other.fromTable;
        namedXyz |= other.namedXyz;
        orderAssumed |= other.orderAssumed;
    }

    /** For messages: the file, or the first of them. */
    public String name() {
        return files.size() == 2
                ? files.get(0) + " with " + files.get(1)
                : files.get(0) + (files.size() == 1 ? "" : " with " + (files.size() - 1) + " other files");
    }

    /** The file, and the line or record of a sample. */
    public String place(double[] row) {
        int file = (int) ((long) row[PLACE] / PLACES_PER_FILE);
        return files.get(file) + ", " + placeNames.get(file) + " " + (long) row[PLACE] % PLACES_PER_FILE;
    }

    public LeadlineException error(double[] row, String problem) {
        return new LeadlineException(place(row) + ": " + problem);
    }
}
