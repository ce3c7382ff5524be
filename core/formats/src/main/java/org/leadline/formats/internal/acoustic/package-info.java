/** Tables of acoustic ranges, USBL fixes and beacons. */
@NullMarked
package org.leadline.formats.internal.acoustic;

import org.jspecify.annotations.NullMarked;
