package org.leadline.adjust.internal.rig;

/** What a calibration can be asked to solve for. */
public enum MountPart {
    TRANSLATION,
    ROTATION,
    TIME
}
