package io.meander.format;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;

/** Numbers for text formats: the shortest decimal that reads back exactly, with a point and no exponent in any locale. */
final class Decimals {
    private Decimals() {}

    static String of(double value) {
        String shortest = NumberOutput.toString(value, true);
        if (shortest.contains("E")) {
            return new BigDecimal(shortest).stripTrailingZeros().toPlainString();
        }
        return shortest.endsWith(".0") ? shortest.substring(0, shortest.length() - 2) : shortest;
    }
}
