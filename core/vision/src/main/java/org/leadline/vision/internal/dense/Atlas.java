package org.leadline.vision.internal.dense;

import java.util.Arrays;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.TriangleMesh;
import org.leadline.vision.internal.ColourImage;

/**
 * Cuts each patch of faces out of its view's image, and packs the cuttings onto pages. One page is in memory at a time.
 */
public final class Atlas {
    private static final int PAGE = 4096;
    // Cuttings start on JPEG's blocks, and have a margin for filtering.
    private static final int BLOCK = 8;
    private static final int MARGIN = 3;

    private final TriangleMesh mesh;
    private final int side;
    private final Consumer<ColourImage> sink;
    private final int[] pages;
    private final float[] coordinates;
    private final int[] skyline;
    private final byte[] page;
    private int finished;

    private Atlas(TriangleMesh mesh, int side, Consumer<ColourImage> sink) {
        this.mesh = mesh;
        this.side = side;
        this.sink = sink;
        pages = new int[mesh.faces()];
        Arrays.fill(pages, -1);
        coordinates = new float[2 * mesh.corners().length];
        skyline = new int[side / BLOCK];
        page = new byte[3 * side * side];
    }

    /** Takes undistorted images of the cameras' sizes, and hands each page to the sink. */
    public static Atlas paint(
            TriangleMesh mesh,
            ViewChoice choice,
            List<Pinhole> cameras,
            IntFunction<ColourImage> images,
            Consumer<ColourImage> sink) {
        int longest = cameras.stream()
                .mapToInt(camera -> Math.max(camera.width(), camera.height()))
                .max()
                .orElse(0);
        Atlas atlas = new Atlas(mesh, Math.max(PAGE, BLOCK * (longest / BLOCK + 3)), sink);
        IntStream.range(0, mesh.faces())
                .boxed()
                .collect(Collectors.groupingBy(choice::view, TreeMap::new, Collectors.toList()))
                .forEach((view, faces) -> {
                    if (view == ViewChoice.UNSEEN) {
                        atlas.patches(faces).forEach(atlas::fill);
                    } else {
                        atlas.cut(faces, cameras.get(view), images.apply(view));
                    }
                });
        atlas.turnPage();
        return atlas;
    }

    /** The page of each face. */
    public int[] pages() {
        return pages;
    }

    /** For each corner of each face, its place on the page: from 0 to 1, rightwards and then upwards. */
    public float[] coordinates() {
        return coordinates;
    }

    private Collection<List<Integer>> patches(List<Integer> faces) {
        Groups groups = new Groups(faces.size());
        Map<Integer, Integer> firstAtVertex = new HashMap<>();
        for (int i = 0; i < 3 * faces.size(); i++) {
            Integer earlier = firstAtVertex.putIfAbsent(mesh.corners()[3 * faces.get(i / 3) + i % 3], i / 3);
            if (earlier != null) {
                groups.join(i / 3, earlier);
            }
        }
        return IntStream.range(0, faces.size())
                .boxed()
                .collect(Collectors.groupingBy(
                        groups::of, TreeMap::new, Collectors.mapping(faces::get, Collectors.toList())))
                .values();
    }

    private static int[] corners(List<Integer> faces) {
        return faces.stream()
                .flatMapToInt(face -> IntStream.range(3 * face, 3 * face + 3))
                .toArray();
    }

    private void cut(List<Integer> faces, Pinhole camera, ColourImage image) {
        Levelling levelling = new Levelling(image);
        for (int corner : corners(faces)) {
            Vector3 at = camera.project(mesh.vertices().get(mesh.corners()[corner]));
            levelling.expect(
                    (int) Math.round(at.x()), (int) Math.round(at.y()), mesh.colours()[mesh.corners()[corner]]);
        }
        for (List<Integer> patch : patches(faces)) {
            int[] corners = corners(patch);
            List<Vector3> seen = Arrays.stream(corners)
                    .mapToObj(corner -> camera.project(mesh.vertices().get(mesh.corners()[corner])))
                    .toList();
            DoubleSummaryStatistics across =
                    seen.stream().mapToDouble(Vector3::x).summaryStatistics();
            DoubleSummaryStatistics down = seen.stream().mapToDouble(Vector3::y).summaryStatistics();
            int left = (int) across.getMin() - MARGIN;
            int top = (int) down.getMin() - MARGIN;
            int width = BLOCK * (((int) across.getMax() + MARGIN - left) / BLOCK + 1);
            int height = BLOCK * (((int) down.getMax() + MARGIN - top) / BLOCK + 1);
            int start = reserve(width, height);
            for (int v = 0; v < height; v++) {
                for (int u = 0; u < width; u++) {
                    levelling.copy(left + u, top + v, page, 3 * (start + v * side + u));
                }
            }
            for (int i = 0; i < corners.length; i++) {
                place(corners[i], start, seen.get(i).x() - left, seen.get(i).y() - top);
            }
        }
    }

    /** A patch that no view shows gets the colour of one of its vertices. */
    private void fill(List<Integer> patch) {
        int start = reserve(BLOCK, BLOCK);
        int colour = mesh.colours()[mesh.corners()[3 * patch.get(patch.size() / 2)]];
        for (int i = 0; i < 3 * BLOCK * BLOCK; i++) {
            page[3 * (start + i / (3 * BLOCK) * side) + i % (3 * BLOCK)] = (byte) Images.band(colour, i % 3);
        }
        Arrays.stream(corners(patch)).forEach(corner -> place(corner, start, MARGIN, MARGIN));
    }

    private void place(int corner, int start, double u, double v) {
        int row = start / side;
        pages[corner / 3] = finished;
        coordinates[2 * corner] = (float) ((start % side + u + 0.5) / side);
        coordinates[2 * corner + 1] = (float) (1 - (row + v + 0.5) / side);
    }

    /** The first pixel of the highest free place. */
    private int reserve(int width, int height) {
        int blocks = width / BLOCK;
        int bestColumn = 0;
        int bestTop = side;
        for (int column = 0; column + blocks <= skyline.length; column++) {
            int top = 0;
            for (int i = column; i < column + blocks && top < bestTop; i++) {
                top = Math.max(top, skyline[i]);
            }
            if (top < bestTop) {
                bestTop = top;
                bestColumn = column;
            }
        }
        if (bestTop + height > side) {
            turnPage();
            return reserve(width, height);
        }
        Arrays.fill(skyline, bestColumn, bestColumn + blocks, bestTop + height);
        return bestTop * side + bestColumn * BLOCK;
    }

    /** Crops the page to the rows in use. */
    private void turnPage() {
        int height = Math.max(BLOCK, Arrays.stream(skyline).max().orElse(0));
        for (int corner = 0; corner < mesh.corners().length; corner++) {
            if (pages[corner / 3] == finished) {
                coordinates[2 * corner + 1] = 1 - (1 - coordinates[2 * corner + 1]) * side / height;
            }
        }
        sink.accept(new ColourImage(side, height, Arrays.copyOf(page, 3 * side * height)));
        Arrays.fill(page, (byte) 0);
        Arrays.fill(skyline, 0);
        finished++;
    }
}
