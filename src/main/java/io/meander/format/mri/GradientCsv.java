package io.meander.format.mri;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.meander.format.text.DecimalText;
import io.meander.mri.KSpaceTrajectory;
import io.meander.mri.MriScanner;
import java.math.BigDecimal;

/**
 * Writes the gradient waveforms of a set of shots as CSV, in T/m. A row's values hold from its time, in seconds after
 * the shot's first sample, until the next row. Each shot begins and ends with a row of zeros.
 */
final class GradientCsv {
    private GradientCsv() {}

    static byte[] write(KSpaceTrajectory shots, MriScanner scanner) {
        BigDecimal raster = BigDecimal.valueOf(scanner.raster());
        StringBuilder csv = new StringBuilder("shot,time,gx,gy\n");
        for (int shot = 0; shot < shots.shotCount(); shot++) {
            for (int i = -1; i < shots.samplesPerShot(); i++) {
                csv.append(shot).append(',');
                DecimalText.append(csv, raster.multiply(BigDecimal.valueOf(i)).doubleValue())
                        .append(',');
                DecimalText.append(csv, scanner.gradient(shots.stepX(shot, i))).append(',');
                DecimalText.append(csv, scanner.gradient(shots.stepY(shot, i))).append('\n');
            }
        }
        return csv.toString().getBytes(UTF_8);
    }
}
