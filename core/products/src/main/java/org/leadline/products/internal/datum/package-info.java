/** The reduction of heights to a vertical datum. Not API. */
@NullMarked
package org.leadline.products.internal.datum;

import org.jspecify.annotations.NullMarked;
