/** Batch models, and the deliveries that end them. Not API. */
@org.jspecify.annotations.NullMarked
package org.leadline.tools.internal.batch;
