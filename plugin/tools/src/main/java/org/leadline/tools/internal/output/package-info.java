/** The flags that tools share for the clouds that they write, and the writing of those. Not API. */
@org.jspecify.annotations.NullMarked
package org.leadline.tools.internal.output;
