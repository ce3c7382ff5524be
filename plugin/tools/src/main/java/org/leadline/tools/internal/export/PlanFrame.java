package org.leadline.tools.internal.export;

import java.util.function.Consumer;
import org.leadline.formats.internal.cloud.CloudFrame;
import org.leadline.formats.internal.cloud.CloudFrame.Axes;
import org.leadline.geometry.Geodetic;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.PointBatch;
import org.leadline.geometry.internal.Text;
import org.leadline.products.internal.gis.MapSystem;
import org.leadline.tools.internal.crs.SourceMap;
import org.leadline.tools.internal.framework.Arguments;
import org.leadline.tools.internal.input.NavigationFlags;
import org.leadline.tools.internal.report.Report;

/**
 * How a cloud lies on a map.
 * @param metresPerUnit on the ground, in one unit of the map
 *
 * @param fromCloud moves a batch to the map's x and y and to heights, in place and on any thread
 * @param zero what those heights count from, in words
 * @param verticalEpsg their CRS, or zero
 */
record PlanFrame(
        MapSystem system, double metresPerUnit, Consumer<PointBatch> fromCloud, String zero, int verticalEpsg) {
    static PlanFrame of(Arguments arguments, ExportSource source, Report report) {
        CloudFrame frame = source.frame();
        String name = source.input().name();
        Geodetic origin = frame.origin() == null ? arguments.find(NavigationFlags.ORIGIN) : frame.origin();
        if (arguments.has(NavigationFlags.ORIGIN)
                && !arguments.has(TrackExport.NAV)
                && (!frame.isLocal() || frame.origin() != null)) {
            throw new LeadlineException(name + " is " + frame.describe()
                    + ", and --origin is for a NED or ENU cloud that lacks one. Leave it out.");
        }
        if (frame.isLocal() && origin != null) {
            return placed(frame, origin);
        }
        if (!frame.isLocal() && frame.axes() != Axes.UNSPECIFIED) {
            return onEarth(source);
        }
        report.warn(name + " has no place on the Earth, so the output is in an engineering frame"
                + (frame.isLocal()
                        ? " of east and north. --origin places it."
                        : " of its x and y, with z taken to be up."));
        MapSystem own = MapSystem.engineering(frame.isLocal() ? "east and north" : "x and y");
        String zero = frame.heights().isStated() ? frame.heights().describe() : "the zero of the cloud's frame";
        // An engineering frame is written in metres.
        return new PlanFrame(
                own, 1, frame.axes() == Axes.NED ? batch -> swapIf(true, batch) : source.scale()::apply, zero, 0);
    }

    private static PlanFrame placed(CloudFrame frame, Geodetic origin) {
        Pose ecefFromNed = origin.ecefFromNed();
        MapSystem map = MapSystem.around(origin);
        boolean stated = frame.heights().isStated();
        Consumer<PointBatch> toMap = batch -> {
            swapIf(frame.axes() == Axes.NED, batch);
            double[] heights = stated ? new double[batch.size] : batch.z;
            for (int i = 0; stated && i < batch.size; i++) {
                Vector3 ned = new Vector3(batch.y[i], batch.x[i], -batch.z[i]);
                heights[i] = Geodetic.ofEcef(ecefFromNed.apply(ned)).height();
            }
            map.fromTangentPlane(batch);
            System.arraycopy(heights, 0, batch.z, 0, batch.size);
        };
        String plane = "the level plane through the origin, whose height is " + Text.fixed(origin.height(), 4) + " m";
        return new PlanFrame(
                map,
                1,
                toMap,
                stated ? frame.heights().describe() : plane,
                frame.heights().epsg());
    }

    private static PlanFrame onEarth(ExportSource source) {
        CloudFrame frame = source.frame();
        String name = source.input().name();
        if (frame.axes() != Axes.PROJECTED) {
            throw new LeadlineException("the points of " + name + " come as " + frame.describe()
                    + ", which has no square cells. Name a projected --crs, such as the site's UTM zone.");
        }
        SourceMap map = new SourceMap(frame, name, source.shifts());

        int vertical = frame.heights().epsg();
        return new PlanFrame(map.system(), source.scale().plan(), batch -> {}, zeroOf(frame), vertical);
    }

    private static String zeroOf(CloudFrame frame) {
        return frame.heights().isStated()
                ? frame.heights().describe()
                : "the zero of the cloud's heights (no vertical datum is stated)";
    }

    /** Between north, east, down and east, north, up. */
    private static void swapIf(boolean wanted, PointBatch batch) {
        if (wanted) {
            batch.transform(new double[] {0, 1, 0, 0, 1, 0, 0, 0, 0, 0, -1, 0}, 0, batch.size);
        }
    }
}
