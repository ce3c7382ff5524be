/** Reading the files of a survey, for programs that use the core without the tools. */
@org.jspecify.annotations.NullMarked
package org.leadline.formats;
