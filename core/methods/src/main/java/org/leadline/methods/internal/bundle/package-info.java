/** Points from posed images, and the adjustment of both. */
@NullMarked
package org.leadline.methods.internal.bundle;

import org.jspecify.annotations.NullMarked;
