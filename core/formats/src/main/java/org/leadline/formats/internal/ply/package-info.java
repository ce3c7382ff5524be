/** Points in the polygon file format, PLY. */
@org.jspecify.annotations.NullMarked
package org.leadline.formats.internal.ply;
