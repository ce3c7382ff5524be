/** The tools that simulate surveys and study them. Not API. */
@NullMarked
package org.leadline.tools.internal.simulate;

import org.jspecify.annotations.NullMarked;
