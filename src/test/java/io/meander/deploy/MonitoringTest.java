package io.meander.deploy;

import static io.meander.deploy.Manifests.EVERYTHING;
import static io.meander.deploy.Manifests.YAML;
import static io.meander.deploy.Manifests.chart;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.meander.deploy.PromQueries.PromQuery;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Checks the alerts, the dashboard and KEDA's query with a real promtool. DeploymentIT checks their metrics. */
class MonitoringTest {
    private static final Path ALERTS = Path.of(Manifests.CHART, "files/alerts.yaml");

    @TempDir
    Path folder;

    @Test
    void everyQueryIsPromQl() throws IOException {
        List<Map<String, String>> rules = PromQueries.in(chart(EVERYTHING)).stream()
                .map(query ->
                        Map.of("record", "query", "expr", query.expression().replace("$__rate_interval", "1m")))
                .toList();
        Path file = folder.resolve("queries.yaml");
        YAML.writeValue(file.toFile(), Map.of("groups", List.of(Map.of("name", "all", "rules", rules))));

        assertThat(ToolRun.run("promtool", "check", "rules", "--lint=none", file)
                        .succeeded())
                .contains(rules.size() + " rules found");
        assertThat(ToolRun.run("promtool", "check", "rules", "--lint-fatal", ALERTS)
                        .succeeded())
                .contains("SUCCESS");
    }

    @Test
    void eachAlertFiresOnItsOwnTroubleAndKedaCountsOnlyLivePods() throws IOException {
        Manifests chart = chart(
                "--set=prometheusRule.enabled=true,kafka.partitions=6",
                "--set=autoscaling.mode=keda,autoscaling.keda.prometheus=http://p");
        JsonNode rules = chart.one("PrometheusRule").get("spec");
        YAML.writeValue(folder.resolve("rules.yaml").toFile(), rules);
        String cases = Files.readString(Path.of("src/test/resources/io/meander/deploy/alerts-test.yaml"))
                .replace("POD", "namespace=\"meander\",job=\"meander\",instance")
                .replace(
                        "BUSY_QUERY",
                        chart.one("ScaledObject").findValue("query").asText());

        assertThat(ToolRun.run("promtool", "test", "rules", Files.writeString(folder.resolve("cases.yaml"), cases))
                        .succeeded())
                .contains("SUCCESS");
        assertThat(cases).contains(rules.findValuesAsText("alert"));
    }

    @Test
    void everyAlertSaysWhatToDoAndIsInTheDocs() throws IOException {
        JsonNode rules = YAML.readTree(ALERTS.toFile());

        assertThat(rules.findParents("alert")).isNotEmpty().allSatisfy(rule -> {
            assertThat(rule.at("/labels/severity").asText()).isIn("warning", "critical");
            assertThat(List.of(
                            rule.at("/annotations/summary").asText(),
                            rule.at("/annotations/description").asText()))
                    .allMatch(text -> text.endsWith("."));
        });
        assertThat(Files.readString(Path.of("docs/kubernetes.md"))).contains(rules.findValuesAsText("alert"));
    }

    @Test
    void everySelectorKeepsToOneRelease() throws IOException {
        Manifests all = chart(EVERYTHING);
        String selector = "\\w+\\{namespace=(\"meander\",job=\"no\"|~\"\\$namespace\",job=\"\\$job\")";

        for (JsonNode source : List.of(all.one("PrometheusRule"), PromQueries.dashboard(all))) {
            assertThat(source.findValuesAsText("expr"))
                    .isNotEmpty()
                    .allSatisfy(expression -> assertThat(expression.replaceAll(selector, ""))
                            .doesNotContain("{", "meander_", "jvm_", "process_", "http_"));
        }
    }

    @Test
    void aWrongMetricLabelOrValueIsNoticed() {
        String scrape = "# TYPE a_total counter\na_total{code=\"x\"} 1.0\nb 2.0\n";
        PromQuery sound =
                new PromQuery("sum by (job, code) (rate(a_total{job=\"j\",code=\"x\"}[5m])) > 1e3 and b", "{{code}}");
        PromQuery wrong =
                new PromQuery("sum by (kode) (a_total{code=~\"x|y\",c=\"x\"}) / a / d{job=\"j\"}", "{{ $labels.pod }}");

        assertThat(PromQueries.missing(sound, scrape)).isEmpty();
        assertThat(PromQueries.missing(wrong, scrape))
                .containsExactlyInAnyOrder("kode", "code=y", "c=x", "a", "d", "pod");
    }
}
