/** Filters of points: clipping, thinning, strays and tiles. Not API. */
@org.jspecify.annotations.NullMarked
package org.leadline.products.internal.filter;
