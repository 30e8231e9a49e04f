package io.meander.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/** The unit Y of docs/performance.md: the milliseconds in which CGAL triangulates so many weighted sites. */
public final class CgalYardstick {
    private static final Optional<String> PROGRAM =
            Optional.ofNullable(System.getenv("MEANDER_YARDSTICK")).or(CgalYardstick::compile);

    private CgalYardstick() {}

    /** At the default number of points. */
    public static double millis() throws IOException {
        return millis(8192);
    }

    /** NaN where CGAL is not installed. */
    public static double millis(int sites) throws IOException {
        if (PROGRAM.isEmpty()) {
            return Double.NaN;
        }
        Process program = new ProcessBuilder(PROGRAM.get(), String.valueOf(sites)).start();
        return Double.parseDouble(new String(program.getInputStream().readAllBytes(), UTF_8));
    }

    private static Optional<String> compile() {
        String source = "src/test/resources/io/meander/testing/regular.cpp";
        String program = Path.of("target", "regular").toAbsolutePath().toString();
        try {
            Process compiler = new ProcessBuilder(
                            "g++", "-std=c++17", "-O3", "-DNDEBUG", "-o", program, source, "-lmpfr", "-lgmp")
                    .redirectErrorStream(true)
                    .start();
            String complaints = new String(compiler.getInputStream().readAllBytes(), UTF_8);
            if (compiler.onExit().join().exitValue() == 0) {
                return Optional.of(program);
            }
            throw new IOException(complaints.lines().findFirst().orElse(""));
        } catch (IOException e) {
            System.out.println("Times in Y need g++ and CGAL: " + e.getMessage());
            return Optional.empty();
        }
    }
}
