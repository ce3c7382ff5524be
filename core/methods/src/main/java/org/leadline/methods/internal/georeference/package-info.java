/** Moves points from the sensor's frame to the world, each with the pose of its own instant. */
@org.jspecify.annotations.NullMarked
package org.leadline.methods.internal.georeference;
