/** Repairs trajectories from their own scans, after Elseberg, Borrmann and Nuechter (2013, section 4). */
@NullMarked
package org.leadline.methods.internal.refine;

import org.jspecify.annotations.NullMarked;
