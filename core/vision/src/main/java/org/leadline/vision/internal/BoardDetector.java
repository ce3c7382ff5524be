package org.leadline.vision.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.internal.camera.Board;

/** Finds one board's corners in photos, with pixel centres at integers. Safe on many threads. */
public final class BoardDetector {
    private final Board board;
    private final Function<GreyImage, Detection> finder;

    /** Loads OpenCV. Throws {@link LeadlineException} if it cannot, or if no such board can be detected. */
    public BoardDetector(Board board) {
        this.board = board;
        finder = switch (board.kind()) {
            case CHARUCO -> new CharucoFinder(board)::find;
            case CHESSBOARD -> new ChessboardFinder(board)::find;
            case ARUCO -> new ArucoFinder(board)::find;
        };
    }

    /** A file that cannot be read gives a reason, not an exception. */
    public Detection detect(Path file) {
        try {
            return detect(ImageFile.read(file));
        } catch (IOException e) {
            return new Detection(Optional.empty(), String.valueOf(e.getMessage()), 0, 0);
        }
    }

    public Detection detect(GreyImage image) {
        if (Math.min(image.width(), image.height()) < 32) {
            return Detection.none("the image is too small to show a board", image);
        }
        return finder.apply(image);
    }

    /** What the user must know where the print cannot tell which corner is the first. */
    public Optional<String> warning() {
        if (board.kind() != Board.Kind.CHESSBOARD || (board.columns() + board.rows()) % 2 == 1) {
            return Optional.empty();
        }
        return Optional.of("A chessboard of " + board.columns() + " x " + board.rows() + " squares looks the same after"
                + " half a turn, so its x axis is taken to point to the right of each image. Poses jump if the camera"
                + " turns further than that allows. Use a ChArUco board, or a chessboard with an odd number of squares"
                + " one way and an even number the other.");
    }
}
