package org.leadline.formats.internal.cloud;

import java.util.List;
import org.leadline.formats.internal.cloud.CloudFrame.Axes;

/** What the coordinates' columns are called in a table. */
public enum Columns {
    /** x, y, z, or north, east, down. */
    PLAIN,
    /** By what they are, so that the header gives the sign. */
    NAMED,
    /** As named, with a depth that is positive down in place of a height. */
    DEPTHS;

    /** The names, in the order of X, Y and Z. */
    public List<String> of(CloudFrame frame) {
        Axes axes = frame.axes();
        List<String> map = FrameWkt.mapAxes(frame.wkt());
        return switch (this == PLAIN && axes != Axes.NED ? Axes.UNSPECIFIED : axes) {
            case NED -> List.of("north", "east", "down");
            case ENU -> List.of("east", "north", this == DEPTHS ? "depth" : "up");
            case PROJECTED -> List.of(map.get(0), map.get(1), this == DEPTHS ? "depth" : "height");
            case GEOGRAPHIC -> List.of("longitude", "latitude", this == DEPTHS ? "depth" : "height");
            case GEOCENTRIC, UNSPECIFIED -> List.of("x", "y", "z");
        };
    }

    /** Which way the third column grows: up, down, or empty where it is not vertical. */
    public String positive(Axes axes) {
        return axes == Axes.GEOCENTRIC || axes == Axes.UNSPECIFIED
                ? ""
                : axes == Axes.NED || this == DEPTHS ? "down" : "up";
    }
}
