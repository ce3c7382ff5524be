/** The one reader of text tables. */
@org.jspecify.annotations.NullMarked
package org.leadline.formats.internal.table;
