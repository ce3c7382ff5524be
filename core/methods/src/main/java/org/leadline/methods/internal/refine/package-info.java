/** Repairs trajectories from their own scans, after Elseberg, Borrmann and Nuechter (2013, section 4). */
@org.jspecify.annotations.NullMarked
package org.leadline.methods.internal.refine;
