/** What a format tells the registry. Not API. */
@org.jspecify.annotations.NullMarked
package org.leadline.formats.internal.spi;
