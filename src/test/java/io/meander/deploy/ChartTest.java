package io.meander.deploy;

import static io.meander.deploy.Manifests.EVERYTHING;
import static io.meander.deploy.Manifests.chart;
import static io.meander.deploy.Manifests.texts;
import static io.meander.testing.ShippedSchema.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.meander.cli.config.SettingSources;
import io.meander.cli.config.TopicOptions;
import io.meander.cli.server.ServerOptions;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine.Model.CommandSpec;

/** Renders the chart with a real Helm, and checks the objects. */
class ChartTest {
    private static final String KEDA = "autoscaling.mode=keda,autoscaling.keda.prometheus=http://p";

    @ParameterizedTest
    @ValueSource(strings = {"--namespace=default", EVERYTHING})
    void lintFindsNothing(String flag) {
        assertThat(ToolRun.run("helm", "lint", "--strict", Manifests.CHART, flag)
                        .succeeded())
                .contains("0 chart(s) failed")
                .doesNotContain("WARN");
    }

    @Test
    void theDefaultNeedsNoOperatorAndMakesUpAToken() {
        Manifests first = chart();

        assertThat(first.kinds()).containsExactlyInAnyOrder("Deployment", "Service", "Secret", "PodDisruptionBudget");
        assertThat(token(first)).matches("\\w{40}").isNotEqualTo(token(chart()));
        assertThat(checksum(first)).isEqualTo(checksum(chart("--set-string=api.token=" + token(first))));
    }

    @Test
    void aGivenTokenIsKeptAsItIsAndAnotherRollsThePods(@TempDir Path folder) throws IOException {
        String token = "a: \"b\" #c, $(D) {{ e }}\r\n";
        Manifests given = chart("--set-file=api.token=" + Files.writeString(folder.resolve("token"), token));

        assertThat(token(given)).isEqualTo(token);
        assertThat(checksum(given)).isNotEqualTo(checksum(chart("--set=api.token=another")));
    }

    @Test
    void theTokenIsLeftOutOnlyOnRequest() {
        Manifests open = chart("--set=api.allowAnonymous=true");

        assertThat(open.kinds()).doesNotContain("Secret");
        assertThat(open.variable("MEANDER_ALLOW_ANONYMOUS").get("value").textValue())
                .isEqualTo("true");
        assertThat(open.container().get("env").findValuesAsText("name")).doesNotContain("MEANDER_API_TOKEN");
    }

    @Test
    void thePodIsRestrictedAndRunsWhatTheImageWould() throws IOException {
        Manifests chart = chart();
        JsonNode user = chart.pod().get("securityContext");

        assertThat(user)
                .isEqualTo(json("{'runAsNonRoot': true, 'runAsUser': 10001, 'runAsGroup': 10001,"
                        + " 'seccompProfile': {'type': 'RuntimeDefault'}}"));
        assertThat(chart.container().get("securityContext"))
                .isEqualTo(json("{'allowPrivilegeEscalation': false,"
                        + " 'readOnlyRootFilesystem': true, 'capabilities': {'drop': ['ALL']}}"));
        assertThat(DockerfileImage.instruction("USER")).isEqualTo(user.get("runAsUser") + ":" + user.get("runAsGroup"));
        assertThat(chart.container().get("command")).isEqualTo(json(DockerfileImage.instruction("ENTRYPOINT")));
        assertThat(texts(chart.container().get("command"))).endsWith("-jar", DockerfileImage.jar());
        assertThat(chart.container().at("/ports/0/containerPort").asText())
                .isEqualTo(DockerfileImage.instruction("EXPOSE"));
    }

    @Test
    void theChartAndTheManifestsAreOfThisRelease() throws IOException {
        String version = Pattern.compile("<version>(.*?)</version>")
                .matcher(Files.readString(Path.of("pom.xml")))
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);

        assertThat(chart().container().get("image").textValue()).isEqualTo("meander:" + version);
    }

    @Test
    void textsStayTextAndNumbersWhole() {
        Manifests all = chart(EVERYTHING);

        assertThat(Stream.of(
                        "MEANDER_PREFIX",
                        "MEANDER_MAX_RECORD_BYTES",
                        "MEANDER_RETENTION_BYTES",
                        "MEANDER_RETENTION_HOURS",
                        "GREETING"))
                .map(name -> all.variable(name).get("value").textValue())
                .containsExactly("1e3", "16000000", "107374182400", "-1", "a: b\n# c");
        assertThat(all.variable("MEANDER_API_TOKEN").at("/valueFrom/secretKeyRef"))
                .isEqualTo(json("{'name': 'api', 'key': '0x1F'}"));
        assertThat(all.variable("MEANDER_ALLOW_HOST").get("value").textValue())
                .isEqualTo("maps.example.org,meander.example.org");
        assertThat(all.container().get("image").textValue()).isEqualTo("example/meander:1.10");
        assertThat(texts(all.container().get("command"))).contains("-Dtext=a: b #c");
        assertThat(all.pod().at("/tolerations/0/tolerationSeconds")).isEqualTo(json("3000000"));
        assertThat(all.one("Service").at("/metadata/name").textValue()).isEqualTo("no");
        assertThat(all.one("Secret").at("/stringData/username").textValue()).isEqualTo("o'neil: \"#1\" {{ x }}");
        assertThat(all.one("Deployment")
                        .at("/metadata/annotations/secret.reloader.stakater.com~1reload")
                        .textValue())
                .isEqualTo("api,client,login,more,other,true");
    }

    @Test
    void kedaWatchesLagAndBusyShareWithinThePartitions() {
        Manifests all = chart(EVERYTHING);
        JsonNode scaled = all.one("ScaledObject").get("spec");

        assertThat(all.kinds()).doesNotContain("HorizontalPodAutoscaler");
        assertThat(all.one("Deployment").get("spec").has("replicas")).isFalse();
        assertThat(List.of(
                        scaled.get("minReplicaCount").intValue(),
                        scaled.get("maxReplicaCount").intValue()))
                .containsExactly(3, 48);
        assertThat(scaled.at("/triggers/0/metadata")).isEqualTo(json("""
                {'bootstrapServers': 'a.meander.svc:9093,b.example.org:9093,[::1]:9093', 'consumerGroup': '1e3',
                 'topic': '1e3.updates', 'lagThreshold': '2000000', 'offsetResetPolicy': 'earliest', 'version': '2.1.0',
                 'tls': 'enable', 'sasl': 'plaintext'}"""));
        assertThat(scaled.at("/triggers/1/metadata/threshold").textValue()).isEqualTo("0.55");
        assertThat(scaled.at("/triggers/0/authenticationRef/name"))
                .isEqualTo(all.one("TriggerAuthentication").at("/metadata/name"));
        assertThat(all.one("TriggerAuthentication").get("spec").findValuesAsText("parameter"))
                .containsExactlyInAnyOrder("username", "password", "ca", "cert", "key");
    }

    @Test
    void theLongestReleaseNameLeavesRoomForKedasOwn() {
        Manifests keda = Manifests.parse(
                Manifests.helm("a.b" + "c".repeat(50), "--set=" + KEDA).succeeded());

        assertThat("keda-hpa-" + keda.one("ScaledObject").at("/metadata/name").asText())
                .matches("[a-z-]{1,62}[a-z]");
        assertThat(keda.kinds()).doesNotContain("TriggerAuthentication");
        assertThat(keda.one("ScaledObject").findValues("authenticationRef")).isEmpty();
    }

    @Test
    void theChartCanSetEveryVariableOfTheServiceAndNoOther() throws IOException {
        JsonNode schema = Manifests.YAML.readTree(new File(Manifests.CHART, "values.schema.json"));
        String settings = schema.at("/properties/settings/properties")
                .propertyStream()
                .map(setting -> "settings." + setting.getKey() + "=100000000")
                .collect(Collectors.joining(","));
        Set<String> set = new TreeSet<>();
        for (Manifests chart : List.of(chart(EVERYTHING), chart("--set=api.allowAnonymous=true," + settings))) {
            chart.container().get("env").findValuesAsText("name").stream()
                    .filter(name -> name.startsWith("MEANDER_"))
                    .forEach(set::add);
        }
        Set<String> read = new TreeSet<>(List.of("MEANDER_API_TOKEN"));
        Stream.of(new ServerOptions(), new TopicOptions())
                .flatMap(mixin -> CommandSpec.forAnnotatedObject(mixin).options().stream())
                .flatMap(option -> SettingSources.propertyOf(option).stream())
                .forEach(name -> read.add(name.toUpperCase(Locale.ROOT).replaceAll("\\W", "_")));
        // A pod has a fixed port, and no broker of its own.
        read.removeAll(Set.of("MEANDER_PORT", "MEANDER_KAFKA_PORT", "MEANDER_DATA_DIR"));

        assertThat(set).containsExactlyElementsOf(read);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "replicas=3 | replicas",
                "kafka.tls.enable=true | enable",
                "settings.maxPixel=9 | maxPixel",
                "settings.maxPoints=3000000000 | maxPoints",
                "kafka.bootstrap=kafka | bootstrap",
                "resources.limits.memory=null | memory",
                "autoscaling.minReplicas=0 | minReplicas",
                "disruptionBudget.maxUnavailable=0 | maxUnavailable",
                "api.token=t,api.allowAnonymous=true | exclude each other",
                "api.token=t,api.existingSecret=s | exclude each other",
                "kafka.sasl.mechanism=PLAIN | need each other",
                "kafka.sasl.existingSecret=s | need each other",
                "kafka.tls.caSecret=s | set kafka.tls.enabled",
                "ingress.enabled=true | set ingress.host",
                "podLabels.app\\.kubernetes\\.io/name=x | by which the chart finds its pods",
                "extraEnv[0].name=MEANDER_API_TOKEN | extraEnv has MEANDER_API_TOKEN",
                "resources.limits.memory=1.4Gi | requests.memory is 1536Mi, over its limit of 1.4Gi",
                "resources.requests.cpu=2001m | requests.cpu is 2001m, over its limit of 2",
                "replicaCount=13 | replicaCount is over the 12",
                "autoscaling.mode=hpa,autoscaling.maxReplicas=13 | maxReplicas is over the 12",
                "autoscaling.mode=hpa,kafka.partitions=1 | minReplicas is over the most replicas, 1",
                "autoscaling.mode=keda | set autoscaling.keda.prometheus",
                KEDA + ",autoscaling.keda.prometheusAuthModes=bearer | need each other",
                KEDA + ",kafka.sasl.mechanism=PLAIN,kafka.sasl.existingSecret=s | set kafka.sasl.username",
                KEDA + ",kafka.partitions=401 | lagThreshold to 201"
            })
    void wrongValuesAreRefusedByName(String values, String complaint) {
        ToolRun helm = Manifests.helm("meander", "--set=" + values);

        assertThat(helm.exitCode()).isOne();
        assertThat(helm.errors()).contains(complaint).doesNotContain("nil pointer");
    }

    private static String token(Manifests chart) {
        return new String(
                Base64.getDecoder().decode(chart.one("Secret").at("/data/token").textValue()), UTF_8);
    }

    private static String checksum(Manifests chart) {
        return chart.one("Deployment")
                .requiredAt("/spec/template/metadata/annotations/checksum~1secrets")
                .textValue();
    }
}
