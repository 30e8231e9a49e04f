package io.meander.mri;

import static io.meander.SpecChecks.require;

import java.math.BigDecimal;

/** Refuses MRI settings that are out of range. */
final class MriChecks {
    private MriChecks() {}

    /** {@code unit} follows the range in the message, so it begins with a space or a comma. */
    static void checkRange(String name, double value, double min, double max, String unit) {
        require(
                value >= min && value <= max,
                name + " is " + format(value) + "; it must be from " + format(min) + " to " + format(max) + unit);
    }

    static String format(double value) {
        boolean isShort = value == 0 || (Math.abs(value) > 1e-12 && Math.abs(value) < 1e12);
        return isShort ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString() : Double.toString(value);
    }
}
