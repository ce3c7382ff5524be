package org.leadline.methods.internal.refine;

import java.util.List;
import org.leadline.adjust.internal.observe.control.ControlPoint;
import org.leadline.geometry.Track;
import org.leadline.geometry.internal.PointBatch;

/** One navigation, and what was scanned along it. */
public record Vehicle(Track track, List<Scan> scans, List<ControlPoint> control) {
    /**
     * Points in a sensor's frame and on its clock.
     *
     * @param mount its number among the survey's mounts, which several dives may share
     */
    public record Scan(PointBatch points, int mount) {}
}
