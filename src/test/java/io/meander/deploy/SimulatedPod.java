package io.meander.deploy;

import static io.meander.deploy.Manifests.texts;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.fabric8.kubernetes.api.model.Quantity;
import io.meander.testing.FreePorts;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/**
 * Stands in for a kubelet: runs a Deployment's command on the packaged jar with its environment, and probes it. Java is
 * given the memory limit and a folder for /tmp, and the container's port is mapped to a free one on loopback.
 */
final class SimulatedPod implements AutoCloseable {
    /** Only a hang takes this long, on any machine. */
    static final Duration PATIENCE = Duration.ofMinutes(3);

    /** What a pod is given for Services named meander and kafka, unless its service links are off. */
    private static final Map<String, String> SERVICE_LINKS = Map.of(
            "MEANDER_SERVICE_HOST", "127.0.0.2",
            "MEANDER_SERVICE_PORT", "1",
            "MEANDER_SERVICE_PORT_HTTP", "1",
            "MEANDER_PORT", "tcp://127.0.0.2:1",
            "MEANDER_PORT_1_TCP_PROTO", "tcp",
            "MEANDER_KAFKA_BOOTSTRAP_PORT", "tcp://127.0.0.2:1",
            "KAFKA_SERVICE_HOST", "127.0.0.2",
            "KAFKA_SERVICE_PORT", "1",
            "KAFKA_PORT", "tcp://127.0.0.2:1",
            "KAFKA_PORT_1_TCP_ADDR", "127.0.0.2");

    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    final Path workingFolder;
    final Map<String, String> variables = new HashMap<>(SERVICE_LINKS);
    private final JsonNode container;
    private final Path log;
    private final int port = FreePorts.one();
    private final Process process;

    /** @param secrets the values of all Secrets, by "name/key" */
    SimulatedPod(Manifests manifests, Map<String, String> secrets, Path folder) throws IOException {
        container = manifests.container();
        workingFolder = Files.createDirectories(folder.resolve("work"));
        log = folder.resolve("log.txt");
        for (String pair : DockerfileImage.instruction("ENV").split(" ")) {
            variables.put(pair.replaceFirst("=.*", ""), pair.replaceFirst(".*?=", ""));
        }
        for (JsonNode variable : container.get("env")) {
            variables.put(variable.get("name").asText(), value(variable, secrets));
        }
        ProcessBuilder builder = new ProcessBuilder(command(Files.createDirectory(folder.resolve("tmp"))))
                .directory(workingFolder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().clear();
        builder.environment().putAll(variables);
        process = builder.start();
    }

    private String value(JsonNode variable, Map<String, String> secrets) {
        if (variable.has("value")) {
            return variable.get("value").textValue();
        }
        if (variable.at("/valueFrom/resourceFieldRef/resource").isTextual()) {
            String resource =
                    variable.at("/valueFrom/resourceFieldRef/resource").asText().replace('.', '/');
            return Long.toString((long) Math.ceil(quantity(resource)));
        }
        JsonNode reference = variable.requiredAt("/valueFrom/secretKeyRef");
        String name =
                reference.get("name").asText() + "/" + reference.get("key").asText();
        assertThat(secrets).containsKey(name);
        return secrets.get(name);
    }

    private List<String> command(Path tmp) throws IOException {
        assertThat(container.get("volumeMounts").findValuesAsText("mountPath")).contains("/tmp");
        Map<String, String> here = Map.of(
                "java",
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                DockerfileImage.jar(),
                Path.of("target/meander.jar").toAbsolutePath().toString(),
                container.at("/ports/0/containerPort").asText(),
                Integer.toString(port));
        List<String> command = new ArrayList<>(texts(container.get("command")));
        command.addAll(texts(container.get("args")));
        variables.forEach((name, value) -> command.replaceAll(word -> word.replace("$(" + name + ")", value)));
        command.replaceAll(word -> here.getOrDefault(word, word));
        command.addAll(1, List.of("-Djava.io.tmpdir=" + tmp, "-XX:MaxRAM=" + (long) quantity("limits/memory")));
        return command;
    }

    double quantity(String resource) {
        return Quantity.parse(container.requiredAt("/resources/" + resource).asText())
                .getNumericalAmount()
                .doubleValue();
    }

    /** Waits until a probe, such as "readinessProbe", passes. */
    void pass(String probe) throws IOException {
        await().atMost(PATIENCE)
                .ignoreExceptionsInstanceOf(IOException.class)
                .until(() -> !process.isAlive() || probe(probe) == 200);
        assertThat(process.isAlive()).as(log()).isTrue();
    }

    int probe(String name) throws IOException, InterruptedException {
        JsonNode get = container.requiredAt("/" + name + "/httpGet");
        assertThat(get.get("port")).isEqualTo(container.at("/ports/0/name"));
        return send(request(get.get("path").asText())).statusCode();
    }

    HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
                .timeout(PATIENCE);
    }

    HttpRequest.Builder withToken(String path) {
        return request(path)
                .header(
                        "Authorization",
                        "Bearer " + variables.get("MEANDER_API_TOKEN").strip());
    }

    static HttpResponse<byte[]> send(HttpRequest.Builder request) throws IOException, InterruptedException {
        return HTTP.send(request.build(), HttpResponse.BodyHandlers.ofByteArray());
    }

    String log() throws IOException {
        return Files.readString(log);
    }

    /** Sends SIGTERM, and returns the exit code. */
    int terminate() throws InterruptedException {
        process.destroy();
        assertThat(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS)).isTrue();
        return process.exitValue();
    }

    @Override
    public void close() throws InterruptedException {
        process.destroyForcibly().waitFor();
    }
}
