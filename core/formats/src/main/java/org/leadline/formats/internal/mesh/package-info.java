/** Writers of surfaces. */
@NullMarked
package org.leadline.formats.internal.mesh;

import org.jspecify.annotations.NullMarked;
