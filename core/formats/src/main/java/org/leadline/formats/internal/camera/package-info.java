/** Lenses, boards, corners and the times of images. */
@org.jspecify.annotations.NullMarked
package org.leadline.formats.internal.camera;
