/** Filters of points: clipping, thinning, strays and tiles. Not API. */
@NullMarked
package org.leadline.products.internal.filter;

import org.jspecify.annotations.NullMarked;
