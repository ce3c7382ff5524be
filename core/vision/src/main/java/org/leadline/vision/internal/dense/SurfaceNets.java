package org.leadline.vision.internal.dense;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.TriangleMesh;
import org.leadline.geometry.internal.Voxel;

/**
 * Meshes a distance field: a vertex in each cell that the surface crosses, and two triangles across each edge
 * that it cuts.
 */
public final class SurfaceNets {
    // A lone cluster of points makes an island of up to about this many vertices.
    private static final int LEAST_ISLAND = 100;
    // In voxels. A larger step is where the fields of two surfaces meet, and is no surface itself.
    private static final double MOST_STEP = 1.6;

    private final DistanceField field;
    private final Map<Voxel, Integer> vertexOfCell = new HashMap<>();
    private final List<Vector3> vertices = new ArrayList<>();
    private final IntStream.Builder colours = IntStream.builder();
    private final IntStream.Builder corners = IntStream.builder();

    private SurfaceNets(DistanceField field) {
        this.field = field;
    }

    public static TriangleMesh of(DistanceField field) {
        SurfaceNets nets = new SurfaceNets(field);
        field.forEach(nets::addFaces);
        return withoutIslands(new TriangleMesh(
                nets.vertices,
                nets.colours.build().toArray(),
                nets.corners.build().toArray()));
    }

    private static boolean crosses(double from, double to) {
        return (from < 0) != (to < 0) && Math.abs(from - to) < MOST_STEP;
    }

    private void addFaces(Voxel voxel) {
        double here = field.distance(voxel);
        for (int axis = 0; axis < 3; axis++) {
            if (Math.abs(here) < MOST_STEP && crosses(here, field.distance(voxel.moved(axis, 1)))) {
                int first = (axis + (here < 0 ? 1 : 2)) % 3;
                int second = 3 - axis - first;
                int a = vertex(voxel);
                int b = vertex(voxel.moved(first, -1));
                int c = vertex(voxel.moved(first, -1).moved(second, -1));
                int d = vertex(voxel.moved(second, -1));
                corners.add(a).add(b).add(c).add(a).add(c).add(d);
            }
        }
    }

    private int vertex(Voxel cell) {
        return vertexOfCell.computeIfAbsent(cell, this::addVertex);
    }

    private int addVertex(Voxel cell) {
        Vector3 places = Vector3.ZERO;
        Vector3 levels = Vector3.ZERO;
        int crossings = 0;
        for (int edge = 0; edge < 12; edge++) {
            int axis = edge / 4;
            Voxel from = cell.moved((axis + 1) % 3, edge & 1).moved((axis + 2) % 3, (edge >> 1) & 1);
            Voxel to = from.moved(axis, 1);
            double start = field.distance(from);
            double end = field.distance(to);
            if (crosses(start, end)) {
                double share = start / (start - end);
                places = places.plus(from.vector().times(1 - share))
                        .plus(to.vector().times(share));
                levels = levels.plus(field.levels(share < 0.5 ? from : to));
                crossings++;
            }
        }
        vertices.add(places.times(field.voxel / crossings));
        colours.add(Images.colour(levels.times(1.0 / crossings)));
        return vertices.size() - 1;
    }

    private static TriangleMesh withoutIslands(TriangleMesh mesh) {
        int count = mesh.vertices().size();
        Groups islands = new Groups(count);
        for (int i = 0; i < mesh.corners().length; i++) {
            islands.join(mesh.corners()[i], mesh.corners()[i - i % 3]);
        }
        int[] sizes = new int[count];
        IntStream.range(0, count).forEach(vertex -> sizes[islands.of(vertex)]++);
        IntPredicate stays = vertex -> sizes[islands.of(vertex)] >= LEAST_ISLAND;
        int[] kept = IntStream.range(0, count).filter(stays).toArray();
        IntStream corners = Arrays.stream(mesh.corners()).filter(stays);
        return new TriangleMesh(
                Arrays.stream(kept).mapToObj(mesh.vertices()::get).toList(),
                Arrays.stream(kept).map(vertex -> mesh.colours()[vertex]).toArray(),
                corners.map(vertex -> Arrays.binarySearch(kept, vertex)).toArray());
    }
}
