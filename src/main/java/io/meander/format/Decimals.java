package io.meander.format;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;

/** Numbers for text formats: the shortest decimal that reads back exactly, with a point and no exponent in any locale. */
final class Decimals {
    private Decimals() {}

    /** As {@link #append} writes it. */
    static String of(double value) {
        return append(new StringBuilder(), value).toString();
    }

    /** Coordinates are nearly always whole thousandths, whose digits are several times quicker to find. */
    static StringBuilder append(StringBuilder text, double value) {
        int thousandths = (int) (value * 1000 + 0.5);
        if (thousandths < 0 || thousandths / 1000.0 != value) {
            return text.append(shortest(value));
        }
        text.append(thousandths / 1000);
        int rest = thousandths % 1000;
        if (rest > 0) {
            text.append('.');
        }
        for (; rest > 0; rest = rest % 100 * 10) {
            text.append((char) ('0' + rest / 100));
        }
        return text;
    }

    private static String shortest(double value) {
        String shortest = NumberOutput.toString(value, true);
        if (shortest.contains("E")) {
            return new BigDecimal(shortest).stripTrailingZeros().toPlainString();
        }
        return shortest.endsWith(".0") ? shortest.substring(0, shortest.length() - 2) : shortest;
    }
}
