/** Hadoop's file systems as those of java.nio, which the tools read and write. */
@NullMarked
package org.leadline.spark.internal;

import org.jspecify.annotations.NullMarked;
