/** LAZ's adaptive arithmetic coding, which knows nothing of points. Not API. */
@org.jspecify.annotations.NullMarked
package org.leadline.formats.internal.laz.entropy;
