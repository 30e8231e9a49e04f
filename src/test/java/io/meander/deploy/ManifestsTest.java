package io.meander.deploy;

import static io.meander.deploy.Manifests.EVERYTHING;
import static io.meander.deploy.Manifests.chart;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.kafka.server.config.AbstractKafkaConfig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** All objects of the chart and of k8s/ are valid, and the two say the same. */
class ManifestsTest {
    private static final Path K8S = Path.of("k8s");
    private static final String STRIMZI = "--values=k8s/kafka/values.yaml";
    private static final String TOKEN = "--set=api.existingSecret=meander-token";

    @TempDir
    Path scratch;

    @Test
    void everyObjectIsValid() throws IOException {
        Manifests all = everyObject();

        assertThat(ManifestSchemas.complaints(all.objects())).isEmpty();
        assertThat(all.kinds())
                .contains(
                        "Deployment",
                        "Ingress",
                        "HorizontalPodAutoscaler",
                        "ScaledObject",
                        "TriggerAuthentication",
                        "ServiceMonitor",
                        "PrometheusRule",
                        "Kafka",
                        "KafkaNodePool",
                        "KafkaTopic",
                        "KafkaUser");
    }

    @Test
    void theValidatorFindsSlipsInEveryKindOfObject() throws IOException {
        record Slip(String kind, String right, String wrong, String complaint) {}
        List<Slip> slips = List.of(
                new Slip("Deployment", "readOnlyRootFilesystem", "readOnlyRootFileSystem", "readOnlyRootFileSystem"),
                new Slip("Deployment", "'value':'12'", "'value':12", "value must be string"),
                new Slip("Deployment", "'selector'", "'selection'", "required property selector"),
                new Slip("Service", "targetPort", "targetport", "targetport"),
                new Slip("HorizontalPodAutoscaler", "autoscaling/v2", "autoscaling/v3", "autoscaling/v3"),
                new Slip("ScaledObject", "maxReplicaCount", "maxReplicas", "maxReplicas"),
                new Slip("TriggerAuthentication", "secretTargetRef", "secretTargetRefs", "secretTargetRefs"),
                new Slip("ServiceMonitor", "'interval'", "'scrapeInterval'", "scrapeInterval"),
                new Slip("PrometheusRule", "'for'", "'during'", "during"),
                new Slip("Kafka", "'authentication'", "'authentification'", "authentification"),
                new Slip("Kafka", "'entityOperator'", "'zookeeper':{'replicas':3},'entityOperator'", "zookeeper"),
                new Slip("KafkaNodePool", "'broker'", "'brokers'", "roles"),
                new Slip("KafkaTopic", "'partitions':12", "'partitions':'12'", "partitions"),
                new Slip("KafkaTopic", "io/v1", "io/v1beta2", "v1beta2"),
                new Slip("KafkaUser", "'Write'", "'write'", "operations"));
        Manifests all = everyObject();
        List<JsonNode> wrong = new ArrayList<>();
        for (Slip slip : slips) {
            String sound = all.all(slip.kind).get(0).toString();
            String json = sound.replace(slip.right.replace('\'', '"'), slip.wrong.replace('\'', '"'));
            wrong.add(Manifests.YAML.readTree(json));
        }

        assertThat(String.join("\n", ManifestSchemas.complaints(wrong)))
                .contains(slips.stream().map(Slip::complaint).toList());
    }

    @Test
    void theManifestsAreWhatTheChartMakes() {
        assertThat(essence(Manifests.kustomized(K8S)))
                .isEqualTo(essence(chart(STRIMZI, TOKEN, "--set=autoscaling.mode=hpa")));
    }

    @Test
    void soAreThoseWithKeda() throws IOException {
        String keda = "--set=autoscaling.mode=keda,serviceMonitor.enabled=true,"
                + "autoscaling.keda.prometheus=http://prometheus-operated.monitoring.svc:9090";

        assertThat(essence(Manifests.kustomizedWithKeda(scratch))).isEqualTo(essence(chart(STRIMZI, TOKEN, keda)));
    }

    @Test
    void theBrokersKnowTheirSettingsAndHaveRoomForTheTopics() {
        Manifests k8s = Manifests.kustomized(K8S);
        long retained = k8s.all("KafkaTopic").stream()
                .mapToLong(topic -> topic.at("/spec/partitions").asLong()
                        * topic.at("/spec/config/retention.bytes").asLong())
                .sum();
        String size =
                k8s.one("KafkaNodePool").at("/spec/storage/volumes/0/size").asText();

        assertThat(k8s.one("Kafka").at("/spec/kafka/config").propertyStream().map(Map.Entry::getKey))
                .isNotEmpty()
                .isSubsetOf(AbstractKafkaConfig.CONFIG_DEF.names());
        assertThat(retained).isBetween(1L, Long.parseLong(size.replace("Gi", "")) << 30);
        assertThat(k8s.objects())
                .filteredOn(object -> object.get("kind").asText().matches("Kafka.+"))
                .extracting(object -> object.at("/metadata/labels/strimzi.io~1cluster"))
                .containsOnly(k8s.one("Kafka").at("/metadata/name"));
    }

    private Manifests everyObject() throws IOException {
        String others = "--set=autoscaling.mode=hpa,strategy=Recreate,api.allowAnonymous=true,ingress.enabled=true,"
                + "ingress.host=example.org,kafka.tls.enabled=true,image.digest=sha256:" + "0".repeat(64);
        return new Manifests(Stream.of(
                        chart(),
                        chart(EVERYTHING),
                        chart(others),
                        Manifests.kustomized(K8S),
                        Manifests.kustomizedWithKeda(scratch))
                .flatMap(manifests -> manifests.objects().stream())
                .distinct()
                .toList());
    }

    /** Meander's own objects by kind, without Helm's own fields. */
    private static Map<String, JsonNode> essence(Manifests manifests) {
        Map<String, JsonNode> objects = new TreeMap<>();
        for (String kind : manifests.kinds()) {
            if (!kind.matches("Kafka.*|Namespace")) {
                JsonNode object = manifests.one(kind);
                object.findValues("labels")
                        .forEach(labels -> ((ObjectNode) labels)
                                .remove(List.of("app.kubernetes.io/version", "app.kubernetes.io/managed-by")));
                if (object.at("/spec/template/metadata") instanceof ObjectNode pod) {
                    pod.remove("annotations");
                }
                objects.put(kind, object);
            }
        }
        assertThat(objects).containsKeys("Deployment", "Service", "PodDisruptionBudget");
        return objects;
    }
}
