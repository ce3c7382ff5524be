/** Datum shifts, as the EPSG database gives them. Not API. */
@org.jspecify.annotations.NullMarked
package org.leadline.tools.internal.crs.shift;
