/** The tools that find mounts and correct trajectories. Not API. */
@NullMarked
package org.leadline.tools.internal.calibrate;

import org.jspecify.annotations.NullMarked;
