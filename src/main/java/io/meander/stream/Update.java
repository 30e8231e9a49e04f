package io.meander.stream;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.fit.Spec;
import io.meander.format.ForeignKind;
import io.meander.format.ImageKind;
import io.meander.format.Json;
import io.meander.format.Limits;
import io.meander.format.SpecJson;
import io.meander.format.Words;
import org.jspecify.annotations.Nullable;

/** What a record asks of its stream. The kind is told from the value's bytes alone. */
sealed interface Update {
    /** A whole new density, as an image file. */
    @SuppressWarnings("ArrayRecordComponent") // never compared, and too large to copy
    record Frame(byte[] image) implements Update {}

    record NewSpec(Spec spec) implements Update {}

    record Close() implements Update {}

    /** Throws an {@link InputException} at anything else. A frame's pixels are not looked at. */
    static Update parse(byte @Nullable [] value, Limits limits) {
        if (value == null) {
            return new Close();
        }
        if (value.length == 0) {
            throw unusable("the value is empty; send an image or a JSON update, or null to close the stream");
        }
        if (ImageKind.of(value).isPresent()) {
            return new Frame(value);
        }
        if (!Json.looksLikeObject(value)) {
            throw unusable("the value is neither a JSON object nor an image "
                    + ForeignKind.of(value)
                            .map(kind -> "that Meander reads, but " + kind.nounAndCure())
                            .orElse("in " + ImageKind.NAMES));
        }
        ObjectNode object = Json.readObject(value, Code.BAD_UPDATE);
        String type = object.path("type").asText();
        return switch (type) {
            case "spec" -> new NewSpec(SpecJson.read(object, limits));
            case "close" -> new Close();
            case "" -> throw unusable("the JSON update has no type; add \"type\": \"spec\" or \"close\"");
            default ->
                throw unusable(
                        "this release takes no update of type " + Words.quote(type) + "; use \"spec\" or \"close\"");
        };
    }

    private static InputException unusable(String reason) {
        return new InputException(Code.BAD_UPDATE, reason);
    }
}
