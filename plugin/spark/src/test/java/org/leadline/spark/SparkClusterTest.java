package org.leadline.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.leadline.geometry.LeadlineException;
import org.leadline.testing.RawLas;
import org.leadline.tools.Monitor;
import org.leadline.tools.Result;
import org.leadline.tools.Tools;
import org.leadline.tools.UsageException;

/** Runs each command on one machine and on Spark, where "@" in its words stands for the folder of the survey. */
class SparkClusterTest {
    private static final int POINTS = 120_000;
    private static final String GEOREFERENCE = "georeference nav=@nav.csv mount=@mount.json ";

    @TempDir
    static Path folder;

    private static SparkCluster spark;

    @BeforeAll
    static void start() throws IOException {
        // A gap from 20 to 23 s, and an end before that of the scans.
        StringBuilder nav = new StringBuilder("time,lat,lon,height,roll_deg,pitch_deg,yaw_deg\n");
        for (int i = 0; i < 1160; i++) {
            if (i <= 400 || i >= 460) {
                nav.append(row(
                        1000 + i / 20.0,
                        60 + i * 4e-7,
                        15 + Math.sin(i / 200.0) * 1e-4,
                        -20,
                        3 * Math.sin(i / 9.0),
                        1,
                        i / 30.0));
            }
        }
        Files.writeString(folder.resolve("nav.csv"), nav);
        Files.writeString(
                folder.resolve("mount.json"),
                "{\"translation_m\": [0.3, 0.1, 0.2], \"rotation_rpy_deg\":" + " [1, 2, 3], \"time_offset_s\": 0.013}");
        StringBuilder scan = new StringBuilder("time,x,y,z,intensity\n");
        for (int i = 0; i < POINTS; i++) {
            scan.append(row(1000 + i / 2000.0, 0, (i % 100 - 50) * 0.1, 5 + Math.sin(i * 0.37) * 0.1, i % 251));
        }
        Files.writeString(folder.resolve("scan.csv"), scan);
        Files.createDirectory(folder.resolve("scans"));
        here("export cloud=@scan.csv out=@scans/line2.las");
        here("export cloud=@scan.csv out=@scans/line10.laz");
        // The fraction does not fit LAS, so every part must be written again with a wider field.
        Files.writeString(
                folder.resolve("scans/line11.csv"),
                "time,x,y,z,intensity\n1001,0,0,5,0.5\n1002,NaN,0,5,1\n990,0,0,5,1\n");
        here(GEOREFERENCE + "scan=@scans/line2.las out=@clouds/a.laz");
        here(GEOREFERENCE + "scan=@scans/line10.laz out=@clouds/b.las rigid=true");

        FarFileSystem.root = folder;
        spark = new SparkCluster(new SparkConf()
                .setMaster("local[2,4]")
                .set(SparkCluster.SPLIT_POINTS, "30000")
                .set("spark.hadoop.fs.far.impl", FarFileSystem.class.getName()));
    }

    @AfterAll
    static void stop() {
        spark.close();
    }

    @BeforeEach
    void mend() {
        FarFileSystem.BROKEN_WRITES.set(0);
        FarFileSystem.LOST_ANSWERS.set(0);
    }

    @Test
    void georeferencesAsOneMachineDoesThoughTasksFail() throws IOException {
        String words = GEOREFERENCE + "scan=@scans drop-invalid=true range-sigma=0.01 ";
        Result one = here(words + "out=@one.las rejects=@one-rejects.las");
        Result many = failingTwice(words + "out=@many.las rejects=@many-rejects.las");

        assertThat(names("many.las")).hasSize(9).startsWith("part-000001-of-000009.las");
        assertThat(one.number("rejected")).isGreaterThan(10_000);
        assertThat(one.number("invalid")).isEqualTo(1);
        assertThat(many.figures()).isEqualTo(one.figures());
        assertThat(many.warnings().stream()
                        .map(warning -> warning.replace("far:///", folder + "/").replace("many", "one")))
                .containsExactlyInAnyOrderElementsOf(one.warnings());
        assertSamePoints("many.las", "one.las");
        assertSamePoints("many-rejects.las", "one-rejects.las");

        Files.delete(folder.resolve("many.las/part-000009-of-000009.las"));
        assertThatThrownBy(() -> here("export cloud=@many.las out=@holed.las"))
                .hasMessageContaining("8 of its 9 parts");
    }

    @Test
    void takesGlobsLocalAddressesMapsAndRigidScans() throws IOException {
        String words = GEOREFERENCE + "scan=@scans/*.la? rigid=true crs=32633 ";
        Result one = here(words + "out=@rigid-one.las");
        Result many = onSpark("file:" + folder + "/", words + "out=@rigid.las report=@rigid.html");

        assertThat(names("rigid.las")).containsExactly("part-000001-of-000002.las", "part-000002-of-000002.las");
        assertThat(many.figures()).isEqualTo(one.figures());
        assertThat(folder.resolve("rigid.html")).isNotEmptyFile();
        assertSamePoints("rigid.las", "rigid-one.las");
    }

    @Test
    void gridsAsOneMachineDoes() throws IOException {
        String words = "export cloud=@clouds fill=1 ";
        Result one = here(words + "out=@one.tif");
        Result many = failingTwice(words + "out=@many.tif");

        assertThat(one.number("cells")).isGreaterThan(1000);
        assertThat(many.figures()).isEqualTo(one.figures());
        assertThat(folder.resolve("many.tif")).hasSameBinaryContentAs(folder.resolve("one.tif"));
    }

    @Test
    void tilesAsOneMachineDoes() throws IOException {
        Files.writeString(folder.resolve("area.wkt"), "POLYGON ((-20 5, 20 5, 20 45, -20 45, -20 5))");
        for (String format : List.of("laz", "csv")) {
            String words = "export cloud=@clouds clip=@area.wkt tile-size=15 tile-format=" + format;
            Result one = here(words + " tiles=@one-" + format);
            Result many = failingTwice(words + " tiles=@many-" + format);

            assertThat(one.number("clipped")).isPositive();
            assertThat(many.figures()).isEqualTo(one.figures());
            assertThat(names("many-" + format)).hasSizeGreaterThan(4).isEqualTo(names("one-" + format));
            for (String name : names("one-" + format)) {
                assertThat(folder.resolve("many-" + format).resolve(name))
                        .hasSameBinaryContentAs(folder.resolve("one-" + format).resolve(name));
            }
        }
    }

    @Test
    void aFailedJobKeepsTheEarlierOutputAndLeavesNothing() throws IOException {
        String words = GEOREFERENCE + "scan=@scans/line2.las out=@kept/cloud.copc.laz";
        far(words);
        List<String> parts = names("kept/cloud.copc.laz");
        assertThat(parts).anyMatch(name -> name.matches("part-000004-of-\\d+\\.copc\\.laz"));
        assertThatThrownBy(() -> far(words)).hasMessageContaining("--overwrite");
        assertThatThrownBy(() ->
                        far(GEOREFERENCE + "scan=@kept/cloud.copc.laz out=@kept/cloud.copc.laz" + " overwrite=true"))
                .hasMessageContaining("is an input");

        FarFileSystem.BROKEN_WRITES.set(Integer.MAX_VALUE);
        assertThatThrownBy(() -> far(words + " overwrite=true"))
                .isInstanceOf(LeadlineException.class)
                .hasMessageContaining("could not be written: the line dropped");
        assertThat(names("kept/cloud.copc.laz")).isEqualTo(parts);

        mend();
        far(words + " overwrite=true rigid=true");
        assertThat(names("kept/cloud.copc.laz")).containsExactly("part-000001-of-000001.copc.laz");
        assertThat(names("kept")).containsExactly("cloud.copc.laz");
    }

    @Test
    void badInputGetsTheErrorOfOneMachine() throws IOException {
        Files.write(
                folder.resolve("short.csv"),
                Files.readAllLines(folder.resolve("nav.csv")).subList(0, 100));
        for (String words : List.of(
                GEOREFERENCE + "scan=@scans out=@bad.las",
                GEOREFERENCE + "scan=@missing.las out=@bad.las",
                "georeference nav=@short.csv mount=@mount.json scan=@scans/line10.laz out=@bad.las")) {
            String expected = catchThrowable(() -> here(words)).getMessage();
            assertThatThrownBy(() -> onSpark(folder + "/", words))
                    .isInstanceOf(LeadlineException.class)
                    .hasMessage(expected);
        }
        assertThat(names("")).noneMatch(name -> name.startsWith(".") || name.startsWith("bad"));
    }

    @Test
    void refusesWhatItCannotSplit() {
        for (String words : List.of(
                "export cloud=@clouds out=@x.las",
                "export cloud=@clouds out=@x.gpkg",
                "export cloud=@clouds tiles=@x thin=1",
                "export cloud=@clouds out=@x.tif strays=true",
                "export cloud=@clouds out=@x.tif reader=pdal",
                "simulate out=@x")) {
            assertThatThrownBy(() -> far(words))
                    .isInstanceOf(UsageException.class)
                    .hasMessageContaining("Spark");
        }
        assertThatThrownBy(() -> onSpark("unheard:/", "export cloud=@a.las out=@x.tif"))
                .isInstanceOf(LeadlineException.class)
                .hasMessageContaining("connector");
    }

    /** Each part has offsets of its own, so places are compared as numbers and all else as bytes. */
    private static void assertSamePoints(String parts, String whole) throws IOException {
        RawLas expected = RawLas.read(folder.resolve(whole));
        double[][] places = expected.points();
        int at = 0;
        for (String name : names(parts)) {
            RawLas part = RawLas.read(folder.resolve(parts).resolve(name));
            double[][] found = part.points();
            for (int i = 0; i < found.length; i++, at++) {
                double residual = Math.abs(found[i][0] - places[at][0])
                        + Math.abs(found[i][1] - places[at][1])
                        + Math.abs(found[i][2] - places[at][2]);
                if (residual > 1e-8
                        || !part.record(i)
                                .position(12)
                                .equals(expected.record(at).position(12))) {
                    throw new AssertionError("point " + i + " of " + name + " differs, in place by " + residual);
                }
            }
        }
        assertThat(at).isEqualTo(expected.count());
    }

    private static Result failingTwice(String words) throws IOException {
        FarFileSystem.BROKEN_WRITES.set(1);
        FarFileSystem.LOST_ANSWERS.set(1);
        Result result = far(words);
        assertThat(FarFileSystem.BROKEN_WRITES.get() + FarFileSystem.LOST_ANSWERS.get())
                .isZero();
        assertThat(names("")).noneMatch(name -> name.startsWith("."));
        return result;
    }

    private static Result here(String words) {
        return Tools.named(words.split(" ")[0]).run(values(folder + "/", words));
    }

    private static Result far(String words) {
        return onSpark("far:/", words);
    }

    private static Result onSpark(String place, String words) {
        return spark.run(Tools.named(words.split(" ")[0]), values(place, words), Monitor.NONE);
    }

    private static Map<String, String> values(String place, String words) {
        return Arrays.stream(words.split(" "))
                .skip(1)
                .map(word -> word.split("="))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1].replace("@", place)));
    }

    private static List<String> names(String within) throws IOException {
        try (Stream<Path> files = Files.list(folder.resolve(within))) {
            return files.map(file -> file.getFileName().toString()).sorted().toList();
        }
    }

    private static String row(double... values) {
        return Arrays.stream(values).mapToObj(Double::toString).collect(Collectors.joining(",", "", "\n"));
    }
}
