/** Finds a sensor's mount and time offset, and says how well the data determine them. */
@org.jspecify.annotations.NullMarked
package org.leadline.methods.internal.calibrate;
