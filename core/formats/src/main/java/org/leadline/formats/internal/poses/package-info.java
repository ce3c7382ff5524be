/** Navigation and camera poses as text tables. Not API. */
@org.jspecify.annotations.NullMarked
package org.leadline.formats.internal.poses;
