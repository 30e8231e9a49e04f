package io.meander.format.mri;

import io.meander.format.json.Json;
import io.meander.format.json.JsonWriter;
import io.meander.format.text.DecimalText;
import io.meander.mri.CutoffDecayDensity;
import io.meander.mri.KSpaceTrajectory;
import io.meander.mri.MriScanner;
import io.meander.mri.ScanComparison;
import io.meander.mri.SimulatedScan;
import io.meander.mri.TrajectoryDesign;
import org.jspecify.annotations.Nullable;

/** Writes a design's settings and measurements as JSON, in SI units, with a nested object for each baseline. */
record MriReport(JsonWriter out, MriScanner scanner) {
    private static final int VERSION = 1;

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

    private void writeSettings(@Nullable CutoffDecayDensity density) {
        out.field("version", VERSION);
        out.field("fov", scanner.fov()).field("matrix", scanner.matrix());
        out.field("raster", scanner.raster()).field("gamma", MriScanner.GAMMA);
        out.field("maxGradient", scanner.maxGradient()).field("maxSlew", scanner.maxSlew());
        if (density != null) {
            out.field("cutoff", density.cutoff()).field("decay", density.decay());
        }
    }

    private void writeShots(KSpaceTrajectory shots) {
        out.field("shots", shots.shotCount()).field("samplesPerShot", shots.samplesPerShot());
        out.field("samples", shots.size());
        writeRounded("fraction", (double) shots.size() / scanner.matrix() / scanner.matrix());
        writeRounded("peakGradient", scanner.peakGradient(shots));
        writeRounded("peakSlew", scanner.peakSlew(shots));
    }

    private void writeComparison(ScanComparison comparison) {
        writeRounded("white", comparison.reference().white());
        out.field("range", comparison.reference().peak());
        writeQuality(comparison.designed());
        writeBaseline("radial", comparison.radial());
        writeBaseline("spiral", comparison.spiral());
        writeBaseline("evenSpiral", comparison.evenSpiral());
    }

    private void writeRounded(String name, double value) {
        out.field(name, DecimalText.toFloatPrecision(value));
    }

    private void writeBaseline(String name, SimulatedScan scan) {
        out.begin(name);
        writeShots(scan.shots());
        writeQuality(scan);
        out.end();
    }

    private void writeQuality(SimulatedScan scan) {
        double psnr = scan.quality().psnr();
        if (Double.isFinite(psnr)) {
            writeRounded("psnr", psnr);
        } else {
            out.raw("psnr", "null");
        }
        writeRounded("ssim", scan.quality().ssim());
    }
}
