/** Robust sparse least squares on manifolds, with covariances and undetermined directions. */
@org.jspecify.annotations.NullMarked
package org.leadline.solver.internal;
