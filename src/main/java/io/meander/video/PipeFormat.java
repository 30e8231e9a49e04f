package io.meander.video;

import io.meander.text.Wording;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The formats in which frames are simply concatenated, on standard output or in one file. */
public enum PipeFormat {
    Y4M,
    PNG,
    PPM,
    PGM,
    SVG,
    JSONL;

    public static final String NAMES = "y4m, png, ppm, pgm, svg or jsonl";

    public static Optional<PipeFormat> ofFile(String name) {
        return Arrays.stream(values())
                .filter(format -> name.toLowerCase(Locale.ROOT).endsWith("." + Wording.nameOf(format)))
                .findFirst();
    }
}
