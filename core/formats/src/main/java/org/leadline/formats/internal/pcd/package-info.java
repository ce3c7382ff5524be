/** Points in the Point Cloud Library's format, PCD. */
@org.jspecify.annotations.NullMarked
package org.leadline.formats.internal.pcd;
