/** The one doorway through which a front reaches files, frames and wording without running a tool. Not API. */
@org.jspecify.annotations.NullMarked
package org.leadline.tools.internal.front;
