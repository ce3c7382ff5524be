package org.leadline.formats.internal.cloud;

import java.util.Set;

/**
 * How a cloud is written.
 *
 * @param las12 LAS 1.2 in place of 1.4
 * @param step the coordinate step of LAS, in metres
 * @param widened the attributes that an {@link AttributeMisfit} named in an earlier attempt
 */
public record WriteOptions(
        CloudFrame frame, boolean las12, double step, Set<String> widened, Columns columns, Flavour flavour) {
    public static final double DEFAULT_STEP = 0.0001;

    public WriteOptions(CloudFrame frame) {
        this(frame, false, DEFAULT_STEP, Set.of());
    }

    public WriteOptions(CloudFrame frame, boolean las12, double step, Set<String> widened) {
        this(frame, las12, step, widened, Columns.PLAIN, Flavour.PLAIN);
    }
}
