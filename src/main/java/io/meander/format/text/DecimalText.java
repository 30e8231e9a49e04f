package io.meander.format.text;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.util.HexFormat;

/** Formats a number as the shortest decimal that reads back exactly, with a point and no exponent in any locale. */
public final class DecimalText {
    private DecimalText() {}

    public static String format(double value) {
        return append(new StringBuilder(), value).toString();
    }

    public static StringBuilder append(StringBuilder text, double value) {
        int thousandths = thousandths(value);
        if (thousandths < 0) {
            return text.append(shortest(value));
        }
        text.append(thousandths / 1000);
        for (int rest = thousandths % 1000, unit = 100; rest > 0; rest %= unit, unit /= 10) {
            (unit == 100 ? text.append('.') : text).append((char) ('0' + rest / unit));
        }
        return text;
    }

    /** The value in thousandths if that is an exact int, or else negative. A fast path for nearly all coordinates. */
    public static int thousandths(double value) {
        int thousandths = (int) (value * 1000 + 0.5);
        return thousandths / 1000.0 == value ? thousandths : -1;
    }

    /** Appends {@code share} / {@link WeightRounding#TRILLION}, which must be from 0 to 1. */
    public static StringBuilder appendShare(StringBuilder text, long share) {
        if (share % WeightRounding.TRILLION == 0) {
            return text.append(share / WeightRounding.TRILLION);
        }
        int point = text.append('0').length();
        text.append(WeightRounding.TRILLION + share).setCharAt(point, '.'); // the 1 preserved leading zeros
        while (text.charAt(text.length() - 1) == '0') {
            text.setLength(text.length() - 1);
        }
        return text;
    }

    /** Appends a colour as #rrggbb. */
    public static StringBuilder appendColor(StringBuilder text, int color) {
        return HexFormat.of()
                .formatHex(text.append('#'), new byte[] {(byte) (color >> 16), (byte) (color >> 8), (byte) color});
    }

    public static String formatColor(int color) {
        return appendColor(new StringBuilder(), color).toString();
    }

    /** Rounds to the digits of a float, for a measurement that is only reported. */
    public static double toFloatPrecision(double value) {
        return Double.parseDouble(NumberOutput.toString((float) value, true));
    }

    private static String shortest(double value) {
        String shortest = NumberOutput.toString(value, true);
        if (shortest.contains("E")) {
            return new BigDecimal(shortest).stripTrailingZeros().toPlainString();
        }
        return shortest.endsWith(".0") ? shortest.substring(0, shortest.length() - 2) : shortest;
    }
}
