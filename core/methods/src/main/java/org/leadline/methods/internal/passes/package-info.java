/** Finds the surface that another pass saw under a point. */
@NullMarked
package org.leadline.methods.internal.passes;

import org.jspecify.annotations.NullMarked;
