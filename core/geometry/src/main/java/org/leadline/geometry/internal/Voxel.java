package org.leadline.geometry.internal;

import org.jspecify.annotations.Nullable;
import org.leadline.geometry.Vector3;

/** A cube of an unbounded grid, by its indices. */
public record Voxel(long x, long y, long z) {
    public static Voxel of(double x, double y, double z, double edge) {
        return new Voxel((long) Math.floor(x / edge), (long) Math.floor(y / edge), (long) Math.floor(z / edge));
    }

    public static Voxel of(Vector3 place, double edge) {
        return of(place.x(), place.y(), place.z(), edge);
    }

    public Voxel plus(long dx, long dy, long dz) {
        return new Voxel(x + dx, y + dy, z + dz);
    }

    public Voxel moved(int axis, int steps) {
        return plus(axis == 0 ? steps : 0, axis == 1 ? steps : 0, axis == 2 ? steps : 0);
    }

    /** The voxel that holds this one, in a grid whose edge is {@code 2^bits} times as long. */
    public Voxel coarser(int bits) {
        return new Voxel(x >> bits, y >> bits, z >> bits);
    }

    public Vector3 vector() {
        return new Vector3((double) x, (double) y, (double) z);
    }

    /** A 64-bit hash of the indices and of a fourth, such as a stretch of time. */
    public long hash(long fourth) {
        return mix(mix(mix(mix(1, x), y), z), fourth);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Voxel voxel && x == voxel.x && y == voxel.y && z == voxel.z;
    }

    // A record's own hash collides all over a lattice.
    @Override
    public int hashCode() {
        return (int) (hash(0) >>> 32);
    }

    private static long mix(long hash, long index) {
        long mixed = (hash + index) * 0x9E3779B97F4A7C15L;
        return mixed ^ mixed >>> 29;
    }
}
