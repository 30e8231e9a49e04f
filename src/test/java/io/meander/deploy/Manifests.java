package io.meander.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLParser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Kubernetes objects, as Helm or Kustomize printed them. */
record Manifests(List<JsonNode> objects) {
    static final String CHART = "helm/meander";
    static final String EVERYTHING = "--values=src/test/resources/io/meander/deploy/everything.yaml";

    /** Like Kubernetes, it reads a bare {@code no} as false. */
    static final YAMLMapper YAML = YAMLMapper.builder()
            .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
            .disable(YAMLParser.Feature.PARSE_BOOLEAN_LIKE_WORDS_AS_STRINGS)
            .build();

    static Manifests parse(String yaml) {
        try {
            List<JsonNode> documents =
                    YAML.readerFor(JsonNode.class).<JsonNode>readValues(yaml).readAll();
            return new Manifests(documents.stream().filter(JsonNode::isObject).toList());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static ToolRun helm(String release, String... flags) {
        Stream<String> fixed = Stream.of("template", release, CHART, "--namespace=meander");
        return ToolRun.run("helm", Stream.concat(fixed, Stream.of(flags)).toArray());
    }

    static Manifests chart(String... flags) {
        return parse(helm("meander", flags).succeeded());
    }

    static Manifests kustomized(Path folder) {
        return parse(ToolRun.run("kustomize", "build", folder).succeeded());
    }

    /** Those of k8s/, after following the comment in its kustomization.yaml on a copy. */
    static Manifests kustomizedWithKeda(Path scratch) throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("k8s"))) {
            for (Path file : files.toList()) {
                Files.copy(file, scratch.resolve(file));
            }
        }
        Path root = scratch.resolve("k8s/kustomization.yaml");
        Files.writeString(root, Files.readString(root).replace("# components:", "components:"));
        return kustomized(root.getParent());
    }

    List<String> kinds() {
        return objects.stream().map(object -> object.get("kind").asText()).toList();
    }

    List<JsonNode> all(String kind) {
        return objects.stream()
                .filter(object -> object.get("kind").asText().equals(kind))
                .toList();
    }

    JsonNode one(String kind) {
        assertThat(all(kind)).as(kind).hasSize(1);
        return all(kind).get(0);
    }

    JsonNode pod() {
        return one("Deployment").at("/spec/template/spec");
    }

    JsonNode container() {
        return pod().at("/containers/0");
    }

    /** A variable's entry in the container's env. */
    JsonNode variable(String name) {
        return container()
                .get("env")
                .valueStream()
                .filter(entry -> entry.get("name").asText().equals(name))
                .findAny()
                .orElseThrow(() -> new AssertionError(name + " is not set"));
    }

    static List<String> texts(JsonNode array) {
        return array.valueStream().map(JsonNode::textValue).toList();
    }
}
