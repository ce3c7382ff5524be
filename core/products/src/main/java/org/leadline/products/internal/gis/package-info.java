/** Writers of GeoTIFF, GeoPackage and GeoJSON. */
@org.jspecify.annotations.NullMarked
package org.leadline.products.internal.gis;
