package io.meander.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.meander.mri.Scanner;
import io.meander.mri.Shots;
import java.math.BigDecimal;

/**
 * The gradients that play some shots, in T/m. A row holds from its time, in seconds after the shot's first sample, to the
 * next. Each shot begins and ends with a row of zeros.
 */
final class GradientCsv {
    private GradientCsv() {}

    static byte[] write(Shots shots, Scanner scanner) {
        BigDecimal raster = BigDecimal.valueOf(scanner.raster());
        StringBuilder csv = new StringBuilder("shot,time,gx,gy\n");
        for (int shot = 0; shot < shots.count(); shot++) {
            for (int i = -1; i < shots.length(); i++) {
                csv.append(shot).append(',');
                Decimals.append(csv, raster.multiply(BigDecimal.valueOf(i)).doubleValue())
                        .append(',');
                Decimals.append(csv, scanner.gradient(shots.stepX(shot, i))).append(',');
                Decimals.append(csv, scanner.gradient(shots.stepY(shot, i))).append('\n');
            }
        }
        return csv.toString().getBytes(UTF_8);
    }
}
