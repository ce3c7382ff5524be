package org.leadline.tools.internal.input;

import org.leadline.formats.internal.cloud.CloudFrame;
import org.leadline.formats.internal.cloud.Heights;
import org.leadline.tools.internal.crs.Frames;

/**
 * The parts of a navigation's CRS, which may be compound.
 *
 * @param epsg the horizontal part's code, or zero where there is no CRS
 * @param heights the vertical part's datum as it is named in metres upwards, with that part's own unit and direction
 */
public record NavigationCrs(int epsg, Heights heights) {
    public static NavigationCrs of(int epsg) {
        CloudFrame frame = epsg == 0 ? null : Frames.ofCode(epsg).orElse(null);
        if (frame == null || !frame.heights().isStated()) {
            return new NavigationCrs(epsg, Heights.UNSTATED);
        }
        Heights given = frame.heights();
        return new NavigationCrs(frame.epsg(), Frames.standard(frame).heights().along(given.unit(), given.direction()));
    }
}
