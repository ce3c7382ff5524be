/** The one estimator: it moves parameters and trajectories until all observations agree. Not API. */
@org.jspecify.annotations.NullMarked
package org.leadline.adjust.internal;
