package org.leadline.geometry.internal;

import java.util.List;
import org.leadline.geometry.Vector3;

/**
 * A coloured surface.
 *
 * @param colours of the vertices, as 0xRRGGBB
 * @param corners three vertices for each face, anticlockwise as seen from outside
 */
public record TriangleMesh(List<Vector3> vertices, int[] colours, int[] corners) {
    public int faces() {
        return corners.length / 3;
    }

    public Vector3 corner(int face, int corner) {
        return vertices.get(corners[3 * face + corner]);
    }

    public Vector3 centre(int face) {
        return corner(face, 0).plus(corner(face, 1)).plus(corner(face, 2)).times(1.0 / 3);
    }

    /** The outward normal, as long as the face's area is large. */
    public Vector3 area(int face) {
        Vector3 first = corner(face, 0);
        return corner(face, 1).minus(first).cross(corner(face, 2).minus(first)).times(0.5);
    }

    public TriangleMesh shifted(Vector3 offset) {
        return new TriangleMesh(vertices.stream().map(offset::plus).toList(), colours, corners);
    }
}
