package org.leadline.methods.internal.overlap;

import org.leadline.geometry.Mount;
import org.leadline.geometry.internal.PointBatch;

/** One scanner's points, in its own frame and on its own clock, with a first guess of its mount. */
public record Scanner(PointBatch points, Mount guess) {}
