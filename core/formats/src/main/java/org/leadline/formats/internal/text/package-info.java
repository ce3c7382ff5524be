/** Clouds as text tables. Not API. */
@NullMarked
package org.leadline.formats.internal.text;

import org.jspecify.annotations.NullMarked;
