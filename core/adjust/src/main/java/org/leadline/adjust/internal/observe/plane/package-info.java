/** A scanner's points on flat surfaces whose places are unknown. */
@org.jspecify.annotations.NullMarked
package org.leadline.adjust.internal.observe.plane;
