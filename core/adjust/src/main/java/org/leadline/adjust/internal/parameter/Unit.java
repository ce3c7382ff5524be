package org.leadline.adjust.internal.parameter;

/** The unit in which users read and set a quantity. */
public enum Unit {
    METRES("m", "m", 1),
    DEGREES("deg", "deg", 180 / Math.PI),
    SECONDS("s", "s", 1),
    PERCENT("%", "percent", 100),
    METRES_PER_SECOND("m/s", "m_per_s", 1),
    METRES_PER_HOUR("m/h", "m_per_h", 3600);

    private final String symbol;
    private final String key;
    private final double perInternal;

    Unit(String symbol, String key, double perInternal) {
        this.symbol = symbol;
        this.key = key;
        this.perInternal = perInternal;
    }

    public String symbol() {
        return symbol;
    }

    /** How a JSON key in this unit ends. */
    public String key() {
        return key;
    }

    /** How many of it make a metre, a radian, a second or a whole. */
    public double perInternal() {
        return perInternal;
    }
}
