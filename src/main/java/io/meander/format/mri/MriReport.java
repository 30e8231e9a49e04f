package io.meander.format.mri;

import com.fasterxml.jackson.core.JsonGenerator;
import io.meander.format.json.Json;
import io.meander.format.text.DecimalText;
import io.meander.mri.CutoffDecayDensity;
import io.meander.mri.KSpaceTrajectory;
import io.meander.mri.MriScanner;
import io.meander.mri.ScanComparison;
import io.meander.mri.SimulatedScan;
import io.meander.mri.TrajectoryDesign;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Writes a design's settings and measurements as JSON, in SI units, with a nested object for each baseline. */
final class MriReport {
    private static final int VERSION = 1;

    private final JsonGenerator out;
    private final MriScanner scanner;

    private MriReport(JsonGenerator out, MriScanner scanner) {
        this.out = out;
        this.scanner = scanner;
    }

    static byte[] write(
            TrajectoryDesign design, @Nullable CutoffDecayDensity density, @Nullable ScanComparison comparison) {
        return Json.write(out -> {
            MriReport report = new MriReport(out, design.protocol().scanner());
            report.writeSettings(density);
            report.writeShots(design.shots());
            report.writeRounded("w2", design.w2());
            if (comparison != null) {
                report.writeComparison(comparison);
            }
        });
    }

    private void writeSettings(@Nullable CutoffDecayDensity density) throws IOException {
        out.writeNumberField("version", VERSION);
        out.writeNumberField("fov", scanner.fov());
        out.writeNumberField("matrix", scanner.matrix());
        out.writeNumberField("raster", scanner.raster());
        out.writeNumberField("gamma", MriScanner.GAMMA);
        out.writeNumberField("maxGradient", scanner.maxGradient());
        out.writeNumberField("maxSlew", scanner.maxSlew());
        if (density != null) {
            out.writeNumberField("cutoff", density.cutoff());
            out.writeNumberField("decay", density.decay());
        }
    }

    private void writeShots(KSpaceTrajectory shots) throws IOException {
        out.writeNumberField("shots", shots.shotCount());
        out.writeNumberField("samplesPerShot", shots.samplesPerShot());
        out.writeNumberField("samples", shots.size());
        writeRounded("fraction", (double) shots.size() / scanner.matrix() / scanner.matrix());
        writeRounded("peakGradient", scanner.peakGradient(shots));
        writeRounded("peakSlew", scanner.peakSlew(shots));
    }

    private void writeComparison(ScanComparison comparison) throws IOException {
        writeRounded("white", comparison.reference().white());
        out.writeNumberField("range", comparison.reference().peak());
        writeQuality(comparison.designed());
        writeBaseline("radial", comparison.radial());
        writeBaseline("spiral", comparison.spiral());
        writeBaseline("evenSpiral", comparison.evenSpiral());
    }

    private void writeRounded(String name, double value) throws IOException {
        out.writeNumberField(name, DecimalText.toFloatPrecision(value));
    }

    private void writeBaseline(String name, SimulatedScan scan) throws IOException {
        out.writeObjectFieldStart(name);
        writeShots(scan.shots());
        writeQuality(scan);
        out.writeEndObject();
    }

    private void writeQuality(SimulatedScan scan) throws IOException {
        double psnr = scan.quality().psnr();
        if (Double.isFinite(psnr)) {
            writeRounded("psnr", psnr);
        } else {
            out.writeNullField("psnr");
        }
        writeRounded("ssim", scan.quality().ssim());
    }
}
