package org.leadline.solver.internal;

import org.leadline.geometry.Pose;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Vector3;

/**
 * An unknown: a vector, a rotation, or a pose. Steps, Jacobians and covariances are in its tangent space. For a pose
 * {@code aFromB} that is three shifts along A's axes and then three turns about them: {@code t + dt, exp(dr) R}.
 */
public final class Block {
    private static final int QUATERNION = 4;

    /** The linear components, then the quaternion if there is one. */
    final double[] values;

    private final int linear;
    private long held;

    private Block(int linear, boolean turns) {
        this.linear = linear;
        values = new double[turns ? linear + QUATERNION : linear];
    }

    public static Block of(double... vector) {
        if (vector.length == 0 || vector.length >= Long.SIZE) {
            throw new IllegalArgumentException("a block has 1 to 63 components, not " + vector.length);
        }
        Block block = new Block(vector.length, false);
        System.arraycopy(vector, 0, block.values, 0, vector.length);
        return block;
    }

    public static Block of(Rotation rotation) {
        Block block = new Block(0, true);
        block.setRotation(rotation);
        return block;
    }

    public static Block of(Pose pose) {
        Block block = new Block(3, true);
        System.arraycopy(pose.translation().toArray(), 0, block.values, 0, 3);
        block.setRotation(pose.rotation());
        return block;
    }

    /** The number of components in the tangent space. */
    public int size() {
        return turns() ? linear + 3 : linear;
    }

    /** A component of a vector, or of a pose's translation. */
    public double value(int component) {
        return values[component];
    }

    /** Three of them, from one on. */
    public Vector3 vector(int from) {
        return Vector3.of(values, from);
    }

    public Rotation rotation() {
        return Rotation.ofQuaternion(values[linear], values[linear + 1], values[linear + 2], values[linear + 3]);
    }

    public Pose pose() {
        return new Pose(rotation(), vector(0));
    }

    /** Moves it by a step in its tangent space. */
    public void add(double... step) {
        move(step, 0);
    }

    /** Takes no more steps in one component. */
    public void hold(int component) {
        held |= 1L << component;
    }

    /** Lets a held component take steps again, in problems that are solved from now on. */
    public void release(int component) {
        held &= ~(1L << component);
    }

    /** Holds every component. */
    public void fix() {
        held = (1L << size()) - 1;
    }

    public boolean isHeld(int component) {
        return (held >>> component & 1) != 0;
    }

    boolean isFixed() {
        return Long.bitCount(held) == size();
    }

    void move(double[] step, int at) {
        for (int i = 0; i < linear; i++) {
            values[i] += step[at + i];
        }
        if (turns()) {
            setRotation(Rotation.exp(Vector3.of(step, at + linear)).compose(rotation()));
        }
    }

    private boolean turns() {
        return values.length > linear;
    }

    private void setRotation(Rotation rotation) {
        System.arraycopy(rotation.quaternion(), 0, values, linear, QUATERNION);
    }
}
