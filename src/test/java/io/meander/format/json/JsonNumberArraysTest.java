package io.meander.format.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.meander.format.text.DecimalText;
import java.math.BigDecimal;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class JsonNumberArraysTest {
    private static String write(double... numbers) {
        return new String(
                Json.write(out -> {
                    out.apply(json -> JsonNumberArrays.writeField(json, "x", numbers));
                    out.field("n", 1);
                }),
                UTF_8);
    }

    @Test
    void thousandthsOfEverySizeAreTheirShortestDecimals() {
        Random random = new Random(1);
        int[] thousandths = random.ints(20_000, 1, 32)
                .map(bits -> random.nextInt() >>> bits)
                .toArray();
        double[] numbers = new double[thousandths.length];
        String[] expected = new String[numbers.length];
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = thousandths[i] / 1000.0;
            expected[i] =
                    BigDecimal.valueOf(thousandths[i], 3).stripTrailingZeros().toPlainString();
        }

        assertThat(write(numbers)).isEqualTo("{\"x\":[" + String.join(",", expected) + "],\"n\":1}");
    }

    @Test
    void otherNumbersAreWrittenInFullWhereverTheBufferEnds() {
        double[] odd = {-75.1652, -0.001, 1e-4, 2_147_483.648, -Double.MAX_VALUE, -Double.MIN_VALUE, -Double.MIN_NORMAL
        };
        double[] numbers =
                new Random(1).ints(3000, 0, odd.length).mapToDouble(k -> odd[k]).toArray();

        assertThat(write(numbers))
                .isEqualTo(DoubleStream.of(numbers)
                        .mapToObj(DecimalText::format)
                        .collect(joining(",", "{\"x\":[", "],\"n\":1}")));
        assertThat(write(-75.1652, 0, 10)).isEqualTo("{\"x\":[-75.1652,0,10],\"n\":1}");
        assertThat(write()).isEqualTo("{\"x\":[],\"n\":1}");
    }
}
