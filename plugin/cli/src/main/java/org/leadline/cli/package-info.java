/** The command line, derived from the tool definitions. */
@org.jspecify.annotations.NullMarked
package org.leadline.cli;
