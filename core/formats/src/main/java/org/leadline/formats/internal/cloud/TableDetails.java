package org.leadline.formats.internal.cloud;

import java.nio.file.Path;
import java.util.List;
import org.leadline.formats.internal.cloud.CloudFrame.Axes;
import org.leadline.formats.internal.table.Column;
import org.leadline.formats.internal.time.TimeScale;
import org.leadline.formats.internal.wkt.Lengths;
import org.leadline.geometry.LeadlineException;

/**
 * What the header of a table says of its times and coordinates.
 *
 * @param coordinates the columns of X, Y and Z; none for a profile
 * @param named the axes that their names show
 */
public record TableDetails(TimeScale timeScale, List<Column> coordinates, Axes named) implements TimeDetails {
    /** Refuses columns whose names or units are not those of the CRS's axes. */
    public void requireFit(CloudFrame frame, Path path) {
        if (coordinates.size() < 3 || frame.wkt().isEmpty()) {
            return;
        }
        List<String> names = coordinates.stream().limit(2).map(Column::key).toList();
        List<String> axes = FrameWkt.mapAxes(frame.wkt());
        if (names.contains("westing") && !names.equals(axes)) {
            throw new LeadlineException(path + " has " + String.join(" and ", names) + ", but its CRS has "
                    + String.join(" and then ", axes) + ". Check the CRS, or name the columns x and y in its order.");
        }
        if (frame.axes() == Axes.GEOGRAPHIC
                && coordinates.get(0).unit() != null
                && FrameWkt.hasOtherAngles(frame.wkt())) {
            throw new LeadlineException(path + " gives " + coordinates.get(0).name() + " a unit, and its CRS has"
                    + " another, such as grads. Give the CRS that is in degrees; or, if the numbers are in this one's"
                    + " unit, name the columns lat and lon with no unit.");
        }
    }

    /** Columns with a unit are read as metres, and those named height or depth as heights, whatever the CRS has. */
    public CloudFrame asRead(CloudFrame frame) {
        if (coordinates.size() < 3
                || frame.isLocal()
                || (frame.epsg() == 0 && frame.wkt().isEmpty())) {
            return frame;
        }
        Heights heights = frame.heights();
        CloudFrame read = frame.with(heights.along(
                coordinates.get(2).unit() == null ? heights.unit() : 1,
                named == Axes.UNSPECIFIED ? heights.direction() : Heights.Direction.UP));
        if (frame.axes() != Axes.PROJECTED || coordinates.get(0).unit() == null) {
            return read;
        }
        // On a map in US survey feet "ft" means those. The other foot would put a northing of two million 1.2 m off.
        boolean meansUsFoot = coordinates.get(0).unitText().matches("(?i)ft|feet|foot")
                && FrameWkt.mapUnit(frame.wkt()) == Lengths.US_FOOT;
        return read.withUnit(meansUsFoot ? Lengths.US_FOOT / Lengths.FOOT : 1);
    }
}
