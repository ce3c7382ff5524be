package org.leadline.tools;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.leadline.testing.Csv;
import org.leadline.testing.RawLas;
import org.leadline.testing.SharedData;

/** Georeferencing against results that others computed. */
class GeoreferenceReferenceTest {
    @TempDir
    Path folder;

    private Path georeference(String set, String scan, String nav, String out, Map<String, String> flags) {
        Map<String, Object> values = new HashMap<>(flags);
        values.putAll(Map.of("scan", scan, "nav", nav, "mount", "mount.json", "out", folder.resolve(out)));
        Tools.named("georeference").run(values, SharedData.file(set), Monitor.NONE);
        return folder.resolve(out);
    }

    private static double worstDistance(String label, double[][] ours, double[][] theirs, int firstColumn) {
        assertThat(ours).hasNumberOfRows(theirs.length);
        double worst = IntStream.range(0, ours.length)
                .mapToDouble(i -> Math.sqrt(IntStream.range(0, 3)
                        .mapToDouble(k -> Math.pow(ours[i][k] - theirs[i][firstColumn + k], 2))
                        .sum()))
                .max()
                .orElseThrow();
        System.out.printf("%s: worst distance %.4f mm%n", label, 1000 * worst);
        return worst;
    }

    @Test
    void vesselLidarMatchesItsPublisher() {
        double[][] reference = Csv.numbers(SharedData.file("cidco-vessel-lidar/reference.csv"));
        Path las = georeference("cidco-vessel-lidar", "scan.csv", "nav.csv", "out.las", Map.of("axes", "enu"));
        Path csv = georeference("cidco-vessel-lidar", "scan.csv", "nav.csv", "out.csv", Map.of("axes", "enu"));
        assertThat(worstDistance("vessel, LAS", RawLas.read(las).points(), reference, 0))
                .isLessThan(0.0001);
        assertThat(worstDistance("vessel, text", Csv.numbers(csv), reference, 0))
                .isLessThan(0.000005);
    }

    @Test
    void airborneScanMatchesTheEarthCentredRoute() {
        double[][] ours = RawLas.read(
                        georeference("optech-csd", "scan.csv", "nav.csv", "out.las", Map.of("crs", "EPSG:4979")))
                .points();
        double[][] theirs = Csv.numbers(SharedData.file("optech-csd/expected_ecef_route.csv"));
        double north = 110_970;
        double east = 89_560;
        assertThat(worstDistance(
                        "optech",
                        Arrays.stream(ours)
                                .map(p -> new double[] {p[1] * north, p[0] * east, p[2]})
                                .toArray(double[][]::new),
                        Arrays.stream(theirs)
                                .map(p -> new double[] {p[0] * north, p[1] * east, p[2]})
                                .toArray(double[][]::new),
                        0))
                .isLessThan(0.001);
    }

    @Test
    void sbetWithAWanderAngleReproducesThePublishedStrip() {
        String set = "leeward-als-sbet";
        Path utm = georeference(set, "scan_wander_applied.csv", "sbet.out", "utm.las", Map.of("crs", "EPSG:32611"));
        Path ecef = georeference(set, "scan_wander_applied.csv", "sbet.out", "ecef.las", Map.of("crs", "EPSG:4978"));
        assertThat(worstDistance(
                        "leeward, UTM",
                        RawLas.read(utm).points(),
                        RawLas.read(SharedData.file(set + "/points.las")).points(),
                        0))
                .isLessThan(0.01);
        assertThat(worstDistance(
                        "leeward, ECEF",
                        RawLas.read(ecef).points(),
                        RawLas.read(SharedData.file(set + "/points_ecef.las")).points(),
                        0))
                .isLessThan(0.01);
    }

    @Test
    void fjordMatchesItsTruthInNedAndInUtm() {
        String set = "simulated/fjord";
        double[][] truth = Csv.numbers(SharedData.file(set + "/truth.csv"));
        String origin = Csv.lines(SharedData.file(set + "/origin.txt")).get(0);
        RawLas ned = RawLas.read(georeference(set, "scan.las", "nav.csv", "ned.las", Map.of("origin", origin)));
        RawLas utm = RawLas.read(georeference(set, "scan.las", "nav.csv", "utm.las", Map.of("crs", "EPSG:32633")));
        assertThat(worstDistance("fjord, NED", ned.points(), truth, 0)).isLessThan(0.0003);
        assertThat(worstDistance("fjord, UTM", utm.points(), truth, 3)).isLessThan(0.0003);
        assertThat(ned.headerText()).contains("71.09190695285989", "AXIS[\"Down\", DOWN]");
        assertThat(utm.headerText()).contains("PROJCS[\"WGS 84 / UTM zone 33N\"", "AUTHORITY[\"EPSG\",\"32633\"]]");
    }

    @Test
    void multibeamSeabedIsAsSmoothAsItsSourceFound() {
        double[][] seabed = RawLas.read(
                        georeference("cidco-multibeam-line", "scan.csv.gz", "nav.csv", "out.las", Map.of()))
                .points();
        double[] roughness = IntStream.range(0, 101)
                .mapToDouble(i -> roughnessNear(seabed, seabed[(int) ((long) i * 2333 % seabed.length)]))
                .sorted()
                .toArray();
        System.out.printf("multibeam: median roughness %.1f mm%n", 1000 * roughness[50]);
        // Its SOURCE.md has 22 mm for this mount, and 71 mm with roll ignored.
        assertThat(roughness[50]).isLessThan(0.026);
    }

    private static double roughnessNear(double[][] cloud, double[] centre) {
        double[][] near = Arrays.stream(cloud)
                .filter(p -> Math.abs(p[0] - centre[0]) < 3 && Math.abs(p[1] - centre[1]) < 3)
                .map(p -> new double[] {p[0] - centre[0], p[1] - centre[1], p[2]})
                .sorted(Comparator.comparingDouble(p -> p[0] * p[0] + p[1] * p[1]))
                .limit(200)
                .toArray(double[][]::new);
        RealMatrix plan = MatrixUtils.createRealMatrix(
                Arrays.stream(near).map(p -> new double[] {p[0], p[1], 1}).toArray(double[][]::new));
        RealVector depth = MatrixUtils.createRealVector(
                Arrays.stream(near).mapToDouble(p -> p[2]).toArray());
        RealVector plane = new QRDecomposition(plan).getSolver().solve(depth);
        return plan.operate(plane).getDistance(depth) / Math.sqrt(near.length);
    }
}
