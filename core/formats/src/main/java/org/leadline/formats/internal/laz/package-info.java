/** LASzip compression of LAS point records. It knows records and chunks, and nothing of LAS headers. */
@org.jspecify.annotations.NullMarked
package org.leadline.formats.internal.laz;
