package io.meander.format;

import com.fasterxml.jackson.core.JsonGenerator;
import io.meander.mri.Comparison;
import io.meander.mri.CutoffDecay;
import io.meander.mri.Design;
import io.meander.mri.Scan;
import io.meander.mri.Scanner;
import io.meander.mri.Shots;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The settings and figures of a design as JSON, in SI units. Each baseline is an object with the same figures. */
final class MriReport {
    private static final int VERSION = 1;

    private final JsonGenerator out;
    private final Scanner scanner;

    private MriReport(JsonGenerator out, Scanner scanner) {
        this.out = out;
        this.scanner = scanner;
    }

    static byte[] write(Design design, @Nullable CutoffDecay law, @Nullable Comparison comparison) {
        return Json.write(out -> {
            MriReport report = new MriReport(out, design.protocol().scanner());
            report.settings(law);
            report.shots(design.shots());
            out.writeNumberField("w2", Decimals.brief(design.w2()));
            if (comparison != null) {
                report.comparison(comparison);
            }
        });
    }

    private void settings(@Nullable CutoffDecay law) throws IOException {
        out.writeNumberField("version", VERSION);
        out.writeNumberField("fov", scanner.fov());
        out.writeNumberField("matrix", scanner.matrix());
        out.writeNumberField("raster", scanner.raster());
        out.writeNumberField("gamma", Scanner.GAMMA);
        out.writeNumberField("maxGradient", scanner.maxGradient());
        out.writeNumberField("maxSlew", scanner.maxSlew());
        if (law != null) {
            out.writeNumberField("cutoff", law.cutoff());
            out.writeNumberField("decay", law.decay());
        }
    }

    private void shots(Shots shots) throws IOException {
        out.writeNumberField("shots", shots.count());
        out.writeNumberField("samplesPerShot", shots.length());
        out.writeNumberField("samples", shots.size());
        out.writeNumberField("fraction", Decimals.brief((double) shots.size() / scanner.matrix() / scanner.matrix()));
        out.writeNumberField("peakGradient", Decimals.brief(scanner.peakGradient(shots)));
        out.writeNumberField("peakSlew", Decimals.brief(scanner.peakSlew(shots)));
    }

    private void comparison(Comparison comparison) throws IOException {
        out.writeNumberField("white", Decimals.brief(comparison.reference().white()));
        out.writeNumberField("range", comparison.reference().peak());
        quality(comparison.designed());
        baseline("radial", comparison.radial());
        baseline("spiral", comparison.spiral());
        baseline("evenSpiral", comparison.evenSpiral());
    }

    private void baseline(String name, Scan scan) throws IOException {
        out.writeObjectFieldStart(name);
        shots(scan.shots());
        quality(scan);
        out.writeEndObject();
    }

    private void quality(Scan scan) throws IOException {
        double psnr = scan.quality().psnr();
        if (Double.isFinite(psnr)) {
            out.writeNumberField("psnr", Decimals.brief(psnr));
        } else {
            out.writeNullField("psnr");
        }
        out.writeNumberField("ssim", Decimals.brief(scan.quality().ssim()));
    }
}
