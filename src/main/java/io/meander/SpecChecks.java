package io.meander;

import io.meander.InputException.Code;
import java.math.BigDecimal;

/** Refuses settings that cannot work, with {@link Code#BAD_SPEC}. Internal: not part of the public API. */
public final class SpecChecks {
    private SpecChecks() {}

    public static void require(boolean condition, String problem) {
        if (!condition) {
            throw new InputException(Code.BAD_SPEC, problem);
        }
    }

    /** Refuses a value out of range. {@code unit} ends the message, so it begins with a space or a comma. */
    public static void checkRange(String name, double value, double min, double max, String unit) {
        String range = "from " + formatNumber(min) + " to " + formatNumber(max) + unit;
        require(value >= min && value <= max, name + " is " + formatNumber(value) + "; it must be " + range);
    }

    public static String formatNumber(double value) {
        boolean isShort = value == 0 || (Math.abs(value) > 1e-12 && Math.abs(value) < 1e12);
        return isShort ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString() : Double.toString(value);
    }
}
