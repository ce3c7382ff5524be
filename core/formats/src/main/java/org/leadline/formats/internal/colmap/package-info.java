/**
 * COLMAP's sparse models, as text and as binary. COLMAP puts a pixel's centre at a half, and Leadline at a whole
 * number.
 */
@org.jspecify.annotations.NullMarked
package org.leadline.formats.internal.colmap;
