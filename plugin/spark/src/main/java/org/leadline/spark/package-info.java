/** Runs georeference and export on Apache Spark. */
@NullMarked
package org.leadline.spark;

import org.jspecify.annotations.NullMarked;
