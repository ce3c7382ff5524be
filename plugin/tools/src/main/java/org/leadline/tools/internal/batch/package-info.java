/** Batch models, and the deliveries that end them. Not API. */
@NullMarked
package org.leadline.tools.internal.batch;

import org.jspecify.annotations.NullMarked;
