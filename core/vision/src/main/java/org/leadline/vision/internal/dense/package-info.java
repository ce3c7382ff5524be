/** Multi-view stereo: from posed images to a dense cloud, a surface and its texture. */
@NullMarked
package org.leadline.vision.internal.dense;

import org.jspecify.annotations.NullMarked;
