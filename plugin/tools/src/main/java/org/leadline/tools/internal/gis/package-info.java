/** Writers of GeoTIFF, GeoPackage and GeoJSON. */
@NullMarked
package org.leadline.tools.internal.gis;

import org.jspecify.annotations.NullMarked;
