/** A camera's poses against a fixed board. */
@org.jspecify.annotations.NullMarked
package org.leadline.adjust.internal.observe.board;
