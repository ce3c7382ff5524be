/** Tables of acoustic ranges, USBL fixes and beacons. */
@org.jspecify.annotations.NullMarked
package org.leadline.formats.internal.acoustic;
