package org.leadline.tools.internal.calibrate;

import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.leadline.adjust.internal.rig.MountPart;
import org.leadline.tools.internal.framework.Option;
import org.leadline.tools.internal.input.CloudFlags;
import org.leadline.tools.internal.input.NavigationFlags;

/** The options that the calibrations share. */
final class MountSolving {
    /** For the calibrations from scans, which cannot start without one. */
    static final Option<Path> GUESS = Option.inputFile(
                    "mount",
                    "A first guess, within about 10 degrees. It supplies what is not solved for or is undetermined.")
            .required();

    static final Option<Path> OUT =
            Option.outputFile("out", "The calibrated mount, as JSON.").required();
    static final Option<Set<MountPart>> SOLVE = Option.text(
                    "solve",
                    "PART,...",
                    "What is free: any of translation, rotation and time.",
                    MountSolving::parseParts)
            .orElse("translation,rotation,time");
    /** What the calibrations from scans start with. */
    static final List<Option<?>> FROM_SCANS = List.of(CloudFlags.SCAN, NavigationFlags.NAV, GUESS, OUT, SOLVE);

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
