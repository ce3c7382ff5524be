/** Grids of clouds, block by block, and the lines that are drawn from them. */
@org.jspecify.annotations.NullMarked
package org.leadline.products.internal.grid;
