/** The tool that makes clouds, tiles, grids, vectors and tracks for others. Not API. */
@org.jspecify.annotations.NullMarked
package org.leadline.tools.internal.export;
