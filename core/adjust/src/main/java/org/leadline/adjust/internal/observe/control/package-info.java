/** Places whose true position is known. */
@org.jspecify.annotations.NullMarked
package org.leadline.adjust.internal.observe.control;
