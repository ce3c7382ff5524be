/** What a format tells the registry. Not API. */
@NullMarked
package org.leadline.formats.internal.spi;

import org.jspecify.annotations.NullMarked;
