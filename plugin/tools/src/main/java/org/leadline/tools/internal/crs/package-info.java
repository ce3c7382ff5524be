/** EPSG coordinate systems, through GeoTools. Not API. */
@org.jspecify.annotations.NullMarked
package org.leadline.tools.internal.crs;
