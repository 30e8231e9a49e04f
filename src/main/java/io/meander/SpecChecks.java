package io.meander;

import io.meander.InputException.Code;

/** Refuses settings that cannot work, with {@link Code#BAD_SPEC}. Internal: not part of the public API. */
public final class SpecChecks {
    private SpecChecks() {}

    public static void require(boolean condition, String problem) {
        if (!condition) {
            throw new InputException(Code.BAD_SPEC, problem);
        }
    }
}
