/** Immutable values for frames, poses and tracks. Lengths are metres, angles radians, times seconds. */
@org.jspecify.annotations.NullMarked
package org.leadline.geometry;
