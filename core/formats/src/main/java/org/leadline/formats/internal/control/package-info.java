/** Tables of surveyed places: control points and checkpoints. Not API. */
@NullMarked
package org.leadline.formats.internal.control;

import org.jspecify.annotations.NullMarked;
