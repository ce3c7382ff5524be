/** The flags that tools share for the clouds that they write, and the writing of those. Not API. */
@NullMarked
package org.leadline.tools.internal.output;

import org.jspecify.annotations.NullMarked;
