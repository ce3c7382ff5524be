package org.leadline.vision.internal;

import java.util.List;

/** What is asked of OpenCV: to recognise patterns, to the nearest pixel or so, and features. Safe on many threads. */
public interface Recogniser {
    /**
     * How an image is prepared.
     *
     * @param shrink how many pixels become one, each way
     * @param levelled whether noise is smoothed and the contrast made the same everywhere
     */
    record View(double shrink, boolean levelled) {}

    /** OpenCV's two ways to find a chessboard. The first copes with blur, but may take the paper's edge for a row. */
    enum ChessboardMethod {
        SECTORS,
        QUADS
    }

    List<Marker> markers(GreyImage image, View view, String dictionary);

    /** All the inner corners, row by row from any of the four ends, or none. */
    List<Point> chessboard(GreyImage image, View view, ChessboardMethod method, int cornersAcross, int cornersDown);

    /** The strongest features, found in a copy that is smaller by a factor. */
    Features features(GreyImage image, double shrink);

    /** As {@link Features#match}. */
    int[] match(Features first, Features second);

    /** A marker at one pixel to the cell, with its black border. */
    GreyImage markerCells(String dictionary, int id);

    /** How many markers a dictionary has: 0 if there is no such dictionary. */
    int markerCount(String dictionary);
}
