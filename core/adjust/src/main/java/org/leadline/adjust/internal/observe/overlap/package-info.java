/** Surfaces that were scanned at different times must agree: point-to-plane ICP. */
@org.jspecify.annotations.NullMarked
package org.leadline.adjust.internal.observe.overlap;
