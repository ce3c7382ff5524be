/** Incremental structure from motion: from matched features to posed images and points. */
@org.jspecify.annotations.NullMarked
package org.leadline.methods.internal.sfm;
