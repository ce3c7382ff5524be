/** Statistics and dense algebra on plain numbers. It imports nothing else of Leadline. */
@NullMarked
package org.leadline.geometry.internal.numeric;

import org.jspecify.annotations.NullMarked;
