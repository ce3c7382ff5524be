package org.leadline.vision.internal.dense;

import org.leadline.geometry.Vector3;

/**
 * A point of a surface.
 *
 * @param normal of unit length, towards the cameras
 * @param colour as 0xRRGGBB
 * @param size the distance to the next sample of the depth map that it came from
 */
public record Surfel(Vector3 place, Vector3 normal, int colour, double size, double weight) {}
