/** Applanix's SBET and its accuracy file. Not API. */
@NullMarked
package org.leadline.formats.internal.sbet;

import org.jspecify.annotations.NullMarked;
