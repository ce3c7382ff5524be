/** The named numbers that an adjustment may change, with their priors. */
@org.jspecify.annotations.NullMarked
package org.leadline.adjust.internal.parameter;
