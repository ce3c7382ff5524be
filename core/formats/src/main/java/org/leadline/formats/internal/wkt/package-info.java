/** Coordinate reference systems as well-known text, read without a database. */
@org.jspecify.annotations.NullMarked
package org.leadline.formats.internal.wkt;
