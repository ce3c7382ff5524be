/** Writers of GeoTIFF, GeoPackage and GeoJSON. */
@NullMarked
package org.leadline.products.internal.gis;

import org.jspecify.annotations.NullMarked;
