package io.meander.deploy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** All PromQL queries in the chart, and the metrics that they need from the service. */
final class PromQueries {
    private static final Pattern SAMPLE = Pattern.compile("(?m)^(\\w+)(?:\\{(.*)})? ");
    private static final Pattern MATCHER = Pattern.compile("(\\w+)(?:=~?|![=~])\"([^\"]*)\"");
    private static final Pattern SELECTOR = Pattern.compile("(\\w+)\\{([^}]*)}");
    private static final Pattern NAME = Pattern.compile("\\b[a-zA-Z_]\\w*+(?! ?\\()");
    private static final Pattern SHOWN_LABEL = Pattern.compile("\\{\\{ ?(?:\\$labels\\.)?(\\w+) ?}}");
    private static final Set<String> KEYWORDS = Set.of("sum", "and", "or", "unless");

    /** Prometheus adds these to every series. */
    private static final Set<String> TARGET_LABELS = Set.of("namespace", "job", "instance");

    /** An expression, and the texts in which the labels of its results are shown. */
    record PromQuery(String expression, String captions) {}

    private PromQueries() {}

    static List<PromQuery> in(Manifests chart) throws IOException {
        List<PromQuery> queries = new ArrayList<>();
        for (JsonNode rule : chart.one("PrometheusRule").findParents("expr")) {
            queries.add(new PromQuery(
                    rule.get("expr").asText(), rule.get("annotations").toString()));
        }
        queries.add(new PromQuery(chart.one("ScaledObject").findValue("query").asText(), ""));
        JsonNode dashboard = dashboard(chart);
        for (JsonNode target : dashboard.findParents("expr")) {
            queries.add(new PromQuery(
                    target.get("expr").asText(), target.path("legendFormat").asText()));
        }
        for (JsonNode variable : dashboard.at("/templating/list")) {
            if (variable.get("type").asText().equals("query")) {
                String grouped = variable.get("query")
                        .asText()
                        .replaceFirst("label_values\\((.*), (\\w+)\\)", "sum by ($2) ($1)");
                queries.add(new PromQuery(grouped, ""));
            }
        }
        return queries;
    }

    static JsonNode dashboard(Manifests chart) throws IOException {
        return Manifests.YAML.readTree(chart.all("ConfigMap").stream()
                .flatMap(map -> map.findValuesAsText("meander.json").stream())
                .findAny()
                .orElseThrow());
    }

    /** The metrics, labels and labels' values that a query names and a scrape lacks. */
    static List<String> missing(PromQuery query, String scrape) {
        Map<String, Map<String, Set<String>>> metrics = parse(scrape);
        List<String> missing = new ArrayList<>();
        for (MatchResult selector : SELECTOR.matcher(query.expression).results().toList()) {
            Map<String, Set<String>> labels = metrics.getOrDefault(selector.group(1), Map.of());
            MATCHER.matcher(selector.group(2))
                    .results()
                    .filter(matcher -> !TARGET_LABELS.contains(matcher.group(1)))
                    .forEach(matcher -> Pattern.compile("\\|")
                            .splitAsStream(matcher.group(2))
                            .filter(value -> !labels.getOrDefault(matcher.group(1), Set.of())
                                    .contains(value))
                            .forEach(value -> missing.add(matcher.group(1) + "=" + value)));
        }
        Set<String> names = NAME.matcher(query.expression.replaceAll("\\{[^}]*}|\\[[^]]*]", " , "))
                .results()
                .map(MatchResult::group)
                .collect(Collectors.toCollection(HashSet::new));
        SHOWN_LABEL.matcher(query.captions).results().forEach(label -> names.add(label.group(1)));
        Set<String> known = new HashSet<>(TARGET_LABELS);
        known.addAll(KEYWORDS);
        names.stream()
                .filter(metrics::containsKey)
                .forEach(metric -> known.addAll(metrics.get(metric).keySet()));
        names.stream()
                .filter(name -> !metrics.containsKey(name) && !known.contains(name))
                .forEach(missing::add);
        return missing;
    }

    /** For each metric, the values of each label. */
    private static Map<String, Map<String, Set<String>>> parse(String scrape) {
        Map<String, Map<String, Set<String>>> metrics = new HashMap<>();
        SAMPLE.matcher(scrape).results().forEach(sample -> {
            Map<String, Set<String>> labels = metrics.computeIfAbsent(sample.group(1), name -> new HashMap<>());
            MATCHER.matcher(sample.group(2) == null ? "" : sample.group(2))
                    .results()
                    .forEach(label -> labels.computeIfAbsent(label.group(1), name -> new HashSet<>())
                            .add(label.group(2)));
        });
        return metrics;
    }
}
