package org.leadline.adjust.internal.parameter;

/** The unit in which users read and set a quantity. */
public enum Unit {
    METRES("m", 1),
    DEGREES("deg", 180 / Math.PI),
    SECONDS("s", 1),
    PERCENT("%", 100),
    METRES_PER_SECOND("m/s", 1),
    METRES_PER_HOUR("m/h", 3600);

    private final String symbol;

    private final double perInternal;

    Unit(String symbol, double perInternal) {
        this.symbol = symbol;

        this.perInternal = perInternal;
    }

    public String symbol() {
        return symbol;
    }

    /** How many of it make a metre, a radian, a second or a whole. */
    public double perInternal() {
        return perInternal;
    }
}
