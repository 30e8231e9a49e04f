package io.meander.stream.processor;

import com.fasterxml.jackson.databind.JsonNode;
import io.meander.InputException.Code;
import io.meander.engine.DensityInputs;
import io.meander.engine.MessageEncoding;
import io.meander.format.json.Json;
import io.meander.format.message.MessageCodec;
import io.meander.stream.store.Revision;
import io.meander.stream.store.StateRecord;
import java.util.ArrayList;
import java.util.List;

/** Collects one stream's pending writes, as Kafka would hold them. */
class RecordedWrites {
    final List<Revision> revisions = new ArrayList<>();
    final List<JsonNode> published = new ArrayList<>();
    final List<Rejection> rejected = new ArrayList<>();
    byte[] stored;

    void take(PendingWrite write) {
        if (write instanceof PendingWrite.PublishResult publish) {
            revisions.add(publish.revision());
            published.add(Json.readObject(
                    MessageCodec.convert(
                            MessageEncoding.JSON, publish.revision().message()),
                    Code.BAD_UPDATE));
        } else if (write instanceof PendingWrite.StoreState store) {
            stored = store.record();
        } else if (write instanceof PendingWrite.DeleteState) {
            stored = null;
        } else {
            rejected.add(((PendingWrite.RejectUpdate) write).rejection());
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

    DensityInputs inputs() {
        return StateRecord.fromBytes(stored).state().inputs();
    }
}
