/** The only classes that name OpenCV, so that it can live in a class loader of its own. */
@org.jspecify.annotations.NullMarked
package org.leadline.vision.internal.opencv;
