package io.meander.service.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One process of a copy of the packaged jar. Its folder is its working folder, its temporary folder and its whole PATH.
 */
public final class JarProcess implements AutoCloseable {
    /** Only a hang takes this long, on any machine. */
    public static final Duration TIMEOUT = Duration.ofMinutes(3);

    private static final Pattern ADDRESSES = Pattern.compile("(http://\\S+/) .*Kafka (?:is )?at ([\\d.]+:\\d+)");
    private static final String JIT = System.getProperty("meander.jit", "-XX:+TieredCompilation");
    private static final HttpClient HTTP = HttpClient.newHttpClient();

    private final Process process;
    private final Path out;
    private final Path err;

    private JarProcess(Path folder, List<String> javaOptions, Map<String, String> variables, String... args)
            throws IOException {
        Path jar = folder.resolve("meander.jar");
        if (!Files.exists(jar)) {
            Files.copy(Path.of("target", "meander.jar"), jar);
        }
        out = Files.createTempFile(folder, "out", ".txt");
        err = Files.createTempFile(folder, "err", ".txt");
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Djava.io.tmpdir=" + folder,
                "-jar",
                "meander.jar"));
        command.addAll(1, javaOptions.isEmpty() ? List.of(JIT) : javaOptions);
        command.addAll(List.of(args));
        ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
        builder.environment().clear();
        builder.environment().putAll(variables);
        builder.environment().put("PATH", folder.toString());
        process =
                builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    }

    public static JarProcess start(Path folder, String... args) throws IOException {
        return new JarProcess(folder, List.of(), Map.of(), args);
    }

    public static JarProcess startWith(Path folder, Map<String, String> variables, String... args) throws IOException {
        return new JarProcess(folder, List.of(), variables, args);
    }

    public static JarProcess startWith(
            Path folder, List<String> javaOptions, Map<String, String> variables, String... args) throws IOException {
        return new JarProcess(folder, javaOptions, variables, args);
    }

    public static JarProcess startWithHeap(Path folder, String heap, String... args) throws IOException {
        return new JarProcess(folder, List.of("-Xmx" + heap), Map.of(), args);
    }

    public static JarProcess startWithJava(Path folder, List<String> javaOptions, String... args) throws IOException {
        return new JarProcess(folder, javaOptions, Map.of(), args);
    }

    /** {@code serve} with a broker of its own, once it is ready. */
    public static JarProcess serve(Path folder) throws IOException {
        return start(folder, "serve", "--port", "0", "--kafka-port", "0").awaitReady();
    }

    public JarProcess awaitReady() throws IOException {
        try {
            await().atMost(TIMEOUT)
                    .until(() -> !process.isAlive() || addresses().find());
            assertThat(process.isAlive()).as(errors()).isTrue();
            return this;
        } catch (RuntimeException | AssertionError e) {
            process.destroyForcibly();
            throw e;
        }
    }

    public String page() throws IOException {
        return addresses().results().findFirst().orElseThrow().group(1);
    }

    public String bootstrap() throws IOException {
        return addresses().results().findFirst().orElseThrow().group(2);
    }

    private Matcher addresses() throws IOException {
        return ADDRESSES.matcher(Files.readString(out));
    }

    public String errors() throws IOException {
        return Files.readString(err);
    }

    public String output() throws IOException {
        return Files.readString(out);
    }

    public HttpResponse<byte[]> get(String route, String... headers) throws IOException, InterruptedException {
        return call("GET", route, HttpRequest.BodyPublishers.noBody(), headers);
    }

    public HttpResponse<byte[]> call(String method, String route, HttpRequest.BodyPublisher body, String... headers)
            throws IOException, InterruptedException {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(page() + route))
                .method(method, body)
                .timeout(TIMEOUT);
        return HTTP.send(
                (headers.length == 0 ? request : request.headers(headers)).build(),
                HttpResponse.BodyHandlers.ofByteArray());
    }

    /** The sum of the series whose lines begin with {@code name}, of which there must be one. */
    public double metric(String name) throws IOException, InterruptedException {
        return new String(get("q/metrics").body(), UTF_8)
                .lines()
                .filter(line -> line.matches(Pattern.quote(name) + "\\W.*"))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
                .reduce(Double::sum)
                .orElseThrow();
    }

    /** The partitions that it is assigned, according to its readiness probe. */
    public Set<Integer> partitions() throws IOException, InterruptedException {
        String numbers = KafkaTestClient.parse(get("q/health/ready").body())
                .findValue("partitions")
                .asText();
        return Stream.of(numbers.split(" ")).map(Integer::valueOf).collect(Collectors.toSet());
    }

    public void awaitProbe(String probe, int status, String words) {
        await().atMost(TIMEOUT).untilAsserted(() -> {
            HttpResponse<byte[]> answer = get("q/health/" + probe);
            assertThat(answer.body()).asString().contains(words);
            assertThat(answer.statusCode()).isEqualTo(status);
        });
    }

    public Duration cpu() {
        return process.info().totalCpuDuration().orElseThrow();
    }

    /** The live heap in bytes, after a full collection. */
    public double liveHeap() throws IOException, InterruptedException {
        String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
        List<String> histogram = new ProcessBuilder(jcmd, String.valueOf(process.pid()), "GC.class_histogram")
                .start()
                .inputReader()
                .lines()
                .toList();
        return Double.parseDouble(histogram.get(histogram.size() - 1).replaceFirst("^Total.* ", ""));
    }

    /** Its resident set size, from Linux's /proc. */
    public double residentBytes() throws IOException {
        String status = Files.readString(Path.of("/proc", String.valueOf(process.pid()), "status"));
        return 1024 * Double.parseDouble(status.replaceFirst("(?s).*VmRSS:\\s*(\\d+).*", "$1"));
    }

    public void signal(String name) throws IOException, InterruptedException {
        assertThat(new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid())
                        .start()
                        .waitFor())
                .isZero();
    }

    public int exitCode() throws InterruptedException {
        assertThat(process.waitFor(TIMEOUT.toSeconds(), TimeUnit.SECONDS))
                .as("the process has ended")
                .isTrue();
        return process.exitValue();
    }

    /** As {@code kill -9} does. */
    public void kill() throws InterruptedException {
        process.destroyForcibly().waitFor();
    }

    @Override
    public void close() throws InterruptedException {
        stop();
    }

    /** As Ctrl-C does. */
    public void stop() throws InterruptedException {
        process.destroy();
        try {
            exitCode();
        } finally {
            kill();
        }
    }
}
