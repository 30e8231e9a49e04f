package io.meander.deploy;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.AnnotatedMember;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.strimzi.api.kafka.model.kafka.Kafka;
import io.strimzi.api.kafka.model.nodepool.KafkaNodePool;
import io.strimzi.api.kafka.model.topic.KafkaTopic;
import io.strimzi.api.kafka.model.user.KafkaUser;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Validates objects against the models of their kinds: Strimzi's own, and otherwise those of .ci/validate.mjs. */
final class ManifestSchemas {
    private static final String STRIMZI_API = "kafka.strimzi.io/v1";
    private static final Map<String, Class<?>> STRIMZI = Map.of(
            "Kafka", Kafka.class,
            "KafkaNodePool", KafkaNodePool.class,
            "KafkaTopic", KafkaTopic.class,
            "KafkaUser", KafkaUser.class);

    /** The models keep unknown fields in a map, and still have the deprecated ones that v1 has dropped. */
    private static final ObjectMapper STRICT = JsonMapper.builder()
            .annotationIntrospector(new JacksonAnnotationIntrospector() {
                @Override
                public Boolean hasAnySetter(Annotated member) {
                    return false;
                }

                @Override
                public boolean hasIgnoreMarker(AnnotatedMember member) {
                    return member.hasAnnotation(Deprecated.class) || super.hasIgnoreMarker(member);
                }
            })
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .build();

    private ManifestSchemas() {}

    static List<String> complaints(List<JsonNode> objects) {
        assumeTrue(Files.exists(Path.of(".ci/node_modules/kubernetes-models")), "npm ci --prefix .ci has not been run");
        List<String> complaints = new ArrayList<>();
        ArrayNode others = STRICT.createArrayNode();
        for (JsonNode object : objects) {
            String kind = object.path("kind").asText();
            if (object.path("apiVersion").asText().equals(STRIMZI_API) && STRIMZI.containsKey(kind)) {
                try {
                    ObjectNode kept = STRICT.valueToTree(STRICT.convertValue(object, STRIMZI.get(kind)));
                    addLosses(
                            kind, object, kept.put("apiVersion", STRIMZI_API), complaints); // some write the older one
                } catch (IllegalArgumentException e) {
                    complaints.add(kind + ": " + e.getMessage());
                }
            } else {
                others.add(object);
            }
        }
        ToolRun script = ToolRun.pipe(others.toString(), "node", ".ci/validate.mjs");
        if (script.exitCode() != 0 || !script.out().isEmpty()) {
            complaints.add(script.out() + script.errors());
        }
        return complaints;
    }

    /** A field that a model does not know, or misreads, is missing after a round trip. */
    private static void addLosses(String path, JsonNode given, JsonNode kept, List<String> complaints) {
        if (given.isObject() && kept.isObject()) {
            given.forEachEntry((name, field) -> addLosses(path + "." + name, field, kept.path(name), complaints));
        } else if (given.isArray() && kept.isArray()) {
            for (int i = 0; i < given.size(); i++) {
                addLosses(path + "." + i, given.get(i), kept.path(i), complaints);
            }
        } else if (kept.isMissingNode() || !given.toString().equals(kept.toString())) {
            complaints.add(path + " cannot be " + given);
        }
    }
}
