/** Flat surfaces in a cloud, and the mount that makes them thinnest. */
@org.jspecify.annotations.NullMarked
package org.leadline.methods.internal.planes;
