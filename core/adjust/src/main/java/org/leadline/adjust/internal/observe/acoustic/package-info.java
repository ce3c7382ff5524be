/** Acoustic ranges, USBL fixes and position fixes between vehicles and beacons. */
@org.jspecify.annotations.NullMarked
package org.leadline.adjust.internal.observe.acoustic;
