/** The flags that tools share for their inputs, and the reading of those. Not API. */
@org.jspecify.annotations.NullMarked
package org.leadline.tools.internal.input;
