package io.meander.stream;

import com.fasterxml.jackson.databind.JsonNode;
import io.meander.InputException.Code;
import io.meander.format.Encoding;
import io.meander.format.Json;
import java.util.ArrayList;
import java.util.List;

/** What Kafka would hold of one stream's effects. */
class Ledger {
    final List<Revision> revisions = new ArrayList<>();
    final List<JsonNode> published = new ArrayList<>();
    final List<Rejection> rejected = new ArrayList<>();
    byte[] stored;

    void take(Effect effect) {
        if (effect instanceof Effect.Publish publish) {
            revisions.add(publish.revision());
            published.add(
                    Json.readObject(Encoding.JSON.convert(publish.revision().message()), Code.BAD_UPDATE));
        } else if (effect instanceof Effect.Store store) {
            stored = store.record();
        } else if (effect instanceof Effect.Close) {
            stored = null;
        } else {
            rejected.add(((Effect.Reject) effect).rejection());
        }
    }

    JsonNode last() {
        return published.get(published.size() - 1);
    }

    List<String> fields(String pointer) {
        return published.stream().map(message -> message.at(pointer).asText()).toList();
    }

    List<Long> rejectedOffsets() {
        return rejected.stream().map(rejection -> rejection.source().offset()).toList();
    }

    /** The offset and code of each rejection as it is published, and whether the update is kept. */
    List<String> verdicts() {
        return rejected.stream()
                .map(rejection -> Json.readObject(rejection.toJson(), Code.BAD_UPDATE))
                .map(json -> json.at("/source/offset") + " " + json.get("code").asText()
                        + (json.path("kept").asBoolean() ? " kept" : ""))
                .toList();
    }

    Inputs inputs() {
        return StreamState.fromBytes(stored).inputs();
    }
}
