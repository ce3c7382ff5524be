package org.leadline.vision.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.internal.camera.Board;
import org.leadline.vision.internal.Recogniser.View;

/** Finds the markers of a board's dictionary, and explains their absence. */
final class MarkerSearch {
    /** The largest of each family: the smaller dictionaries are their first markers. */
    private static final List<String> FAMILIES = List.of(
            "DICT_4X4_1000",
            "DICT_5X5_1000",
            "DICT_6X6_1000",
            "DICT_7X7_1000",
            "DICT_ARUCO_ORIGINAL",
            "DICT_APRILTAG_36h11",
            "DICT_APRILTAG_36h10",
            "DICT_APRILTAG_25h9",
            "DICT_APRILTAG_16h5",
            "DICT_ARUCO_MIP_36h12");

    private final Board board;
    private final Recogniser recogniser = OpenCv.recogniser();
    private final int cells;

    MarkerSearch(Board board) {
        requireMarkers(board);
        this.board = board;
        cells = recogniser.markerCells(board.dictionary(), 0).width();
    }

    static void requireMarkers(Board board) {
        int count = OpenCv.recogniser().markerCount(board.dictionary());
        if (count == 0) {
            throw new LeadlineException("The board's dictionary " + board.dictionary() + " is not one of OpenCV's."
                    + " Give a name such as DICT_4X4_50.");
        }
        if (board.firstMarker() < 0 || (long) board.firstMarker() + board.markerCount() > count) {
            throw new LeadlineException(
                    "The board needs " + board.markerCount() + " markers from id " + board.firstMarker() + ", but "
                            + board.dictionary() + " has " + count + ". Check the board's size and dictionary.");
        }
    }

    /** Along one side of a marker, with its border. */
    int cells() {
        return cells;
    }

    /** The marker's place in the board's order. */
    int number(Marker marker) {
        return marker.id() - board.firstMarker();
    }

    boolean isOnBoard(Marker marker) {
        return number(marker) >= 0 && number(marker) < board.markerCount();
    }

    /** Looks in one view after another, until so many of the board's markers are found. */
    List<Marker> find(GreyImage image, double enough) {
        List<Marker> found = new ArrayList<>();
        for (View view : Views.of(image)) {
            for (Marker marker : recogniser.markers(image, view, board.dictionary())) {
                if (found.stream()
                        .noneMatch(known -> known.id() == marker.id()
                                && known.offsetOf(marker.centre()).length() < 0.5)) {
                    found.add(marker);
                }
            }
            if (found.stream().filter(this::isOnBoard).count() >= enough) {
                break;
            }
        }
        return found;
    }

    /** Why the markers that were found, if any, are not the board; empty if they may be a part of it. */
    Optional<String> whyNotTheBoard(GreyImage image, List<Marker> found) {
        // Texture passes for a marker or two in the loose dictionaries.
        int most = Math.max(2 * found.size(), Math.min(2, board.markerCount() - 1));
        String likeliest = "";
        for (String family : FAMILIES) {
            int count =
                    recogniser.markers(image, Views.of(image).get(1), family).size();
            if (count > most) {
                most = count;
                likeliest = family;
            }
        }
        if (!likeliest.isEmpty()) {
            return Optional.of(
                    "it shows " + most + " marker(s) of another dictionary, " + likeliest.replace("_1000", "_*")
                            + ", where the board file says " + board.dictionary() + "; check the board's dictionary");
        }
        if (found.isEmpty()) {
            return Optional.of(
                    "no markers were found; the board is out of view, mirrored, or too small, blurred or faint");
        }
        if (found.stream().noneMatch(this::isOnBoard)) {
            List<Integer> ids =
                    found.stream().map(Marker::id).distinct().sorted().limit(8).toList();
            return Optional.of("no markers of the board (ids " + board.firstMarker() + " to "
                    + (board.firstMarker() + board.markerCount() - 1) + ") were found, only the ids " + ids
                    + "; if that is the board, check its first marker's id");
        }
        return Optional.empty();
    }
}
