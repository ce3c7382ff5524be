package org.leadline.tools.internal.crs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.leadline.geometry.Geodetic;
import org.leadline.geometry.Pose;
import org.leadline.geometry.internal.PointBatch;
import org.leadline.tools.internal.crs.DatumShifts.Wanted;
import org.leadline.tools.internal.report.Report;

class FastCrsTest {
    private static final List<Object[]> SITES = List.of(
            new Object[] {32633, new Geodetic(71, 18.5, 0)},
            new Object[] {27700, new Geodetic(55, -3, 100)},
            new Object[] {2263, new Geodetic(40.7, -74, 0)},
            new Object[] {3031, new Geodetic(-89.995, 10, 2800)},
            new Object[] {4326, new Geodetic(-17, 179.995, -3000)},
            new Object[] {4978, new Geodetic(10, 20, 0)});

    @Property(seed = "11", tries = 24)
    void staysWithinATwentiethOfAMillimetre(@ForAll long seed, @ForAll @IntRange(max = 5) int site) {
        int epsg = (Integer) SITES.get(site)[0];
        Pose ecefFromLocal = ((Geodetic) SITES.get(site)[1]).ecefFromNed();
        PointBatch fast = points(seed);
        PointBatch exact = points(seed);

        DatumShifts shifts = new DatumShifts(Wanted.BY_SITE, epsg, 0, new Report((task, done) -> {}, warning -> {}));
        shifts.locate(() -> Optional.of((Geodetic) SITES.get(site)[1]));
        new FastCrs(shifts, warning -> {}).fromLocal(ecefFromLocal, fast);
        exact.transform(ecefFromLocal);
        shifts.ecefToOutput().move().accept(exact);

        assertThat(fast.x).containsExactly(exact.x, within(epsg == 4326 ? 4e-10 : 5e-5));
        assertThat(fast.y).containsExactly(exact.y, within(epsg == 4326 ? 4e-10 : 5e-5));
        assertThat(fast.z).containsExactly(exact.z, within(5e-5));
    }

    @Test
    void aCacheChangesNothingEvenWhenDamaged(@TempDir Path folder) throws IOException {
        List<Object> plain = run();
        Wanted other = new Wanted(List.of(1195), false);
        List<Object> chosen = run(other);
        assertThat(chosen).isNotEqualTo(plain);
        System.setProperty("leadline.cache", folder.toString());
        try {
            assertThat(run()).isEqualTo(plain);
            assertThat(run()).isEqualTo(plain);
            assertThat(run(other)).isEqualTo(chosen);
            try (Stream<Path> files = Files.list(folder.resolve("crs/27700"))) {
                for (Path file : files.toList()) {
                    Files.writeString(file, Files.readString(file).replace('1', '2'));
                }
            }
            assertThat(run()).isEqualTo(plain);
        } finally {
            System.clearProperty("leadline.cache");
        }
    }

    private static List<Object> run() {
        return run(Wanted.BY_SITE);
    }

    private static List<Object> run(Wanted wanted) {
        List<Object> results = new ArrayList<>();
        Geodetic site = new Geodetic(45, -3, 0);
        DatumShifts shifts = new DatumShifts(wanted, 27700, 0, new Report((task, done) -> {}, results::add));
        shifts.locate(() -> Optional.of(site));
        FastCrs crs = new FastCrs(shifts, results::add);
        assertThat(results).hasSize(2);
        PointBatch batch = points(1);
        crs.fromLocal(site.ecefFromNed(), batch);
        results.addAll(List.of(crs.frame(), Arrays.toString(batch.x), Arrays.toString(batch.z)));
        return results;
    }

    private static PointBatch points(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        PointBatch batch = new PointBatch(200, 0);
        batch.size = batch.capacity();
        Stream.of(batch.x, batch.y, batch.z)
                .forEach(axis -> Arrays.setAll(axis, i -> random.nextDouble(-1, 1) * (axis == batch.z ? 100 : 900)));
        return batch;
    }
}
