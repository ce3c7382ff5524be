package org.leadline.vision.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.internal.camera.Board;
import org.leadline.geometry.internal.camera.Sighting;

class BoardDetectorTest {
    private static final Board CHARUCO = Board.charuco(7, 6, 0.1, 0.075, "DICT_4X4_50");
    private static final Board CHESSBOARD = Board.chessboard(7, 6, 0.1);
    private static final Board GRID = Board.aruco(4, 3, 0.08, 0.02, "DICT_5X5_100");
    private static final GreyImage CLEAR = Photo.of(CHARUCO, 0.3).clear();

    private static Sighting assertFound(Photo photo, GreyImage image, int leastCorners, double rmsPixels) {
        Detection detection = new BoardDetector(photo.board()).detect(image);
        assertThat(detection.reason()).isEmpty();
        Sighting sighting = detection.sighting().orElseThrow();
        assertThat(sighting.size()).isGreaterThanOrEqualTo(leastCorners);
        assertThat(photo.rmsError(sighting)).isLessThan(rmsPixels);
        return sighting;
    }

    private static String reason(Board board, GreyImage image) {
        Detection detection = new BoardDetector(board).detect(image);
        assertThat(detection.sighting()).isEmpty();
        return detection.reason();
    }

    @Property(seed = "5", tries = 3)
    void everyKindIsNumberedAsPrintedAtAnyTurn(@ForAll @IntRange(max = 89) int degrees) {
        for (Board board : List.of(CHARUCO, CHESSBOARD, GRID)) {
            Photo photo = Photo.of(board, Math.toRadians(97 + 91 * degrees));
            assertFound(photo, photo.clear(), board.cornerCount(), board.equals(GRID) ? 0.1 : 0.05);
        }
    }

    @Test
    void aThinWhiteMarginOnABlackPlateIsNoRow() {
        for (double turn : new double[] {0.2, 0.5, 0.9, 1.3}) {
            byte[] pixels = new byte[640 * 480];
            for (int i = 0; i < pixels.length; i++) {
                int grey = 0;
                for (int ray = 0; ray < 9; ray++) {
                    double u = (i % 640 - 320 + ray % 3 / 3.0) / 44;
                    double v = (i / 640 - 240 + ray / 3 / 3.0) / 44;
                    double x = 3.5 + u * Math.cos(turn) + v * Math.sin(turn);
                    double y = 3 - u * Math.sin(turn) + v * Math.cos(turn);
                    boolean onPaper = x > -0.06 && x < 7.4 && y > -0.06 && y < 6.06;
                    boolean black = x >= 0 && x < 7 && y >= 0 && y < 6 && ((int) x + (int) y) % 2 == 0;
                    grey += !onPaper ? 5 : black ? 20 : 140;
                }
                pixels[i] = (byte) (grey / 9);
            }
            Detection found = new BoardDetector(CHESSBOARD).detect(new GreyImage(640, 480, pixels));
            assertThat(found.sighting().map(Sighting::size)).as(found.reason()).hasValue(30);
        }
    }

    @Test
    void theOlderLayoutIsFoundUnasked() {
        Photo photo = Photo.of(CHARUCO, 2);
        assertFound(photo, photo.render(new BoardPicture(CHARUCO, true), 200, 2, 1), 30, 0.05);
    }

    @Test
    void aPartOfTheBoardIsEnough() {
        Photo photo = new Photo(CHARUCO, new Point(20, 60), 700, 0.2);
        assertThat(assertFound(photo, photo.clear(), 8, 0.05).size()).isLessThan(15);
    }

    @Test
    void aPartThatFitsBothLayoutsIsRefused() {
        Board wide = Board.charuco(15, 6, 0.1, 0.075, "DICT_4X4_50");
        assertThat(reason(wide, new Photo(wide, new Point(320, 240), 900, 0).clear()))
                .contains("both ChArUco layouts");
    }

    @Test
    void murkIsSeenThrough() {
        for (Board board : List.of(CHARUCO, CHESSBOARD)) {
            Photo photo = Photo.of(board, 0.4);
            assertFound(photo, photo.render(new BoardPicture(board), 16, 4, 2), 28, 0.2);
        }
    }

    @Test
    void aCoveredCornerIsLeftOutAndALaserLineDoesNotBendTheRest() {
        Photo photo = Photo.of(CHARUCO, 0.3);
        byte[] pixels = CLEAR.pixels().clone();
        for (int i = 0; i < pixels.length; i++) {
            int row = i / Photo.WIDTH;
            Point pixel = new Point(i % Photo.WIDTH, row);
            if (pixel.distanceTo(photo.pixelOf(14).plus(new Point(4, 2))) < 12) {
                pixels[i] = 90;
            } else if (Math.abs(pixel.y() - photo.pixelOf(21).y() - 3) < 1) {
                pixels[i] = (byte) 255;
            }
        }
        assertThat(assertFound(photo, new GreyImage(Photo.WIDTH, Photo.HEIGHT, pixels), 24, 0.05)
                        .corners())
                .noneMatch(corner -> corner.number() == 14);
    }

    @Test
    void aSingleMarkerIsKnownByItsId() {
        Board single = new Board(Board.Kind.ARUCO, 1, 1, 0.2, 0.2, "DICT_APRILTAG_36h11", 23);
        Photo photo = new Photo(single, new Point(300, 200), 600, 4);
        GreyImage image = photo.clear();
        assertFound(photo, image, 4, 0.1);
        assertThat(reason(Board.aruco(1, 1, 0.2, 0, "DICT_APRILTAG_36h11"), image))
                .contains("only the ids [23]");
    }

    @Test
    void aSymmetricChessboardIsNumberedRightwardsWithAWarning() {
        Board symmetric = Board.chessboard(7, 5, 0.1);
        assertFound(Photo.of(symmetric, 0.3), Photo.of(symmetric, 0.3 + Math.PI).clear(), 24, 0.05);
        assertThat(new BoardDetector(symmetric).warning().orElseThrow()).contains("half a turn");
        assertThat(new BoardDetector(CHESSBOARD).warning()).isEmpty();
    }

    @Test
    void aWrongBoardFileIsExplained() {
        assertThat(reason(Board.charuco(6, 7, 0.1, 0.075, "DICT_4X4_50"), CLEAR))
                .contains("other way round", "7 x 6");
        assertThat(reason(Board.charuco(9, 6, 0.1, 0.075, "DICT_4X4_50"), CLEAR))
                .contains("7 across");
        assertThat(reason(Board.charuco(7, 6, 0.1, 0.075, "DICT_6X6_250"), CLEAR))
                .contains("another dictionary, DICT_4X4");
        assertThat(reason(
                        Board.aruco(3, 4, 0.08, 0.02, "DICT_5X5_100"),
                        Photo.of(GRID, 0).clear()))
                .contains("other way round");
        assertThat(reason(Board.chessboard(6, 5, 0.1), Photo.of(CHESSBOARD, 0.3).clear()))
                .contains("inner corners");
        assertThatThrownBy(() -> new BoardDetector(Board.charuco(20, 20, 0.1, 0.075, "DICT_4X4_50")))
                .isInstanceOf(LeadlineException.class)
                .hasMessageContaining("needs 200 markers");
    }

    @Test
    void noBoardOrTooLittleOfItIsExplained() {
        byte[] pixels = new byte[320 * 240];
        new Random(1).nextBytes(pixels);
        assertThat(reason(CHARUCO, new GreyImage(320, 240, pixels))).contains("no markers");
        Arrays.fill(pixels, (byte) 0);
        assertThat(reason(CHESSBOARD, new GreyImage(320, 240, pixels))).contains("no chessboard");
        assertThat(reason(CHARUCO, new Photo(CHARUCO, new Point(-160, -130), 900, 0).clear()))
                .contains("too few corners");
    }

    @Test
    void threadsAgree() {
        BoardDetector detector = new BoardDetector(CHARUCO);
        assertThat(IntStream.range(0, 8).parallel().mapToObj(i -> detector.detect(CLEAR)))
                .containsOnly(detector.detect(CLEAR));
    }

    @Test
    void noWindowingLibraryIsLoaded() throws IOException {
        Path maps = Path.of("/proc/self/maps");
        assumeTrue(Files.exists(maps), "only Linux lists what is loaded");
        new BoardDetector(CHARUCO).detect(CLEAR);
        new BoardDetector(CHESSBOARD).detect(CLEAR);
        assertThat(Files.readString(maps)).contains("opencv_objdetect").doesNotContain("highgui", "libgtk", "libX11");
    }
}
