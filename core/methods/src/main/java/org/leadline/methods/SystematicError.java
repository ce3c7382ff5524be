package org.leadline.methods;

import org.leadline.adjust.internal.parameter.Quantity;

/** An error that holds for a whole dive. Values are corrections to what was logged, in shares, radians and metres a second. */
public enum SystematicError {
    /** True range over measured range, less one. Usually known to 0.005. */
    RANGE_SCALE(Quantity.RANGE_SCALE),
    /** Of the camera's distances to its board. Usually known to 0.003. */
    BOARD_SCALE(Quantity.BOARD_SCALE),
    /** True travel over logged travel, less one. Usually known to 0.003. */
    DVL_SCALE(Quantity.DVL_SCALE),
    /** What the logged course needs added, clockwise. Usually known to 0.3 degrees. */
    DVL_MISALIGNMENT(Quantity.DVL_MISALIGNMENT),
    /** Usually known to 0.001 m/s. */
    CURRENT_NORTH(Quantity.CURRENT_NORTH),
    CURRENT_EAST(Quantity.CURRENT_EAST),
    /** What the logged depth needs added each second, as for a tide. Usually known to 0.75 m an hour. */
    DEPTH_DRIFT(Quantity.DEPTH_DRIFT);

    final Quantity quantity;

    SystematicError(Quantity quantity) {
        this.quantity = quantity;
    }
}
