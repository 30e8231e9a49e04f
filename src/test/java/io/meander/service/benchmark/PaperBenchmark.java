package io.meander.service.benchmark;

import io.meander.format.image.PnmCodec;
import io.meander.testing.TestScenes;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tables 2 and 3 of the paper: dots from a uniform random start, on a picture that is black or half white. */
class PaperBenchmark {
    private static final int SIDE = 1024;

    @TempDir
    static Path folder;

    @BeforeAll
    static void paint() throws Exception {
        Files.write(folder.resolve("2.pgm"), PnmCodec.writePgm(TestScenes.flat(SIDE, SIDE, 0)));
        Files.write(folder.resolve("3.pgm"), PnmCodec.writePgm(TestScenes.of(SIDE, SIDE, (x, y) -> x < 0.5 ? 0 : 1)));
        System.out.println("| Dots | Table 2, s | Meander, s | dB | Table 3, s | Meander, s | dB |");
    }

    /** One row of the tables, with the seconds that the paper's authors report for their own code. */
    @ParameterizedTest
    @CsvSource({
        "10, 4.03, 4.34",
        "11, 4.83, 9.70",
        "12, 10.86, 15.36",
        "13, 26.43, 29.76",
        "14, 47.90, 79.73",
        "15, 99.63, 113.56",
        "16, 252.24, 280.02",
        "17, 620.90, 703.39",
        "18, 1136.51, 1315.01"
    })
    void row(int power, double table2, double table3) throws Exception {
        int dots = 1 << power;
        Random random = new Random(1);
        Files.write(
                folder.resolve("uniform.csv"),
                Stream.generate(() -> random.nextDouble(SIDE) + "," + random.nextDouble(SIDE))
                        .limit(dots)
                        .toList());
        System.out.printf(Locale.ROOT, "| %,d | %s | %s |%n", dots, cells("2.pgm", table2), cells("3.pgm", table3));
    }

    private static String cells(String image, double reported) throws Exception {
        TimedRender run = TimedRender.of(folder, folder.resolve(image), "--shape dots --start uniform.csv", 1);
        return String.format(Locale.ROOT, "%.1f | %.1f | %.1f", reported, run.seconds(), run.decibels());
    }
}
