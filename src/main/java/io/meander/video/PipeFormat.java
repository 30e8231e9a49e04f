package io.meander.video;

import io.meander.cli.output.OutputFrame;
import io.meander.format.trajectory.TrajectoryFormat;
import io.meander.text.Wording;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The formats in which frames simply follow one another, on standard output or in one file. */
public enum PipeFormat {
    Y4M,
    PNG,
    PPM,
    PGM,
    SVG,
    JSONL;

    public static final String NAMES = "y4m, png, ppm, pgm, svg or jsonl";

    public static Optional<PipeFormat> of(String word) {
        return Arrays.stream(values())
                .filter(format -> format.name().equalsIgnoreCase(word))
                .findFirst();
    }

    public static Optional<PipeFormat> ofFile(String name) {
        return Arrays.stream(values())
                .filter(format -> name.toLowerCase(Locale.ROOT).endsWith("." + Wording.nameOf(format)))
                .findFirst();
    }

    /** Writes what comes before the first frame. */
    public void begin(OutputStream out, OutputFrame first, FrameRate rate) throws IOException {
        if (this == Y4M) {
            out.write(Y4m.header(first.bitmap(), rate));
        }
    }

    public byte[] write(OutputFrame frame, OutputFrame first) {
        return switch (this) {
            case Y4M -> Y4m.frame(frame.bitmapSizedLike(first));
            case PNG -> frame.encode(TrajectoryFormat.PNG);
            case PPM -> frame.bitmap().ppm();
            case PGM -> frame.bitmap().pgm();
            case SVG -> asLine(frame.encode(TrajectoryFormat.SVG));
            case JSONL -> asLine(frame.encode(TrajectoryFormat.JSON));
        };
    }

    /** In both formats a line's end is only white space. */
    private static byte[] asLine(byte[] text) {
        byte[] line = Arrays.copyOf(text, text.length + (text[text.length - 1] == '\n' ? 0 : 1));
        for (int k = 0; k < line.length; k++) {
            line[k] = line[k] == '\n' || line[k] == '\r' ? (byte) ' ' : line[k];
        }
        line[line.length - 1] = '\n';
        return line;
    }
}
