/** Writers of surfaces. */
@org.jspecify.annotations.NullMarked
package org.leadline.formats.internal.mesh;
