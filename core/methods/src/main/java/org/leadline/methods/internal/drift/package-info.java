/** A navigation's error as a smooth correction over time, and what its sigmas say of that error. */
@org.jspecify.annotations.NullMarked
package org.leadline.methods.internal.drift;
