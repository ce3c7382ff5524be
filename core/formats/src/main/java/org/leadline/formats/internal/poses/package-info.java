/** Navigation and camera poses as text tables. Not API. */
@NullMarked
package org.leadline.formats.internal.poses;

import org.jspecify.annotations.NullMarked;
