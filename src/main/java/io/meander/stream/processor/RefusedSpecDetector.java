package io.meander.stream.processor;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.engine.InputLimits;
import io.meander.format.json.Json;
import io.meander.format.json.JsonScanner;
import io.meander.format.update.SpecJson;
import io.meander.patrol.Patrol;
import io.meander.stream.ServiceConfig;
import io.meander.stream.executor.SolverExecutor.StreamExecutor;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Tells whether a rejected update was meant to change a patrol's airspace. The old airspace then stays in force,
 * and whoever flies the routes may not read the rejections, so each route must carry a warning.
 */
final class RefusedSpecDetector {
    /** Recognizes a patrol's spec even if its JSON is malformed, or has no type. */
    private static final Predicate<String> NAMES_AIRSPACE =
            Pattern.compile("\"(patrol|noFly)\"\\s*:").asPredicate();

    private RefusedSpecDetector() {}

    /** Whether a refused update is a spec, and not known to have the airspace of {@code inForce}. */
    static boolean mayChangeAirspace(
            UpdateRecord refused, Patrol inForce, ServiceConfig config, StreamExecutor executor) {
        if (refused.bytes() > 2L * config.maxUpdateBytes()) {
            return true; // there may not be enough memory to read it
        }
        UpdateRecord whole = refused.fetch();
        byte[] update = Objects.requireNonNull(whole.value());
        if (whole.isObservation() || !NAMES_AIRSPACE.test(new String(update, ISO_8859_1))) {
            return false;
        }
        try {
            return update.length > config.maxUpdateBytes()
                    || !executor.run(JsonScanner.estimateParseMemory(update), () -> hasAirspaceOf(inForce, update));
        } catch (InputException unreadable) {
            return true;
        }
    }

    private static boolean hasAirspaceOf(Patrol inForce, byte[] spec) {
        ObjectNode object = Json.readObject(spec, Code.BAD_SPEC);
        return Stream.of("area", "noFly", "clearance").noneMatch(object::has)
                && SpecJson.readJob(object.retain("patrol"), InputLimits.NONE)
                        .patrol()
                        .filter(patrol -> Objects.equals(patrol.area(), inForce.area())
                                && patrol.noFly().equals(inForce.noFly())
                                && patrol.clearance() == inForce.clearance()
                                && patrol.base().equals(inForce.base()))
                        .isPresent();
    }
}
