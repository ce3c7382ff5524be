package org.leadline.tools.internal.input;

import java.io.Serializable;
import java.util.Map;
import org.leadline.formats.internal.cloud.ReadOptions;

/**
 * What only all the scans together show, and a cluster's task must therefore be told.
 *
 * @param role whether the times count from each sweep's start
 * @param units the seconds in a count of each field of offsets whose name gives no unit
 * @param keepsOrigin whether points at 0,0,0 are points
 */
public record ScanChoices(ReadOptions.Role role, Map<String, Double> units, boolean keepsOrigin)
        implements Serializable {}
