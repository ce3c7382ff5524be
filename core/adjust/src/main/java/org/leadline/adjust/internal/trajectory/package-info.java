/** A navigation's correction: the errors that wander, at knots, and those that are constant. */
@org.jspecify.annotations.NullMarked
package org.leadline.adjust.internal.trajectory;
