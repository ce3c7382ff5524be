/** PDAL, bound at run time, as a source of clouds and tracks and as a writer of clouds. */
@org.jspecify.annotations.NullMarked
package org.leadline.pdal.internal;
