package io.meander.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.meander.InputException.Code;
import io.meander.format.json.Json;
import io.meander.format.update.SpecJson;

/** Makes jobs from specs in JSON, in which single quotes stand for double ones. */
final class TestJobs {
    private TestJobs() {}

    static Job job(String spec) {
        byte[] json = spec.replace('\'', '"').getBytes(UTF_8);
        return SpecJson.readJob(Json.readObject(json, Code.BAD_SPEC), InputLimits.NONE);
    }
}
