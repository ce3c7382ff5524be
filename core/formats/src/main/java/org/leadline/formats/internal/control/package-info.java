/** Tables of surveyed places: control points and checkpoints. Not API. */
@org.jspecify.annotations.NullMarked
package org.leadline.formats.internal.control;
