/** The covariance of an adjustment, what its data do not show, and the verdict. */
@org.jspecify.annotations.NullMarked
package org.leadline.adjust.internal.quality;
