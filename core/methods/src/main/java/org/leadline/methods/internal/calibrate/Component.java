package org.leadline.methods.internal.calibrate;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.leadline.adjust.internal.rig.MountPart;
import org.leadline.geometry.Mount;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Vector3;

/** One of a mount's seven numbers, along or about the body's axes. */
enum Component {
    TRANSLATION_X(MountPart.TRANSLATION, 0),
    TRANSLATION_Y(MountPart.TRANSLATION, 1),
    TRANSLATION_Z(MountPart.TRANSLATION, 2),
    ROTATION_X(MountPart.ROTATION, 3),
    ROTATION_Y(MountPart.ROTATION, 4),
    ROTATION_Z(MountPart.ROTATION, 5),
    TIME_OFFSET(MountPart.TIME, 0);

    final MountPart part;

    /** Its place in the solver's block: the mount's pose, or the time offset. */
    final int index;

    Component(MountPart part, int index) {
        this.part = part;
        this.index = index;
    }

    /** Its place among the seven. */
    int place() {
        return part == MountPart.TIME ? 6 : index;
    }

    String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** A sigma beyond which an estimate is no better than a glance at the vehicle: metres, radians or seconds. */
    double uselessSigma() {
        return part == MountPart.ROTATION ? Math.toRadians(10) : 0.5;
    }

    /** The mount with these components put back to the guess's values. */
    static Mount reset(Mount mount, Set<Component> held, Mount guess) {
        double[] translation = mount.bodyFromSensor().translation().toArray();
        Rotation guessed = guess.bodyFromSensor().rotation();
        Rotation change = mount.bodyFromSensor().rotation().compose(guessed.inverse());
        List<Integer> axes = new ArrayList<>();
        for (Component component : held) {
            if (component.part == MountPart.TRANSLATION) {
                translation[component.index] =
                        guess.bodyFromSensor().translation().toArray()[component.index];
            } else if (component.part == MountPart.ROTATION) {
                axes.add(component.index - 3);
            }
        }
        return new Mount(
                new Pose(withoutTurnsAbout(axes, change).compose(guessed), Vector3.of(translation, 0)),
                held.contains(TIME_OFFSET) ? guess.timeOffset() : mount.timeOffset());
    }

    private static Rotation withoutTurnsAbout(List<Integer> axes, Rotation change) {
        if (axes.size() == 1) {
            // Turning back about that axis alone leaves what the data did determine as it is, however large the change.
            double[] quaternion = change.quaternion();
            double[] back = new double[3];
            back[axes.get(0)] = -2 * Math.atan2(quaternion[axes.get(0)], quaternion[3]);
            return Rotation.exp(Vector3.of(back, 0)).compose(change);
        }
        double[] turn = change.log().toArray();
        axes.forEach(axis -> turn[axis] = 0);
        return Rotation.exp(Vector3.of(turn, 0));
    }
}
