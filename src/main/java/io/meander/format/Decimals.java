package io.meander.format;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.util.stream.IntStream;

/** Numbers for text formats: the shortest decimal that reads back exactly, with a point and no exponent in any locale. */
final class Decimals {
    /** What follows the whole part, for each number of thousandths: "", ".001" and so on. */
    private static final String[] FRACTIONS = IntStream.range(0, 1000)
            .mapToObj(rest -> shortest(rest / 1000.0).substring(1))
            .toArray(String[]::new);

    private Decimals() {}

    /** As {@link #append} writes it. */
    static String of(double value) {
        return append(new StringBuilder(), value).toString();
    }

    /** Coordinates are nearly always whole thousandths, whose digits are several times quicker to find. */
    static StringBuilder append(StringBuilder text, double value) {
        int thousandths = (int) (value * 1000 + 0.5);
        return thousandths >= 0 && thousandths / 1000.0 == value
                ? text.append(thousandths / 1000).append(FRACTIONS[thousandths % 1000])
                : text.append(shortest(value));
    }

    private static String shortest(double value) {
        String shortest = NumberOutput.toString(value, true);
        if (shortest.contains("E")) {
            return new BigDecimal(shortest).stripTrailingZeros().toPlainString();
        }
        return shortest.endsWith(".0") ? shortest.substring(0, shortest.length() - 2) : shortest;
    }
}
