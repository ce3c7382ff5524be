package org.leadline.vision.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.leadline.geometry.internal.camera.Board;
import org.leadline.geometry.internal.camera.Sighting.Corner;

/** Finds the corners of one ArUco marker, or of a grid of them. */
final class ArucoFinder {
    private final Board board;
    private final MarkerSearch search;

    ArucoFinder(Board board) {
        this.board = board;
        search = new MarkerSearch(board);
    }

    Detection find(GreyImage image) {
        List<Marker> seen = search.find(image, board.markerCount());
        List<Marker> markers = seen.stream()
                .filter(search::isOnBoard)
                .flatMap(marker -> MarkerOutline.refined(image, marker, search.cells()).stream())
                .sorted(Comparator.comparingInt(Marker::id))
                .toList();
        Layout layout = Layout.of(board).get(0);
        Optional<String> mismatch = Layout.mismatch(board, markers, layout.support(markers));
        if (mismatch.isPresent()) {
            return Detection.none(mismatch.get(), image);
        }
        // On a grid, a marker without a neighbour may be a stray one, or a patch of texture.
        List<Marker> kept = board.markerCount() == 1 ? markers : layout.confirmed(markers);
        if (kept.isEmpty()) {
            String reason = board.markerCount() == 1
                    ? "the marker's edges are too faint or covered to be measured"
                    : "too few corners: no two neighbouring markers were found; show more of the board, and check its"
                            + " marker size and separation";
            return Detection.none(search.whyNotTheBoard(image, seen).orElse(reason), image);
        }
        if (kept.stream().map(Marker::id).distinct().count() < kept.size()) {
            return Detection.none("it shows the same marker twice; keep the second out of view", image);
        }
        List<Corner> corners = new ArrayList<>();
        for (Marker marker : kept) {
            for (int i = 0; i < 4; i++) {
                Point corner = marker.corners().get(i);
                corners.add(new Corner(4 * search.number(marker) + i, corner.x(), corner.y()));
            }
        }
        return Detection.of(corners, image);
    }
}
