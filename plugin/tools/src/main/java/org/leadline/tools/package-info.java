/** Leadline's tools, each defined once. Start at {@link org.leadline.tools.Tools}. */
@org.jspecify.annotations.NullMarked
package org.leadline.tools;
