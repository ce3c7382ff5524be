/** Incremental structure from motion: from matched features to posed images and points. */
@NullMarked
package org.leadline.methods.internal.sfm;

import org.jspecify.annotations.NullMarked;
