package io.meander.deploy;

import static io.meander.deploy.Manifests.EVERYTHING;
import static io.meander.deploy.Manifests.chart;
import static io.meander.deploy.SimulatedPod.send;
import static java.net.http.HttpRequest.BodyPublishers.ofByteArray;
import static java.net.http.HttpRequest.BodyPublishers.ofString;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.meander.testing.TestScenes;
import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** The jar as the chart's Deployment runs it with a plain Kafka, and as that of k8s/ does with TLS, SCRAM and ACLs. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class DeploymentIT {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final String PREFIX = "chart";

    private static Manifests chart;
    private static Manifests k8s;
    private static StrimziBroker broker;
    private static SimulatedPod ofChart;
    private static SimulatedPod ofK8s;

    @BeforeAll
    static void deploy(@TempDir Path folder) throws Exception {
        Logger.getLogger("")
                .setLevel(Level.OFF); // or all that the broker logs is queued for a Quarkus that never starts
        k8s = Manifests.kustomized(Path.of("k8s"));
        broker = new StrimziBroker(k8s, folder);
        ((ObjectNode) k8s.variable("MEANDER_BOOTSTRAP")).put("value", broker.secured);
        broker.secrets.put("meander-token/token", "as echo writes it\n");
        ofK8s = new SimulatedPod(k8s, broker.secrets, folder.resolve("k8s"));

        chart = chart(
                "--set=kafka.bootstrap=" + broker.plain + ",kafka.prefix=" + PREFIX,
                "--set=resources.limits.cpu=null,resources.requests.cpu=2500m,serviceMonitor.enabled=true",
                "--set=autoscaling.mode=keda,autoscaling.keda.prometheus=http://prometheus");
        JsonNode secret = chart.one("Secret");
        String token = new String(secret.at("/data/token").binaryValue(), UTF_8);
        ofChart = new SimulatedPod(
                chart, Map.of(secret.at("/metadata/name").asText() + "/token", token), folder.resolve("chart"));

        for (SimulatedPod pod : List.of(ofChart, ofK8s)) {
            pod.pass("startupProbe");
            pod.pass("readinessProbe");
            assertThat(send(pod.withToken("/streams/cam").PUT(ofString("{\"points\": 200}")))
                            .statusCode())
                    .isEqualTo(202);
            assertThat(send(pod.withToken("/streams/cam/updates").POST(ofByteArray(TestScenes.frame(0))))
                            .statusCode())
                    .isEqualTo(202);
            await().atMost(SimulatedPod.PATIENCE)
                    .until(() -> send(pod.withToken("/streams/cam/trajectory")).statusCode() != 404);
        }
    }

    @AfterAll
    static void removeAll() throws Exception {
        for (AutoCloseable part : new AutoCloseable[] {ofChart, ofK8s, broker}) {
            if (part != null) {
                part.close();
            }
        }
    }

    @Test
    void aFrameBecomesATrajectoryForWhoeverHasTheToken() throws Exception {
        for (SimulatedPod pod : List.of(ofChart, ofK8s)) {
            JsonNode trajectory =
                    JSON.readTree(send(pod.withToken("/streams/cam/trajectory")).body());
            byte[] png = send(pod.withToken("/streams/cam/trajectory.png")).body();

            assertThat(trajectory.path("x")).as(trajectory.toString()).hasSize(200);
            assertThat(ImageIO.read(new ByteArrayInputStream(png))).isNotNull();
            assertThat(JSON.readTree(send(pod.withToken("/streams")).body()).findValuesAsText("stream"))
                    .containsExactly("cam");
            assertThat(send(pod.request("/streams/cam/trajectory")).statusCode())
                    .isEqualTo(401);
            assertThat(pod.probe("livenessProbe")).isEqualTo(200);
        }
    }

    @Test
    void theDashboardTheAlertsAndKedaAskOnlyForWhatTheServiceReports() throws Exception {
        String scrape = scrape(ofChart);

        assertThat(PromQueries.in(chart(EVERYTHING)))
                .hasSizeGreaterThan(30)
                .flatMap(query -> PromQueries.missing(query, scrape))
                .isEmpty();
        assertThat(sum(scrape, "meander_ready")).isOne();
        assertThat(sum(scrape, "meander_partitions")).isEqualTo(12);
        assertThat(scrape)
                .as("the bound of MeanderSlow")
                .containsPattern("meander_delay_seconds_bucket\\{le=\"5(\\.0)?\"");
        await().atMost(SimulatedPod.PATIENCE).until(() -> sum(scrape(ofChart), "meander_trajectories_total") == 1);
    }

    @Test
    void javaKeepsToThePodsShareOfTheNode() throws Exception {
        String scrape = scrape(ofChart);

        assertThat(sum(scrape, "system_cpu_count")).isEqualTo(3);
        assertThat(sum(scrape, "jvm_gc_max_data_size_bytes"))
                .isCloseTo(0.6 * ofChart.quantity("limits/memory"), withinPercentage(1));
    }

    @Test
    void kedaLooksAtTheGroupAndTheTopicThatTheServiceUses() throws Exception {
        JsonNode trigger = chart.one("ScaledObject").at("/spec/triggers/0/metadata");

        assertThat(broker.admin
                        .listConsumerGroupOffsets(trigger.get("consumerGroup").asText())
                        .partitionsToOffsetAndMetadata()
                        .get())
                .anySatisfy((partition, committed) -> {
                    assertThat(partition.topic()).isEqualTo(trigger.get("topic").asText());
                    assertThat(committed.offset()).isEqualTo(2);
                });
    }

    @Test
    void strimzisTopicsAreThoseThatTheServiceWouldCreate() throws Exception {
        record Topic(int partitions, Map<String, String> settings) {}
        Map<String, Topic> declared = new TreeMap<>();
        for (JsonNode topic : k8s.all("KafkaTopic")) {
            declared.put(
                    topic.at("/metadata/name").asText(),
                    new Topic(topic.at("/spec/partitions").intValue(), StrimziBroker.settings(topic)));
        }
        Map<String, Topic> created = new TreeMap<>();
        for (String name : broker.admin.listTopics().names().get()) {
            if (name.startsWith(PREFIX)) {
                ConfigResource topic = new ConfigResource(ConfigResource.Type.TOPIC, name);
                Map<String, String> settings = new TreeMap<>();
                broker.admin.describeConfigs(List.of(topic)).all().get().get(topic).entries().stream()
                        .filter(entry -> entry.source() == ConfigEntry.ConfigSource.DYNAMIC_TOPIC_CONFIG)
                        .forEach(entry -> settings.put(entry.name(), entry.value()));
                int partitions = broker.admin
                        .describeTopics(List.of(name))
                        .allTopicNames()
                        .get()
                        .get(name)
                        .partitions()
                        .size();
                created.put(name.replace(PREFIX, "meander"), new Topic(partitions, settings));
            }
        }

        assertThat(declared).isNotEmpty().isEqualTo(created);
    }

    @Test
    @Order(Integer.MAX_VALUE)
    void podsEndOnSigtermHavingWrittenOnlyToTmpAndLoggedOnlyJson() throws Exception {
        for (SimulatedPod pod : List.of(ofChart, ofK8s)) {
            assertThat(pod.terminate()).as(pod.log()).isIn(0, 143);
            assertThat(pod.workingFolder).isEmptyDirectory();
            assertThat(pod.log())
                    .doesNotContain(
                            StrimziBroker.PASSWORD,
                            pod.variables.get("MEANDER_API_TOKEN").strip(),
                            "uthoriz");
            assertThat(pod.log().lines())
                    .isNotEmpty()
                    .allSatisfy(
                            line -> assertThat(JSON.readTree(line).path("level").asText())
                                    .as(line)
                                    .isIn("INFO", "WARN"));
        }
    }

    private static String scrape(SimulatedPod pod) throws Exception {
        JsonNode endpoint = chart.one("ServiceMonitor").at("/spec/endpoints/0");
        assertThat(endpoint.get("port")).isEqualTo(chart.one("Service").at("/spec/ports/0/name"));
        return new String(send(pod.request(endpoint.get("path").asText())).body(), UTF_8);
    }

    private static double sum(String scrape, String metric) {
        return Pattern.compile("(?m)^" + metric + "(?:\\{.*})? (\\S+)")
                .matcher(scrape)
                .results()
                .mapToDouble(sample -> Double.parseDouble(sample.group(1)))
                .sum();
    }
}
