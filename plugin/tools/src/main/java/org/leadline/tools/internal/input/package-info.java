/** The flags that tools share for their inputs, and the reading of those. Not API. */
@NullMarked
package org.leadline.tools.internal.input;

import org.jspecify.annotations.NullMarked;
