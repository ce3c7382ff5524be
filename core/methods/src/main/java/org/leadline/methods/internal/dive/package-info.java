/** The adjustment of a whole dive, with every kind of observation that it has. */
@org.jspecify.annotations.NullMarked
package org.leadline.methods.internal.dive;
