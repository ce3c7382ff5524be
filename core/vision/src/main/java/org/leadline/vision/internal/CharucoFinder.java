package org.leadline.vision.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.leadline.geometry.internal.camera.Board;
import org.leadline.geometry.internal.camera.Sighting.Corner;
import org.leadline.vision.internal.Homography.Match;

/** Names a ChArUco board's corners from its markers, and follows the grid on to where no marker can be read. */
final class CharucoFinder {
    private static final int FEWEST_CORNERS = 4;

    /** With an odd number of columns the two layouts differ by a shift, which only the board's edges give away. */
    private static final Comparator<Reading> BEST_FIRST = Comparator.comparingInt(Reading::junctions)
            .thenComparing(Reading::endsAtItsEdge)
            .reversed();

    private record Reading(List<Corner> corners, int junctions, boolean endsAtItsEdge) {}

    private final Board board;
    private final MarkerSearch search;
    private final double markerSide;
    private final double radius;

    CharucoFinder(Board board) {
        this.board = board;
        search = new MarkerSearch(board);
        markerSide = board.marker() / board.square();
        // The markers' black borders are symmetric about a corner too; their bits are not.
        radius = Math.min(0.3, 1.1 * ((1 - markerSide) / 2 + markerSide / search.cells()));
    }

    Detection find(GreyImage image) {
        List<Marker> seen = search.find(image, 0.5 * board.markerCount() + 1);
        List<Marker> markers = seen.stream().filter(search::isOnBoard).toList();
        int support = Layout.of(board).stream()
                .mapToInt(layout -> layout.support(markers))
                .max()
                .orElseThrow();
        Optional<String> mismatch = Layout.mismatch(board, markers, support);
        if (mismatch.isPresent()) {
            return Detection.none(mismatch.get(), image);
        }
        List<Reading> readings = new ArrayList<>();
        for (Layout layout : Layout.of(board)) {
            if (layout.support(markers) == support) {
                List<Marker> confirmed = layout.confirmed(markers);
                if (confirmed.stream().map(Marker::id).distinct().count() < confirmed.size()) {
                    return Detection.none("it shows the same markers twice; keep a second board out of view", image);
                }
                readings.add(read(image, layout, confirmed));
            }
        }
        readings.sort(BEST_FIRST);
        List<Corner> corners = readings.get(0).corners();
        if (corners.size() < FEWEST_CORNERS || areInLine(corners)) {
            String reason = "too few corners: " + corners.size() + ", by " + markers.size() + " marker(s), where "
                    + FEWEST_CORNERS + " that are not in one line are needed; show more of the board, and check its"
                    + " square and marker sizes";
            return Detection.none(search.whyNotTheBoard(image, seen).orElse(reason), image);
        }
        if (readings.size() > 1 && BEST_FIRST.compare(readings.get(0), readings.get(1)) == 0) {
            return Detection.none(
                    "the part in view fits both ChArUco layouts, which lie a square apart; show the board's left or"
                            + " right edge",
                    image);
        }
        return Detection.of(corners, image);
    }

    private boolean areInLine(List<Corner> corners) {
        Point first = place(corners.get(0).number());
        Point along = place(corners.get(1).number()).minus(first);
        return corners.stream()
                .allMatch(corner -> place(corner.number()).minus(first).cross(along) == 0);
    }

    private Point place(int corner) {
        int row = corner / (board.columns() - 1);
        return new Point(corner % (board.columns() - 1) + 1, row + 1);
    }

    private Reading read(GreyImage image, Layout layout, List<Marker> markers) {
        List<Match> known = new ArrayList<>();
        for (Marker marker : markers) {
            for (int i = 0; i < 4; i++) {
                Point offset = new Point(i == 1 || i == 2 ? 0.5 : -0.5, i > 1 ? 0.5 : -0.5).times(markerSide);
                known.add(new Match(
                        layout.centre(marker).plus(offset), marker.corners().get(i)));
            }
        }
        SortedMap<Integer, Junction> found = new TreeMap<>();
        for (int before = -1; before < found.size(); ) {
            before = found.size();
            for (int number = 0; number < board.cornerCount(); number++) {
                Point place = place(number);
                if (found.containsKey(number)
                        || known.stream().noneMatch(match -> match.onBoard().distanceTo(place) < 1.01)) {
                    continue;
                }
                boolean blackFirst = ((place.x() + place.y()) % 2 == 0) != layout.whiteFirst();
                Optional<Junction> junction = Junction.near(
                                image, Homography.around(place, known, neighbours(known, place)), radius)
                        .filter(candidate -> candidate.blackFirst() == blackFirst);
                if (junction.isPresent()) {
                    Point pixel = junction.get().pixel();
                    found.put(number, junction.get());
                    known.add(new Match(place, pixel));
                }
            }
        }
        return new Reading(Junction.undisturbed(found), found.size(), endsAtItsEdge(image, layout, known));
    }

    /** Whether black squares give way to plain paper where this layout has its left or right edge. */
    private boolean endsAtItsEdge(GreyImage image, Layout layout, List<Match> known) {
        for (int column : new int[] {0, board.columns()}) {
            int tried = 0;
            int plain = 0;
            for (int row = 1; row < board.rows(); row++) {
                Point place = new Point(column, row);
                if (known.stream().noneMatch(match -> match.onBoard().distanceTo(place) < 1.01)) {
                    continue;
                }
                Homography local = Homography.around(place, known, neighbours(known, place));
                double out = column == 0 ? -0.15 : 0.15;
                double toBlack = (((column + row) % 2 == 0) != layout.whiteFirst() ? 2 : -2) * -out;
                List<Point> probes = List.of(local.at(-out, toBlack), local.at(out, toBlack), local.at(out, -toBlack));
                if (probes.stream().allMatch(probe -> image.holds(probe, 0))) {
                    double[] grey = probes.stream()
                            .mapToDouble(probe -> new Patch(image, probe, 2).at(probe.x(), probe.y()))
                            .toArray();
                    tried++;
                    plain += Math.abs(grey[2] - grey[1]) < 0.25 * (grey[1] - grey[0]) ? 1 : 0;
                }
            }
            if (plain >= 2 && plain > 0.7 * tried) {
                return true;
            }
        }
        return false;
    }

    private static int neighbours(List<Match> known, Point place) {
        long near = known.stream()
                .filter(match -> match.onBoard().distanceTo(place) < 1.5)
                .count();
        return (int) Math.max(10, near);
    }
}
