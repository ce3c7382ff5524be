/** The tools that simulate surveys and study them. Not API. */
@org.jspecify.annotations.NullMarked
package org.leadline.tools.internal.simulate;
