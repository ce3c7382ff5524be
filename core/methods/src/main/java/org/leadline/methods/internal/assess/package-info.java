/** Figures that tell how good a cloud is. Not API. */
@org.jspecify.annotations.NullMarked
package org.leadline.methods.internal.assess;
