/** Points from posed images, and the adjustment of both. */
@org.jspecify.annotations.NullMarked
package org.leadline.methods.internal.bundle;
