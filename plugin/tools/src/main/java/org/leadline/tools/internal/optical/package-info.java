/** The tools that work on photos. Not API. */
@NullMarked
package org.leadline.tools.internal.optical;

import org.jspecify.annotations.NullMarked;
