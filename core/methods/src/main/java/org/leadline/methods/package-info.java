/** The methods on values in memory, for programs that use the core without the tools. */
@org.jspecify.annotations.NullMarked
package org.leadline.methods;
