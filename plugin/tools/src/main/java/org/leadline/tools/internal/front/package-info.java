/** The one doorway through which a front reaches files, frames and wording without running a tool. Not API. */
@NullMarked
package org.leadline.tools.internal.front;

import org.jspecify.annotations.NullMarked;
