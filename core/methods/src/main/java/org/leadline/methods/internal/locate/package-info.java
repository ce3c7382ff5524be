/** A camera's poses from the corners of a board, in air or through a flat port. */
@org.jspecify.annotations.NullMarked
package org.leadline.methods.internal.locate;
