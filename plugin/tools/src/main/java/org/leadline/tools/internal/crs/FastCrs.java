package org.leadline.tools.internal.crs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.cloud.CloudFrame;
import org.leadline.formats.internal.io.JsonText;
import org.leadline.geometry.Geodetic;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.PointBatch;
import org.leadline.geometry.internal.Text;

/**
 * A {@link Crs} for streams of points. It maps them through {@link Cube}s, within 0.05 mm of the exact result, and starts
 * GeoTools only for what no earlier run has worked out. Safe on many threads.
 */
public final class FastCrs {
    private static final double DEGREES_PER_METRE = 1 / 111_700.0;
    private static final int MOST_CUBES = 20_000;
    // A run over a whole country should not fill the cache.
    private static final int MOST_KEPT = 2_000;

    private final int epsg;
    private final CrsCache cache;
    private final CloudFrame frame;
    private final Map<Vector3, Cube> cubes = new ConcurrentHashMap<>();
    private final List<String> ownWarnings = new ArrayList<>();
    private @Nullable Crs exact;

    public FastCrs(int epsg, Consumer<String> warnings) {
        this.epsg = epsg;
        cache = new CrsCache(epsg);
        frame = CloudFrame.parse(
                cache.get("frame", () -> JsonText.of(exact().frame().toJson())), "EPSG:" + epsg);
        String known = cache.get("warnings", () -> {
            exact();
            return String.join("\n", ownWarnings);
        });
        known.lines().forEach(warnings);
    }

    public CloudFrame frame() {
        return frame;
    }

    /** As {@link Crs#checkAreaOfUse}. */
    public void checkAreaOfUse(Geodetic site, Consumer<String> warnings) {
        String name = "site_" + Text.fixed(site.latitude(), 2) + "_" + Text.fixed(site.longitude(), 2);
        String known = cache.get(name, () -> {
            List<String> found = new ArrayList<>();
            exact().checkAreaOfUse(site, found::add);
            return String.join("\n", found);
        });
        known.lines().forEach(warnings);
    }

    /** Moves a batch from a local Cartesian frame to this CRS, in place. */
    public void fromLocal(Pose ecefFromLocal, PointBatch batch) {
        batch.transform(ecefFromLocal);
        for (int start = 0; start < batch.size; ) {
            Vector3 centre = Cube.centreFor(batch.x[start], batch.y[start], batch.z[start]);
            Cube cube = cubes.get(centre);
            cube = cube == null ? cube(centre) : cube;
            int end = cube.endOfRun(batch, start);
            if (cube.isUsable()) {
                cube.map(batch, start, end);
            } else {
                mapExactly(batch, start, end);
            }
            start = end;
        }
    }

    private synchronized Cube cube(Vector3 centre) {
        if (cubes.size() > MOST_CUBES) {
            cubes.clear();
        }
        return cubes.computeIfAbsent(centre, first -> {
            String name = "cube_" + (long) centre.x() + "_" + (long) centre.y() + "_" + (long) centre.z();
            Supplier<String> fit = () -> {
                double unitsPerMetre = frame.axes() == CloudFrame.Axes.GEOGRAPHIC ? DEGREES_PER_METRE : 1;
                Cube fitted = Cube.fit(centre, batch -> exact().fromLocal(Pose.IDENTITY, batch), unitsPerMetre);
                return Arrays.stream(fitted.coefficients)
                        .mapToObj(Double::toHexString)
                        .collect(Collectors.joining("\n"));
            };
            String terms = cubes.size() < MOST_KEPT ? cache.get(name, fit) : fit.get();
            return new Cube(
                    centre, terms.lines().mapToDouble(Double::parseDouble).toArray());
        });
    }

    private void mapExactly(PointBatch batch, int start, int end) {
        PointBatch part = new PointBatch(end - start, 0);
        part.size = end - start;
        List<double[]> whole = List.of(batch.x, batch.y, batch.z);
        List<double[]> parts = List.of(part.x, part.y, part.z);
        IntStream.range(0, 3).forEach(axis -> System.arraycopy(whole.get(axis), start, parts.get(axis), 0, part.size));
        exact().fromLocal(Pose.IDENTITY, part);
        IntStream.range(0, 3).forEach(axis -> System.arraycopy(parts.get(axis), 0, whole.get(axis), start, part.size));
    }

    private synchronized Crs exact() {
        exact = exact == null ? Crs.of(epsg, ownWarnings::add) : exact;
        return exact;
    }
}
