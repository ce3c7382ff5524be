/** The tools that work on photos. Not API. */
@org.jspecify.annotations.NullMarked
package org.leadline.tools.internal.optical;
