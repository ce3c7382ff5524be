/** Leadline in GeoTools: each tool as a process, and clouds and tracks as layers. */
@org.jspecify.annotations.NullMarked
package org.leadline.geotools;
