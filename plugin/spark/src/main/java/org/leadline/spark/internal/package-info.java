/** Hadoop's file systems as those of java.nio, which the tools read and write. */
@org.jspecify.annotations.NullMarked
package org.leadline.spark.internal;
