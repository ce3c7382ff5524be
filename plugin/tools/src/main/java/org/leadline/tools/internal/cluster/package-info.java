/** Work that is split over many machines. Not API. */
@NullMarked
package org.leadline.tools.internal.cluster;

import org.jspecify.annotations.NullMarked;
