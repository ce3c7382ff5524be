/** Finds calibration boards in photos, and draws them. */
@org.jspecify.annotations.NullMarked
package org.leadline.vision.internal;
