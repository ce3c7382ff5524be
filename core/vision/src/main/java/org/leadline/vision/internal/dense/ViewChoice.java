package org.leadline.vision.internal.dense;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.TriangleMesh;

/** Gives each face the view that shows it largest, among those in which nothing hides it. */
public final class ViewChoice {
    static final int UNSEEN = -1;

    private static final int SMOOTHING_ROUNDS = 6;
    // A face may be this many pixels' widths behind the depth buffer, which is sampled beside its centre.
    private static final double DEPTH_SLACK = 8;

    private final TriangleMesh mesh;
    private final Vector3[] normals;
    private final int[] views;
    private final float[] scores;

    public ViewChoice(TriangleMesh mesh) {
        this.mesh = mesh;
        views = new int[mesh.faces()];
        Arrays.fill(views, UNSEEN);
        scores = new float[mesh.faces()];
        normals = IntStream.range(0, mesh.faces()).mapToObj(mesh::area).toArray(Vector3[]::new);
        // With rough normals, neighbouring faces would choose different views.
        for (int round = 0; round < SMOOTHING_ROUNDS; round++) {
            Vector3[] sums = new Vector3[mesh.vertices().size()];
            Arrays.fill(sums, Vector3.ZERO);
            int[] corners = mesh.corners();
            for (int i = 0; i < corners.length; i++) {
                sums[corners[i]] = sums[corners[i]].plus(normals[i / 3]);
            }
            Arrays.setAll(
                    normals,
                    face -> sums[corners[3 * face]]
                            .plus(sums[corners[3 * face + 1]])
                            .plus(sums[corners[3 * face + 2]]));
        }
    }

    /** How well a camera shows each face; zero where it does not. Safe on many threads. */
    public float[] scores(Pinhole camera) {
        Vector3[] seen = mesh.vertices().stream().map(camera::project).toArray(Vector3[]::new);
        int[] corners = mesh.corners();
        float[] nearest = new float[camera.width() * camera.height()];
        Arrays.fill(nearest, Float.MAX_VALUE);
        int[] inView = IntStream.range(0, mesh.faces())
                .filter(face -> camera.sees(seen[corners[3 * face]])
                        && camera.sees(seen[corners[3 * face + 1]])
                        && camera.sees(seen[corners[3 * face + 2]]))
                .toArray();
        for (int face : inView) {
            int at = 3 * face;
            cover(nearest, camera.width(), seen[corners[at]], seen[corners[at + 1]], seen[corners[at + 2]]);
        }
        float[] found = new float[mesh.faces()];
        for (int face : inView) {
            Vector3 centre = mesh.centre(face);
            Vector3 at = camera.project(centre);
            Vector3 sight = camera.centre().minus(centre);
            double facing = sight.dot(normals[face]) / (sight.norm() * normals[face].norm());
            double hidden = at.z() - nearest[((int) at.y()) * camera.width() + (int) at.x()];
            if (facing > 0 && hidden * facing < DEPTH_SLACK * at.z() / camera.fx()) {
                found[face] = (float) (facing * camera.fx() * camera.fy() / sight.dot(sight));
            }
        }
        return found;
    }

    /**
     * Faces are a few pixels across, so their bounding boxes will do, and leave a margin around whatever hides another.
     */
    private static void cover(float[] nearest, int width, Vector3 a, Vector3 b, Vector3 c) {
        float depth = (float) ((a.z() + b.z() + c.z()) / 3);
        int left = (int) Math.min(a.x(), Math.min(b.x(), c.x()));
        int right = (int) Math.max(a.x(), Math.max(b.x(), c.x()));
        int bottom = (int) Math.max(a.y(), Math.max(b.y(), c.y()));
        for (int v = (int) Math.min(a.y(), Math.min(b.y(), c.y())); v <= bottom; v++) {
            for (int at = v * width + left; at <= v * width + right; at++) {
                nearest[at] = Math.min(nearest[at], depth);
            }
        }
    }

    public void offer(int view, float[] offered) {
        for (int face = 0; face < views.length; face++) {
            if (offered[face] > scores[face]) {
                scores[face] = offered[face];
                views[face] = view;
            }
        }
    }

    public long unseen() {
        return Arrays.stream(views).filter(view -> view == UNSEEN).count();
    }

    int view(int face) {
        return views[face];
    }
}
