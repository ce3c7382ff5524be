/** LAZ's adaptive arithmetic coding, which knows nothing of points. Not API. */
@NullMarked
package org.leadline.formats.internal.laz.entropy;

import org.jspecify.annotations.NullMarked;
