package org.leadline.formats.internal.nav;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.leadline.formats.internal.Formats;
import org.leadline.formats.internal.MountFile;
import org.leadline.formats.internal.WholeCloud;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Track;
import org.leadline.testing.Damage;

/** A damaged file gives finite values or Leadline's own error, which names it. */
@Timeout(120)
class DamagedTextTest {
    private static final int ROUNDS = Integer.getInteger("rounds", 150);

    @TempDir
    Path folder;

    private void damage(String name, byte[] original, Consumer<Path> reader) throws IOException {
        Path file = folder.resolve(name);
        reader.accept(Files.write(file, original));
        Random random = new Random(original.length);
        for (int round = 0; round < ROUNDS; round++) {
            byte[] damaged = Damage.to(original, random);
            try {
                reader.accept(Files.write(file, damaged));
            } catch (LeadlineException refusal) {
                assertThat(refusal).hasMessageContaining(name);
            } catch (RuntimeException | AssertionError fault) {
                throw new AssertionError(new String(damaged, StandardCharsets.UTF_8), fault);
            }
        }
    }

    private void damage(String name, String original, Consumer<Path> reader) throws IOException {
        damage(name, original.getBytes(StandardCharsets.UTF_8), reader);
    }

    private static void readNavigation(Path file) {
        Track track = Formats.readNavigation(List.of(file), new NavigationOptions(warning -> {}))
                .track();
        for (int i = 0; i < track.size(); i++) {
            assertThat(track.pose(i).translation().norm()
                            + track.pose(i).rotation().log().norm())
                    .isFinite();
        }
    }

    @Test
    void poseTables() throws IOException {
        for (String text : PoseTablesTest.onePose().toList()) {
            String row = text.substring(text.lastIndexOf('\n'));
            damage(
                    "nav.csv",
                    text + row.replaceFirst("5", "6") + row.replaceFirst("5", "7"),
                    DamagedTextTest::readNavigation);
        }
        damage("nav.csv", "1 0 0 0 0 0 0 1\n1.5 NaN 0 0 0 0 0 NaN\n2 1 0 0 0 0 1 0\n", DamagedTextTest::readNavigation);
        damage(
                "nav.csv",
                "time north east down roll pitch yaw\n2016-12-31 23:59:60.5 0 0 0 0 0 9\n2017-01-01 00:00:00 0 0 0 0"
                        + " 0 9\n",
                DamagedTextTest::readNavigation);
        damage(
                "nav.csv",
                "week,sow,north,east,down,roll,pitch,yaw\n2303,604799,0,0,0,0,0,9\n2304,0,0,0,0,0,0,9\n",
                DamagedTextTest::readNavigation);
    }

    @Test
    void sbets() throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(3 * 136).order(ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; i < 3 * 17; i++) {
            bytes.putDouble(i % 17 == 0 ? 1000 + i : 0.1);
        }
        damage("sbet.out", bytes.array(), DamagedTextTest::readNavigation);
    }

    @Test
    void textScans() throws IOException {
        for (String text : List.of(
                "time,x,y,z,intensity\n1.5,1,2,3,40\n2.5,1,2,3,50\n",
                "date;time;x;y;z\n13/01/2024;01:02:03,5;1,5;2;3\n")) {
            damage("scan.csv", text, file -> {
                WholeCloud cloud = WholeCloud.read(file);
                List.of("x", "y", "z", "time")
                        .forEach(name -> assertThat(
                                        Arrays.stream(cloud.column(name)).sum())
                                .isFinite());
            });
        }
    }

    @Test
    void mounts() throws IOException {
        damage(
                "mount.json",
                "\ufeff{\"format\": 1, \"translation_m\": [1, 2, 3],\r\n\"rotation_rpy_deg\": [4, 5, 6],"
                        + " \"estimate\": {\"a\": [null]}}",
                file -> assertThat(MountFile.read(file)
                                .bodyFromSensor()
                                .rotation()
                                .log()
                                .norm())
                        .isFinite());
        Path deep = Files.writeString(folder.resolve("deep.json"), "{\"estimate\": " + "[".repeat(100_000));
        assertThatThrownBy(() -> MountFile.read(deep))
                .isInstanceOf(LeadlineException.class)
                .hasMessageContaining("nesting");
    }
}
