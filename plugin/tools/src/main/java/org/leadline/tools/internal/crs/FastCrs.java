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
import org.leadline.geometry.Pose;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.PointBatch;
import org.leadline.tools.internal.report.Report;

/**
 * The output's CRS, for streams of points that a navigation has placed. It maps them through {@link Cube}s, within
 * 0.05 mm of the exact result, and starts GeoTools only for what no earlier run has worked out. Safe on many threads.
 */
public final class FastCrs {
    private static final double DEGREES_PER_METRE = 1 / 111_700.0;
    private static final int MOST_CUBES = 20_000;
    // A run over a whole country should not fill the cache.
    private static final int MOST_KEPT = 2_000;

    private final DatumShifts unheard;
    private final CrsCache cache;
    private final String shift;
    private final CloudFrame frame;
    private final Map<Vector3, Cube> cubes = new ConcurrentHashMap<>();
    private @Nullable Consumer<PointBatch> exact;

    /** Tells of the datum shift, and warns of a site outside the CRS's area of use. */
    public FastCrs(DatumShifts shifts, Consumer<String> warnings) {
        unheard = shifts.telling(new Report((task, done) -> {}, warning -> {}));
        cache = new CrsCache(shifts.outputEpsg());
        String key = shifts.key();
        shift = cache.get("shift_" + key, unheard::outputShift);
        frame = CloudFrame.parse(
                cache.get(
                        "frame_" + key,
                        () -> JsonText.of(unheard.navigationToOutput().frame().toJson())),
                "EPSG:" + shifts.outputEpsg());
        String notes = cache.get("notes_" + key, () -> {
            exact();
            return unheard.notes().stream().map(ShiftNote::stored).collect(Collectors.joining("\n"));
        });
        notes.lines().map(ShiftNote::parse).forEach(shifts::tell);
        String known = cache.get("warnings_" + key, () -> {
            List<String> found = new ArrayList<>();
            Crs crs = Crs.of(shifts.outputEpsg());
            crs.warnOfUnit(found::add);
            crs.checkAreaOfUse(shifts.located().middle(), found::add);
            return String.join("\n", found);
        });
        known.lines().forEach(warnings);
    }

    public CloudFrame frame() {
        return frame;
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
            String name = shift + "_cube_" + (long) centre.x() + "_" + (long) centre.y() + "_" + (long) centre.z();
            Supplier<String> fit = () -> {
                double unitsPerMetre = frame.axes() == CloudFrame.Axes.GEOGRAPHIC ? DEGREES_PER_METRE : 1;
                Cube fitted = Cube.fit(centre, exact(), unitsPerMetre);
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
        exact().accept(part);
        IntStream.range(0, 3).forEach(axis -> System.arraycopy(parts.get(axis), 0, whole.get(axis), start, part.size));
    }

    private synchronized Consumer<PointBatch> exact() {
        exact = exact == null ? unheard.navigationToOutput().move() : exact;
        return exact;
    }
}
