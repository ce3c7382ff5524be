/** Camera poses paired with the navigation, and the hand-eye start that needs no guess: time offset, scale and mount. */
@org.jspecify.annotations.NullMarked
package org.leadline.methods.internal.calibrate.pairs;
