/** Statistics and dense algebra on plain numbers. It imports nothing else of Leadline. */
@org.jspecify.annotations.NullMarked
package org.leadline.geometry.internal.numeric;
