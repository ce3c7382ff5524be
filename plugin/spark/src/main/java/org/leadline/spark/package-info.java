/** Runs georeference and export on Apache Spark. */
@org.jspecify.annotations.NullMarked
package org.leadline.spark;
