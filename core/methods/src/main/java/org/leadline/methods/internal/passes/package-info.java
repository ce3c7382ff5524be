/** The distance between passes, and what the baselines from scans share. */
@org.jspecify.annotations.NullMarked
package org.leadline.methods.internal.passes;
