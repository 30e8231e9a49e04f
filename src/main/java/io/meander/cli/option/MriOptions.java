package io.meander.cli.option;

import io.meander.cli.console.UsageException;
import io.meander.mri.CutoffDecayDensity;
import io.meander.mri.MriScanner;
import io.meander.mri.ScanProtocol;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of {@code mri} for the scanner, the number of samples, and their density over k-space. */
public final class MriOptions {
    private static final double DEFAULT_DECAY = 2;

    @Option(
            names = "--fraction",
            paramLabel = "SHARE",
            order = 10,
            description = "The samples, as a share of the matrix's pixels (default: ${DEFAULT-VALUE}).")
    private double fraction = 0.25;

    @Option(
            names = "--shots",
            paramLabel = "N",
            order = 11,
            description = "How many shots share them (default: an odd number, with 1024 samples or more each).")
    private @Nullable Integer shots;

    @Option(
            names = "--matrix",
            paramLabel = "N",
            order = 20,
            description =
                    "Pixels along the field of view, to which the image is scaled (default: its longer side, or 256).")
    private @Nullable Integer matrix;

    @Option(
            names = "--fov",
            paramLabel = "M",
            order = 21,
            description = "The side of the field of view (default: ${DEFAULT-VALUE}).")
    private double fov = 0.2;

    @Option(
            names = {"--max-gradient", "--gradient"},
            paramLabel = "T/M",
            order = 22,
            description = "The strongest gradient (default: ${DEFAULT-VALUE}).")
    private double maxGradient = 0.04;

    @Option(
            names = {"--max-slew", "--slew"},
            paramLabel = "T/M/S",
            order = 23,
            defaultValue = "150",
            description = "Its fastest change (default: ${DEFAULT-VALUE}).")
    private double maxSlew;

    @Option(
            names = "--raster",
            paramLabel = "S",
            order = 24,
            defaultValue = "0.00001",
            description = "The time from one gradient, and one sample, to the next (default: ${DEFAULT-VALUE}).")
    private double raster;

    @Option(
            names = "--cutoff",
            paramLabel = "SHARE",
            order = 30,
            description =
                    "The radius of the density's flat centre, with the edge at 1 (default: what the samples can fill).")
    private @Nullable Double cutoff;

    @Option(
            names = "--decay",
            paramLabel = "POWER",
            order = 31,
            description = "The power of the radius with which it falls from there (default: 2).")
    private @Nullable Double decay;

    @Option(
            names = "--density",
            paramLabel = "FILE",
            order = 32,
            description = "An image of the density instead: the brighter, the more samples.")
    private @Nullable Path density;

    public boolean hasMatrix() {
        return matrix != null;
    }

    public ScanProtocol resolve(int defaultMatrix) {
        MriScanner scanner = new MriScanner(fov, matrix == null ? defaultMatrix : matrix, maxGradient, maxSlew, raster);
        return ScanProtocol.of(scanner, fraction, shots == null ? OptionalInt.empty() : OptionalInt.of(shots));
    }

    /** The image that gives the sampling density, if there is one. */
    public Optional<Path> densityFile() {
        boolean hasBoth = density != null && (cutoff != null || decay != null);
        UsageException.require(!hasBoth, "--density takes the place of --cutoff and --decay; give one or the others");
        return Optional.ofNullable(density);
    }

    /** The parametric sampling density, for when no image gives one. */
    public CutoffDecayDensity cutoffDecay(ScanProtocol protocol) {
        double power = decay == null ? DEFAULT_DECAY : decay;
        return cutoff == null
                ? CutoffDecayDensity.widestFor(protocol, power)
                : new CutoffDecayDensity(protocol.scanner(), cutoff, power);
    }
}
