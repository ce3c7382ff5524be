package org.leadline.formats.internal.camera;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.leadline.formats.internal.io.Encodings;
import org.leadline.formats.internal.io.Json;
import org.leadline.geometry.internal.Text;
import org.leadline.geometry.internal.camera.Board;

/** A board as JSON. */
public final class BoardFile {
    private static final int MOST_SQUARES = 200;
    private static final double LONGEST = 5;
    private static final String METRES = "Give it in metres.";
    private static final Map<String, Integer> DICTIONARIES = dictionarySizes();

    private BoardFile() {}

    public static Board read(Path path) {
        Json json = Json.parseObject(Encodings.readDocument(path, "a board"), path.toString());
        json.requireFormatUpTo(1);
        Json kind = json.get("kind");
        return switch (kind.text().toLowerCase(Locale.ROOT)) {
            case "charuco" -> charuco(json);
            case "chessboard" -> chessboard(json);
            case "aruco" -> aruco(json);
            default ->
                throw kind.error("the kind \"" + kind.text() + "\" is unknown. Use charuco, chessboard or aruco.");
        };
    }

    public static Map<String, Object> toJson(Board board) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("kind", board.kind().name().toLowerCase(Locale.ROOT));
        if (board.kind() == Board.Kind.ARUCO) {
            json.put("markers", List.of(board.columns(), board.rows()));
            json.put("separation_m", Text.round(board.square() - board.marker(), 9));
        } else {
            json.put("squares", List.of(board.columns(), board.rows()));
            json.put("square_m", board.square());
        }
        if (board.kind() != Board.Kind.CHESSBOARD) {
            json.put("marker_m", board.marker());
            json.put("dictionary", board.dictionary());
        }
        if (board.firstMarker() != 0) {
            json.put("first_marker", board.firstMarker());
        }
        return json;
    }

    private static Board chessboard(Json json) {
        json.allowOnly(List.of("format", "kind", "squares", "square_m"));
        int[] squares = JsonNumbers.counts(json, "squares", 4, MOST_SQUARES);
        return Board.chessboard(squares[0], squares[1], length(json, "square_m"));
    }

    private static Board charuco(Json json) {
        json.allowOnly(List.of("format", "kind", "squares", "square_m", "marker_m", "dictionary", "first_marker"));
        int[] squares = JsonNumbers.counts(json, "squares", 3, MOST_SQUARES);
        double square = length(json, "square_m");
        if (length(json, "marker_m") >= square) {
            throw json.get("marker_m").error("marker_m must be less than square_m. Check that they are not swapped.");
        }
        return withMarkers(json, Board.Kind.CHARUCO, squares, square);
    }

    private static Board aruco(Json json) {
        json.allowOnly(List.of("format", "kind", "markers", "marker_m", "separation_m", "dictionary", "first_marker"));
        int[] grid =
                json.find("markers") == null ? new int[] {1, 1} : JsonNumbers.counts(json, "markers", 1, MOST_SQUARES);
        double marker = length(json, "marker_m");
        double gap =
                grid[0] * grid[1] == 1 && json.find("separation_m") == null ? marker / 4 : length(json, "separation_m");
        return withMarkers(json, Board.Kind.ARUCO, grid, marker + gap);
    }

    private static Board withMarkers(Json json, Board.Kind kind, int[] grid, double step) {
        Json given = json.get("dictionary");
        String name = given.text().toUpperCase(Locale.ROOT).replaceFirst("^(DICT_)?", "DICT_");
        Integer size = DICTIONARIES.get(name);
        if (size == null) {
            throw given.error("the dictionary \"" + given.text() + "\" is unknown."
                    + Text.didYouMean(name, DICTIONARIES.keySet()) + " Use OpenCV's name, such as DICT_4X4_50.");
        }
        double first = json.find("first_marker") == null
                ? 0
                : JsonNumbers.within(json, "first_marker", 0, size - 1, "It is an id in " + name + ".");
        if (first != Math.rint(first)) {
            throw json.get("first_marker").error("first_marker must be a whole number.");
        }
        Board board = new Board(kind, grid[0], grid[1], step, length(json, "marker_m"), name, (int) first);
        if (first + board.markerCount() > size) {
            throw given.error("the board needs " + Text.count((int) first + board.markerCount(), "marker id") + ", but "
                    + name + " has " + size + ". Check the board's size and its dictionary.");
        }
        return board;
    }

    private static double length(Json json, String key) {
        return JsonNumbers.within(json, key, 1e-5, LONGEST, METRES);
    }

    private static Map<String, Integer> dictionarySizes() {
        Map<String, Integer> sizes = new LinkedHashMap<>();
        for (int bits = 4; bits <= 7; bits++) {
            for (int size : List.of(50, 100, 250, 1000)) {
                sizes.put("DICT_" + bits + "X" + bits + "_" + size, size);
            }
        }
        sizes.put("DICT_ARUCO_ORIGINAL", 1024);
        sizes.put("DICT_ARUCO_MIP_36H12", 250);
        sizes.put("DICT_APRILTAG_16H5", 30);
        sizes.put("DICT_APRILTAG_25H9", 35);
        sizes.put("DICT_APRILTAG_36H10", 2320);
        sizes.put("DICT_APRILTAG_36H11", 587);
        return sizes;
    }
}
