/** What does not fit the heap, spilled to disk. Not API. */
@org.jspecify.annotations.NullMarked
package org.leadline.geometry.internal.scratch;
