/** The tools that find mounts and correct trajectories. Not API. */
@org.jspecify.annotations.NullMarked
package org.leadline.tools.internal.calibrate;
