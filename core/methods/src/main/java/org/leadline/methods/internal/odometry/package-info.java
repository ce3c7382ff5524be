/** Dead-reckoned tracks, reckoned again with other values for their sensors. */
@org.jspecify.annotations.NullMarked
package org.leadline.methods.internal.odometry;
