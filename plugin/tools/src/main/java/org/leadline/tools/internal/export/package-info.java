/** The tool that makes clouds, tiles, grids, vectors and tracks for others. Not API. */
@NullMarked
package org.leadline.tools.internal.export;

import org.jspecify.annotations.NullMarked;
