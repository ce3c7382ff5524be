/** Applanix's SBET and its accuracy file. Not API. */
@org.jspecify.annotations.NullMarked
package org.leadline.formats.internal.sbet;
