package org.leadline.hortonmachine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import org.hortonmachine.gears.io.las.core.ALasReader;
import org.hortonmachine.gears.io.las.core.Las;
import org.hortonmachine.gears.io.las.core.LasRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.leadline.testing.ChessboardPhoto;
import org.leadline.testing.Csv;
import org.leadline.tools.Tools;
import org.opengis.referencing.crs.CoordinateReferenceSystem;

/** The packaged jar as the Spatial Toolbox runs it: a Groovy script in a new JVM with 64 MB of heap. */
class PluginJarIT {
    private static final String JAR = System.getProperty("plugin.jar");
    private static final Pattern OF_THE_HOST =
            Pattern.compile("(hm-|groovy-|geotools-|jts-|commons-|GeographicLib-|geoapi-|joda-|laszip4j-|sqlite-).*");

    @TempDir
    Path folder;

    @Test
    void noClassCanClashWithTheHosts() throws IOException {
        try (JarFile jar = new JarFile(JAR)) {
            assertThat(jar.stream().map(JarEntry::getName).filter(name -> name.endsWith(".class")))
                    .as("a new library must be relocated, or excluded if the host has it")
                    .filteredOn(name -> !name.startsWith("org/leadline/"))
                    .isEmpty();
        }
    }

    @Test
    void theServiceLoaderFindsEveryTool() throws Exception {
        assertThat(run("discover.groovy").lines().filter(line -> line.startsWith("found ")))
                .hasSameSizeAs(Tools.all())
                .doesNotHaveDuplicates()
                .contains("found LeadlineCalibratePoses");
    }

    @Test
    void aSurveyLargerThanTheHeapStreamsAndTheHostReadsIt() throws Exception {
        String console = run("survey.groovy");
        assertThat(Files.size(folder.resolve("cloud.las"))).isGreaterThan(64L << 20);
        long count = 0;
        try (ALasReader reader = open("cloud.las")) {
            assertThat(reader.getHeader().getVersion()).isEqualTo("1.2");
            for (; reader.hasNextPoint(); count++) {
                reader.getNextPoint();
            }
        }
        assertThat(console.lines()).contains("points=" + count, "50%...");
    }

    @Test
    void theHostReadsProjectedPointsPastTheirExtraBytes() throws Exception {
        Csv.write(
                folder.resolve("nav.csv"),
                "time,lat,lon,height,roll_deg,pitch_deg,yaw_deg",
                "100,45,15,0,0,0,0",
                "101,45,15,0,0,0,0");
        Csv.write(folder.resolve("line 1, port.csv"), "time,x,y,z,intensity,width", "100.25,0,0,5,7,0.125");
        Csv.write(folder.resolve("line 2.csv"), "time,x,y,z,intensity,width", "100.75,10,0,6,9,0.375");
        Csv.write(folder.resolve("mount.json"), "{\"translation_m\": [0, 0, 0], \"rotation_rpy_deg\": [0, 0, 0]}");
        run("form.groovy");
        for (String name : List.of("utm.las", "utm.laz")) {
            try (ALasReader reader = open(name)) {
                assertThat(reader.getHeader().getRecordLength()).isGreaterThan((short) 28);
                // 45 degrees north on the zone's meridian, where 10 m are 9.996 m of grid.
                assertNext(reader, 500_000, 4_982_950.400, -5, 7);
                assertNext(reader, 500_000, 4_982_960.396, -6, 9);
                assertThat(reader.hasNextPoint()).isFalse();
            }
        }
    }

    @Test
    void openCvRunsFromTheNestedJars() throws Exception {
        ChessboardPhoto.write(folder);
        run("photos.groovy");
        ChessboardPhoto.assertLocated(folder.resolve("camera.csv"));
    }

    private static void assertNext(ALasReader reader, double x, double y, double z, int intensity) throws IOException {
        assertThat(reader.hasNextPoint()).isTrue();
        LasRecord point = reader.getNextPoint();
        assertThat(new double[] {point.x, point.y, point.z, point.intensity})
                .containsExactly(new double[] {x, y, z, intensity}, within(0.001));
    }

    // Without a CRS the reader would look for one through a GeoTools older than ours. It only keeps this one.
    private ALasReader open(String name) throws Exception {
        Object crs = Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {CoordinateReferenceSystem.class},
                (proxy, method, arguments) -> null);
        ALasReader reader = Las.getReader(folder.resolve(name).toFile(), (CoordinateReferenceSystem) crs);
        reader.open();
        return reader;
    }

    private String run(String script) throws IOException, InterruptedException {
        try (InputStream in = getClass().getResourceAsStream("/" + script)) {
            Files.copy(in, folder.resolve(script));
        }
        List<String> libs = new ArrayList<>(List.of(JAR));
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> OF_THE_HOST.matcher(new File(entry).getName()).matches())
                .forEach(libs::add);
        Path console = folder.resolve("console.txt");
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx64m",
                        "-cp",
                        String.join(File.pathSeparator, libs),
                        "groovy.ui.GroovyMain",
                        script)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(console.toFile())
                .start();
        try {
            assertThat(process.waitFor(5, TimeUnit.MINUTES)).isTrue();
        } finally {
            process.destroyForcibly();
        }
        String output = Files.readString(console);
        assertThat(process.exitValue()).as(output).isZero();
        return output;
    }
}
