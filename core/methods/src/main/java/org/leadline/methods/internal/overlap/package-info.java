/** Calibration from overlapping passes, and the distance between them. */
@org.jspecify.annotations.NullMarked
package org.leadline.methods.internal.overlap;
