package org.leadline.tools;

import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import org.leadline.methods.internal.calibrate.MountPart;

/** The parameters that the calibrations share. */
final class MountSolving {
    /** For the calibrations from scans, which cannot start without one. */
    static final Parameter<Path> GUESS = Parameter.inputFile(
                    "mount",
                    "A first guess, within about 10 degrees. It supplies what is not solved for or is undetermined.")
            .required();

    static final Parameter<Path> OUT =
            Parameter.outputFile("out", "The calibrated mount, as JSON.").required();
    static final Parameter<Set<MountPart>> SOLVE = Parameter.text(
                    "solve",
                    "PART,...",
                    "What is free: any of translation, rotation and time.",
                    MountSolving::parseParts)
            .orElse("translation,rotation,time");

    private MountSolving() {}

    static Set<MountPart> parseParts(String text) {
        Set<MountPart> parts = EnumSet.noneOf(MountPart.class);
        for (String name : text.split(",", -1)) {
            try {
                parts.add(MountPart.valueOf(name.strip().toUpperCase(Locale.ROOT)));
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException("any of translation, rotation and time, between commas", e);
            }
        }
        return parts;
    }
}
