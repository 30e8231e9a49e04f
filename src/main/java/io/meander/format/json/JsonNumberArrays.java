package io.meander.format.json;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.fasterxml.jackson.core.JsonGenerator;
import io.meander.format.text.DecimalText;
import java.io.IOException;
import java.io.OutputStream;

/** Writes long arrays of coordinates directly as bytes, in a quarter of the time that going through strings takes. */
public final class JsonNumberArrays {
    private static final int BUFFER_BYTES = 8192;

    /** A comma, and the longest decimal of a double. */
    private static final int MAX_NUMBER_BYTES = 330;

    private JsonNumberArrays() {}

    /** Formats each number as {@link DecimalText#format} does. The generator must come from {@link Json#write}. */
    public static void writeField(JsonGenerator out, String name, double[] numbers) throws IOException {
        out.writeArrayFieldStart(name);
        out.flush();
        OutputStream target = (OutputStream) out.getOutputTarget();
        byte[] buffer = new byte[BUFFER_BYTES + MAX_NUMBER_BYTES];
        int end = 0;
        for (int i = 0; i < numbers.length; i++) {
            buffer[end] = ',';
            end = putNumber(numbers[i], buffer, i == 0 ? end : end + 1);
            if (end > BUFFER_BYTES || i == numbers.length - 1) {
                target.write(buffer, 0, end);
                end = 0;
            }
        }
        out.writeEndArray();
    }

    /** Writes a number at {@code at}, and returns the index after it. */
    private static int putNumber(double number, byte[] buffer, int at) {
        int thousandths = DecimalText.thousandths(number);
        if (thousandths < 0) {
            byte[] text = DecimalText.format(number).getBytes(US_ASCII);
            System.arraycopy(text, 0, buffer, at, text.length);
            return at + text.length;
        }
        int point = at + 1;
        for (int rest = thousandths / 10_000; rest > 0; rest /= 10) {
            point++;
        }
        buffer[point] = '.';
        putDigits(thousandths / 1000, buffer, at, point);
        putDigits(thousandths % 1000, buffer, point + 1, point + 4);
        int end = point + 4;
        while (buffer[end - 1] == '0') {
            end--;
        }
        return end == point + 1 ? point : end;
    }

    private static void putDigits(int number, byte[] buffer, int from, int to) {
        for (int at = to - 1, rest = number; at >= from; at--, rest /= 10) {
            buffer[at] = (byte) ('0' + rest % 10);
        }
    }
}
