/** Finds the surface that another pass saw under a point. */
@org.jspecify.annotations.NullMarked
package org.leadline.adjust.internal.passes;
