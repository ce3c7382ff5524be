/** The reduction of heights to a vertical datum. Not API. */
@org.jspecify.annotations.NullMarked
package org.leadline.products.internal.datum;
