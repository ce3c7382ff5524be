/** Grids of clouds, block by block, and the lines that are drawn from them. */
@NullMarked
package org.leadline.products.internal.grid;

import org.jspecify.annotations.NullMarked;
