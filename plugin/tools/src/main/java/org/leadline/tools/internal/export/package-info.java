/** What export does to points on their way: datums, clipping, thinning, strays and tiles. */
@NullMarked
package org.leadline.tools.internal.export;

import org.jspecify.annotations.NullMarked;
