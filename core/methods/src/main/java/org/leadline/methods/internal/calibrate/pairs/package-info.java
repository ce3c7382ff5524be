/** Camera poses paired with the navigation, and the hand-eye start that needs no guess: time offset, scale and mount. */
@NullMarked
package org.leadline.methods.internal.calibrate.pairs;

import org.jspecify.annotations.NullMarked;
