package io.meander.service;

import java.io.IOException;

/** The unit Y of docs/performance.md. */
final class Yardstick {
    private Yardstick() {}

    /** What the program in MEANDER_YARDSTICK prints, or NaN without one. */
    static double millis() throws IOException {
        String program = System.getenv("MEANDER_YARDSTICK");
        return program == null
                ? Double.NaN
                : Double.parseDouble(new String(new ProcessBuilder(program, "8192")
                        .start()
                        .getInputStream()
                        .readAllBytes()));
    }
}
