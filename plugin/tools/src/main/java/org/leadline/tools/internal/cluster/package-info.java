/** Work that is split over many machines. Not API. */
@org.jspecify.annotations.NullMarked
package org.leadline.tools.internal.cluster;
