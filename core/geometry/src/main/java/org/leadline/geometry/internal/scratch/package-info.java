/** What does not fit the heap, spilled to disk. Not API. */
@NullMarked
package org.leadline.geometry.internal.scratch;

import org.jspecify.annotations.NullMarked;
