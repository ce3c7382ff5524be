/** Sensors with their mounts, time offsets and intrinsics. */
@org.jspecify.annotations.NullMarked
package org.leadline.adjust.internal.rig;
