package io.meander.cli;

import io.meander.cli.console.ProgressBar;
import io.meander.cli.console.UsageException;
import io.meander.cli.input.InputFiles;
import io.meander.cli.option.MaxPixelsOption;
import io.meander.cli.option.MriOptions;
import io.meander.cli.output.StagedFiles;
import io.meander.density.Density;
import io.meander.density.Picture;
import io.meander.engine.InputLimits;
import io.meander.engine.RasterSize;
import io.meander.format.image.ImageDecoder;
import io.meander.format.mri.MriFiles;
import io.meander.mri.CutoffDecayDensity;
import io.meander.mri.MriScanner;
import io.meander.mri.ScanComparison;
import io.meander.mri.ScanProtocol;
import io.meander.mri.SheppLoganPhantom;
import io.meander.mri.SimulatedScan;
import io.meander.mri.SliceImage;
import io.meander.mri.TrajectoryDesign;
import io.meander.text.Wording;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Designs an MRI trajectory, and compares a simulated scan along it with radial and spiral ones. */
@Command(
        name = "mri",
        description =
                "Designs a k-space trajectory, simulates a scan of an image along it, and reconstructs that. For research.",
        footer = {
            "%nExamples:",
            "  meander mri brain.png -o scan",
            "  meander mri --phantom -o scan --fraction 0.125",
            "  meander mri -o design --matrix 320 --fov 0.24 --max-slew 120 --shots 32"
        })
final class MriCommand extends Subcommand {
    private static final int DEFAULT_MATRIX = 256;

    @Parameters(
            paramLabel = "IMAGE",
            arity = "0..1",
            description = "What to scan. Without it there is only the design.")
    private @Nullable Path input;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "DIR",
            required = true,
            order = 0,
            description = "The folder for the files, which is made if it is missing.")
    private Path output;

    @Option(names = "--phantom", order = 1, description = "Scans the Shepp-Logan phantom instead of an image.")
    private boolean isPhantom;

    @Mixin
    private MriOptions options;

    @Mixin
    private MaxPixelsOption maxPixels;

    @Override
    public Integer call() throws IOException {
        InputLimits limits = maxPixels.limits(InputLimits.NONE.points());
        UsageException.require(
                input == null || !isPhantom, "--phantom takes the place of an image; give only one of them");
        Optional<Path> densityFile = options.densityFile();
        Path folder = StagedFiles.checkTargetFolder(output);
        if (Files.exists(folder)) {
            List<Path> inputs = Stream.concat(Stream.ofNullable(input), densityFile.stream())
                    .toList();
            for (String name : MriFiles.NAMES) {
                StagedFiles.checkTarget(output.resolve(name), inputs);
            }
        }
        Picture picture = input == null ? null : InputFiles.read(input, bytes -> readScanned(bytes, limits));
        ScanProtocol protocol =
                options.resolve(picture == null ? DEFAULT_MATRIX : Math.max(picture.width(), picture.height()));
        SliceImage slice = slice(picture, protocol.scanner().matrix());

        CutoffDecayDensity decay = densityFile.isPresent() ? null : options.cutoffDecay(protocol);
        Density density = decay != null
                ? decay.density()
                : InputFiles.read(densityFile.orElseThrow(), bytes -> ImageDecoder.read(bytes, limits))
                        .lightness();
        TrajectoryDesign design = design(protocol, density);
        ScanComparison comparison = slice == null ? null : compare(design, slice);
        write(folder, MriFiles.write(design, decay, comparison));
        return 0;
    }

    private Picture readScanned(byte[] bytes, InputLimits limits) {
        RasterSize extent = ImageDecoder.readSize(bytes, limits);
        int side = Math.max(extent.width(), extent.height());
        UsageException.require(
                options.hasMatrix() || (side >= MriScanner.MIN_MATRIX && side <= MriScanner.MAX_MATRIX),
                input + " has " + extent + " pixels, and a matrix is from " + MriScanner.MIN_MATRIX + " to "
                        + MriScanner.MAX_MATRIX + " wide; scale it, as with --matrix " + DEFAULT_MATRIX);
        return ImageDecoder.read(bytes, limits);
    }

    private @Nullable SliceImage slice(@Nullable Picture picture, int matrix) {
        if (picture == null) {
            return isPhantom ? SliceImage.of(SheppLoganPhantom.of(matrix), matrix) : null;
        }
        return InputFiles.prefixErrors(String.valueOf(input), () -> SliceImage.of(picture, matrix));
    }

    private TrajectoryDesign design(ScanProtocol protocol, Density density) {
        TrajectoryDesign design;
        try (ProgressBar bar = new ProgressBar(err())) {
            design = TrajectoryDesign.of(protocol, density, bar);
        }
        MriScanner scanner = protocol.scanner();
        String shots = Wording.count(protocol.shots(), "shot");
        double millis = 1000 * scanner.raster() * protocol.length();
        double gradient = 1000 * scanner.peakGradient(design.shots());
        double slew = scanner.peakSlew(design.shots());
        err().printf(
                        Locale.ROOT,
                        "Designed %s of %d samples, %.1f ms each, with up to %.1f mT/m and %.1f T/m/s%n",
                        shots,
                        protocol.length(),
                        millis,
                        gradient,
                        slew);
        return design;
    }

    private ScanComparison compare(TrajectoryDesign design, SliceImage slice) {
        if (slice.width() != slice.height()) {
            int matrix = design.protocol().scanner().matrix();
            err().println("The image is not square, and is scanned in the middle of a black " + matrix + " x "
                    + matrix);
        }
        ScanComparison comparison;
        try (ProgressBar bar = new ProgressBar(err())) {
            comparison = ScanComparison.of(design, slice, bar);
        }
        String others = "Radial: " + psnr(comparison.radial()) + ". Spiral: " + psnr(comparison.spiral())
                + ". Even spiral: " + psnr(comparison.evenSpiral());
        double ssim = comparison.designed().quality().ssim();
        err().printf(Locale.ROOT, "Reconstructed it: %s, SSIM %.3f. %s%n", psnr(comparison.designed()), ssim, others);
        return comparison;
    }

    private static String psnr(SimulatedScan scan) {
        double psnr = scan.quality().psnr();
        return Double.isFinite(psnr) ? String.format(Locale.ROOT, "%.1f dB", psnr) : "exact";
    }

    private void write(Path folder, Map<String, byte[]> files) throws IOException {
        try (StagedFiles staged = new StagedFiles()) {
            Path staging = staged.createFolder(folder);
            for (Map.Entry<String, byte[]> file : files.entrySet()) {
                StagedFiles.write(staging.resolve(file.getKey()), folder.resolve(file.getKey()), file.getValue());
            }
            staged.commit();
        }
        MriFiles.NAMES.stream()
                .filter(name -> !files.containsKey(name) && Files.exists(folder.resolve(name)))
                .forEach(name -> err().println(output.resolve(name) + " is left from an earlier run"));
    }
}
