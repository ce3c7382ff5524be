/** Time scales, and exact conversion between them. */
@org.jspecify.annotations.NullMarked
package org.leadline.formats.internal.time;
