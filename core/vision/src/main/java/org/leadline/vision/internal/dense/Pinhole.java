package org.leadline.vision.internal.dense;

import org.leadline.geometry.Pose;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.camera.Lens;

/** A posed camera without distortion. Pixel centres are at whole numbers. */
public record Pinhole(
        int width, int height, double fx, double fy, double cx, double cy, Pose worldFromCamera, Pose cameraFromWorld) {
    public static Pinhole of(Lens lens, Pose worldFromCamera) {
        Pose inverse = worldFromCamera.inverse();
        return new Pinhole(
                lens.width(), lens.height(), lens.fx(), lens.fy(), lens.cx(), lens.cy(), worldFromCamera, inverse);
    }

    /** The same view with no side longer than this. */
    public Pinhole within(int longestSide) {
        double scale = Math.min(1, (double) longestSide / Math.max(width, height));
        return resized((int) Math.max(1, Math.round(scale * width)), (int) Math.max(1, Math.round(scale * height)));
    }

    Pinhole resized(int newWidth, int newHeight) {
        double across = (double) newWidth / width;
        double down = (double) newHeight / height;
        double u = (cx + 0.5) * across - 0.5;
        double v = (cy + 0.5) * down - 0.5;
        return new Pinhole(newWidth, newHeight, fx * across, fy * down, u, v, worldFromCamera, cameraFromWorld);
    }

    Vector3 centre() {
        return worldFromCamera.translation();
    }

    /** A pixel's point at a depth of 1, in the camera's frame. */
    Vector3 ray(double u, double v) {
        return new Vector3((u - cx) / fx, (v - cy) / fy, 1);
    }

    /** A world point's column, row and depth. */
    Vector3 project(Vector3 place) {
        Vector3 seen = cameraFromWorld.apply(place);
        return new Vector3(fx * seen.x() / seen.z() + cx, fy * seen.y() / seen.z() + cy, seen.z());
    }

    boolean sees(Vector3 projected) {
        return projected.z() > 0
                && projected.x() >= 0
                && projected.y() >= 0
                && projected.x() <= width - 1
                && projected.y() <= height - 1;
    }
}
