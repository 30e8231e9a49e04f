package io.meander.plot;

import io.meander.InputException;
import io.meander.InputException.Code;

/** Refuses settings that cannot work. */
final class PlotChecks {
    private PlotChecks() {}

    static void require(boolean condition, String problem) {
        if (!condition) {
            throw new InputException(Code.BAD_SPEC, problem);
        }
    }
}
