/** Excel workbooks, as text for the table reader. */
@org.jspecify.annotations.NullMarked
package org.leadline.formats.internal.xlsx;
