package org.leadline.vision.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.internal.camera.Board;
import org.leadline.geometry.internal.camera.Sighting.Corner;
import org.leadline.vision.internal.Homography.Match;
import org.leadline.vision.internal.Recogniser.View;

/**
 * Finds a whole chessboard. Corner 0 is the one, seen from the printed side, whose outer square is black; where two
 * or none are, it is the one from which the rows run most to the image's right.
 */
final class ChessboardFinder {
    private static final double RADIUS = 0.35;

    private final int across;
    private final int down;
    private final Recogniser recogniser;

    ChessboardFinder(Board board) {
        across = board.columns() - 1;
        down = board.rows() - 1;
        if (across < 3 || down < 3) {
            throw new LeadlineException("A chessboard needs at least 4 squares each way to be detected. Count its"
                    + " squares, not its corners.");
        }
        recogniser = OpenCv.recogniser();
    }

    Detection find(GreyImage image) {
        String size = (across + 1) + " x " + (down + 1) + " squares";
        String reason = "no chessboard of " + size + " was found; all of it must be in view, and its size counts"
                + " squares, not inner corners";
        boolean isLarger = false;
        for (View view : Views.of(image)) {
            for (Recogniser.ChessboardMethod method : Recogniser.ChessboardMethod.values()) {
                List<Point> grid =
                        view.shrink() < 1 ? List.of() : recogniser.chessboard(image, view, method, across, down);
                if (grid.isEmpty() || !isEven(grid)) {
                    continue;
                }
                if (goesOn(image, matches(grid))) {
                    isLarger = true;
                    continue;
                }
                Optional<Reading> best = numberings(grid).stream()
                        .map(numbering -> read(image, numbering))
                        .max(Comparator.comparing(Reading::blackFirst).thenComparingDouble(Reading::rightwards));
                if (best.isPresent() && best.get().corners().size() >= 0.75 * grid.size()) {
                    return Detection.of(best.get().corners(), image);
                }
                reason = "too few corners of the chessboard are sharp and uncovered";
            }
        }
        if (isLarger) {
            reason = "the chessboard has more than " + size + "; count its squares, not its inner corners";
        }
        return Detection.none(reason, image);
    }

    private record Reading(List<Corner> corners, boolean blackFirst, double rightwards) {}

    private Reading read(GreyImage image, List<Point> grid) {
        List<Match> matches = matches(grid);
        SortedMap<Integer, Junction> asDrawn = new TreeMap<>();
        SortedMap<Integer, Junction> inverse = new TreeMap<>();
        for (int number = 0; number < grid.size(); number++) {
            Optional<Junction> junction =
                    junction(image, matches, matches.get(number).onBoard());
            if (junction.isPresent()) {
                boolean even = (number / across + number % across) % 2 == 0;
                (junction.get().blackFirst() == even ? asDrawn : inverse).put(number, junction.get());
            }
        }
        boolean blackFirst = asDrawn.size() > inverse.size();
        Point row = grid.get(across - 1).minus(grid.get(0));
        return new Reading(Junction.undisturbed(blackFirst ? asDrawn : inverse), blackFirst, row.x() / row.length());
    }

    private static Optional<Junction> junction(GreyImage image, List<Match> matches, Point place) {
        return Junction.near(image, Homography.around(place, matches, 12), RADIUS);
    }

    /** Asked for fewer corners than a board has, OpenCV may return a grid that skips a row of them. */
    private boolean isEven(List<Point> grid) {
        for (int number = 0; number < grid.size(); number++) {
            for (int step : new int[] {1, across}) {
                if (step == 1 ? number % across + 2 < across : number / across + 2 < down) {
                    Point first = grid.get(number + step).minus(grid.get(number));
                    Point second = grid.get(number + 2 * step).minus(grid.get(number + step));
                    if (first.distanceTo(second) > 0.35 * Math.max(first.length(), second.length())) {
                        return false;
                    }
                }
            }
        }
        return true;
    }

    /** Whether there are more corners beyond an edge, so that this grid could be any part of a larger board. */
    private boolean goesOn(GreyImage image, List<Match> matches) {
        for (Point step : List.of(new Point(1, 0), new Point(-1, 0), new Point(0, 1), new Point(0, -1))) {
            List<Point> beyond = matches.stream()
                    .map(match -> match.onBoard().plus(step))
                    .filter(place -> place.x() < 0 || place.y() < 0 || place.x() >= across || place.y() >= down)
                    .toList();
            if (2
                            * beyond.stream()
                                    .filter(place ->
                                            junction(image, matches, place).isPresent())
                                    .count()
                    > beyond.size()) {
                return true;
            }
        }
        return false;
    }

    private List<Match> matches(List<Point> grid) {
        List<Match> matches = new ArrayList<>();
        for (int row = 0; row < down; row++) {
            for (int column = 0; column < across; column++) {
                matches.add(new Match(new Point(column, row), grid.get(row * across + column)));
            }
        }
        return matches;
    }

    /** The orders of the grid in which y is clockwise of x, as it is from the printed side. */
    private List<List<Point>> numberings(List<Point> grid) {
        List<List<Point>> numberings = new ArrayList<>();
        for (int flips = 0; flips < (across == down ? 8 : 4); flips++) {
            List<Point> order = new ArrayList<>();
            for (int number = 0; number < grid.size(); number++) {
                int column = (flips & 1) == 0 ? number % across : across - 1 - number % across;
                int row = (flips & 2) == 0 ? number / across : down - 1 - number / across;
                order.add(grid.get((flips & 4) == 0 ? row * across + column : column * across + row));
            }
            if (order.get(across - 1)
                            .minus(order.get(0))
                            .cross(order.get(grid.size() - across).minus(order.get(0)))
                    > 0) {
                numberings.add(order);
            }
        }
        return numberings;
    }
}
