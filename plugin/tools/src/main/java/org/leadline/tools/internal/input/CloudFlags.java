package org.leadline.tools.internal.input;

import java.util.List;
import org.leadline.tools.internal.framework.Arguments;
import org.leadline.tools.internal.framework.Option;

/** The options with which every tool takes clouds. */
public final class CloudFlags {
    public static final Option<String> SCAN = Option.inputFiles(
                    "scan", "The scans, in the sensor's frame: files, a folder or a glob.")
            .required();
    public static final Option<List<String>> SCAN_COLUMNS = Option.names(
            "scan-columns",
            "A text scan's columns, or the fields of PLY or PCD, where their names are missing or unusual, as in"
                    + " time,x,y,z,-,intensity. A - leaves one out.");
    public static final Option<Boolean> DROP_INVALID = Option.flag(
            "drop-invalid",
            "Count and leave out points whose coordinates or time are NaN, in place of stopping at the first.");
    public static final Option<String> READER = Option.firstOf(
            "reader",
            "What reads clouds and SBETs. With pdal an input may be any format that your PDAL knows, or a"
                    + " pipeline (.json). Text tables, PCD and logs are always read by Leadline.",
            "builtin",
            "pdal");
    /** What says how to read {@link #SCAN}. */
    public static final List<Option<?>> SCAN_OPTIONS =
            List.of(SCAN_COLUMNS, TimeFlags.SCAN_TIME, TimeFlags.SWEEP_TIMES, DROP_INVALID);

    private CloudFlags() {}

    public static boolean usesPdal(Arguments arguments) {
        return arguments.get(READER).equals("pdal");
    }
}
