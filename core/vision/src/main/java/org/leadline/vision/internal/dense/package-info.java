/** Multi-view stereo: from posed images to a dense cloud, a surface and its texture. */
@org.jspecify.annotations.NullMarked
package org.leadline.vision.internal.dense;
