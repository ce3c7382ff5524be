package org.leadline.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.leadline.testing.ChessboardPhoto;

/** GDAL writes the photos. This test stands here since GeoTools, on the class path, changes Java's decoders. */
class PhotoFormatsTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "-co COMPRESS=LZW -co PREDICTOR=2",
                "-ot UInt16 -scale 0 255 0 4095 -co ENDIANNESS=BIG",
                "-ot UInt16 -scale 0 255 0 65535 -b 1 -b 1 -b 1 -co PHOTOMETRIC=RGB -co COMPRESS=LZW -co PREDICTOR=2",
                "-b 1 -b 1 -b 1 -co TILED=YES -co COMPRESS=DEFLATE -co INTERLEAVE=BAND -co BIGTIFF=YES"
            })
    void aTiffGivesThePoseAndACutOneIsRefused(String options, @TempDir Path folder) throws Exception {
        ChessboardPhoto.write(folder);
        try {
            String[] command = ("gdal_translate -q " + options + " photos/board.jpg board.tif").split(" ");
            assertThat(new ProcessBuilder(command)
                            .directory(folder.toFile())
                            .start()
                            .waitFor())
                    .isZero();
        } catch (IOException e) {
            abort("GDAL's tools are not installed.");
        }
        Map<String, Object> values = Map.of(
                "images",
                "board.tif",
                "board",
                "board.json",
                "lens",
                "lens.json",
                "out",
                "camera.csv",
                "overwrite",
                true);
        Tools.named("locate-camera").run(values, folder, Monitor.NONE);
        ChessboardPhoto.assertLocated(folder.resolve("camera.csv"));

        byte[] whole = Files.readAllBytes(folder.resolve("board.tif"));
        Files.write(folder.resolve("board.tif"), Arrays.copyOf(whole, whole.length - 200));
        assertThatThrownBy(() -> Tools.named("locate-camera").run(values, folder, Monitor.NONE))
                .hasMessageContaining("truncated");
    }
}
