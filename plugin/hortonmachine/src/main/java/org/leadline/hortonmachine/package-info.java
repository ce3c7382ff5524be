/** A HortonMachine module for each tool. The build generates them from the tools' definitions. */
@org.jspecify.annotations.NullMarked
package org.leadline.hortonmachine;
