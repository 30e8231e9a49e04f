package io.meander.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.meander.cli.server.Ports;
import io.meander.engine.MessageEncoding;
import io.meander.fit.Fitter;
import io.meander.fit.Spec;
import io.meander.fit.Trajectory;
import io.meander.format.message.MessageCodec;
import io.meander.format.message.ResultMessage;
import io.meander.format.trajectory.TrajectoryFormat;
import io.meander.stream.TopicNames;
import io.meander.stream.kafka.BrokerConnection;
import io.meander.stream.kafka.EmbeddedBroker;
import io.meander.stream.kafka.TopicRetention;
import io.meander.stream.kafka.TopicSetup;
import io.meander.testing.TestData;
import io.meander.testing.TestScenes;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.LongStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code receive} on a real broker, whose records the test writes itself so as to know their times and their faults. */
@Timeout(value = 3, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ReceiveIT {
    private static final TopicNames TOPICS = new TopicNames("meander");
    private static final Spec SPEC = Spec.builder().points(200).build();
    private static final Trajectory WIDE = new Fitter(SPEC).update(TestScenes.ramp(64, 48));
    private static final Trajectory TALL = new Fitter(SPEC).update(TestScenes.ramp(30, 60));

    private static final String ROUTE = """
            {"version":1,"stream":"drone","revision":1,"source":{"partition":0,"offset":0,"timestamp":5},"skipped":0,\
            "start":"cold","shape":"curve","width":900,"height":700,"closed":false,"bounds":{"speed":15.0},\
            "crs":"EPSG:4326","t0":"2026-03-01T20:05:00Z","dt":2.5,"recharges":[0,2],"unreachable":0.0,"warnings":[],\
            "x":[11.4,11.4001,11.4],"y":[48.2,48.2001,48.2],"w2":7.59,"solveMillis":0.8}""";

    private static EmbeddedBroker broker;
    private static String bootstrap;
    private static KafkaProducer<String, byte[]> producer;

    private final List<Process> processes = new ArrayList<>();
    private CommandRunner runner;

    /** The stream cam has 4 revisions and an aborted one, followed by many records of other streams. */
    @BeforeAll
    static void fillABroker(@TempDir Path data) throws Exception {
        Logger.getLogger("").setLevel(Level.OFF);
        int port = Ports.requireFree(0, "--kafka-port");
        broker = EmbeddedBroker.start(data, port, Ports.requireFree(0, "--kafka-port"), 1 << 30);
        bootstrap = "127.0.0.1:" + port;
        TopicSetup.ensure(BrokerConnection.plaintext(bootstrap), TOPICS, 3, 1 << 20, TopicRetention.DEFAULT);
        producer = new KafkaProducer<>(
                Map.of("bootstrap.servers", bootstrap, "transactional.id", "test"),
                new StringSerializer(),
                new ByteArraySerializer());
        producer.initTransactions();
        producer.beginTransaction();
        send("cam", MessageCodec.write(MessageEncoding.JSON, revision("cam", 1, WIDE)));
        send("cam", MessageCodec.write(MessageEncoding.PROTOBUF, revision("cam", 2, WIDE)));
        send("cam", "not a message".getBytes(UTF_8));
        send("cam", MessageCodec.write(MessageEncoding.PROTOBUF, revision("cam", 3, WIDE)));
        send("cam", MessageCodec.write(MessageEncoding.PROTOBUF, revision("cam", 4, TALL)));
        send("drone", MessageCodec.convert(MessageEncoding.PROTOBUF, ROUTE.getBytes(UTF_8)));
        producer.commitTransaction();
        producer.beginTransaction();
        send("cam", MessageCodec.write(MessageEncoding.JSON, revision("cam", 5, WIDE)));
        producer.flush();
        producer.abortTransaction();
        producer.beginTransaction();
        for (int k = 0; k < 150; k++) {
            send("other" + k, MessageCodec.write(MessageEncoding.JSON, revision("other" + k, 1, WIDE)));
        }
        producer.commitTransaction();
        producer.beginTransaction(); // its first record waits until the one before has taken effect on the broker
        send("cam", null);
        producer.commitTransaction();
    }

    /** Revision n was sent at n² tenths of a second, after n − 1 skipped frames. */
    private static ResultMessage revision(String stream, int number, Trajectory trajectory) {
        return ResultMessage.of(trajectory)
                .withEnvelope(new ResultMessage.StreamEnvelope(
                        stream, number, 0, number, 100L * number * number, number - 1));
    }

    private static void send(String stream, byte[] value) {
        producer.send(new ProducerRecord<>(TOPICS.trajectories(), stream, value));
    }

    private static void publish(String stream, int number) {
        producer.beginTransaction();
        send(stream, MessageCodec.write(MessageEncoding.JSON, revision(stream, number, WIDE)));
        producer.commitTransaction();
    }

    @AfterAll
    static void stopTheBroker() throws Exception {
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", bootstrap))) {
            assertThat(admin.listGroups().all().get())
                    .as("the groups left behind")
                    .isEmpty();
        } finally {
            producer.close();
            broker.close();
        }
    }

    @BeforeEach
    void open(@TempDir Path folder) {
        runner = new CommandRunner(folder);
    }

    @AfterEach
    void endProcesses() {
        processes.forEach(Process::destroyForcibly);
    }

    private int receive(String line) {
        return runner.run("receive --bootstrap " + bootstrap + " " + line);
    }

    /** In a process of its own, once it has said that it is receiving. */
    private Process start(String line) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        command.addAll(List.of(runner.arguments("receive --bootstrap " + bootstrap + " " + line)));
        Process process = new ProcessBuilder(command).start();
        processes.add(process);
        assertThat(process.errorReader().readLine()).startsWith("Receiving");
        return process;
    }

    private static long numberOf(String line) {
        return ResultMessage.read(line.getBytes(UTF_8)).envelope().orElseThrow().revision();
    }

    @ParameterizedTest
    @CsvSource({"--to-end, 1, 4", "--count 2, 1, 2", "--idle 0.01, 1, 4", "--from latest --to-end, 4, 4"})
    void jsonLinesHoldTheStreamsCommittedMessages(String flags, int first, int last) throws IOException {
        assertThat(receive("--stream cam -o ~cam.jsonl " + flags))
                .as(runner.err())
                .isZero();

        assertThat(Files.readAllLines(runner.file("cam.jsonl")))
                .isEqualTo(LongStream.rangeClosed(first, last)
                        .mapToObj(n -> new String(
                                MessageCodec.write(
                                        MessageEncoding.JSON, revision("cam", (int) n, n == 4 ? TALL : WIDE)),
                                UTF_8))
                        .toList());
    }

    @Test
    void picturesAreThoseOfTheTrajectories() {
        assertThat(receive("--stream cam --to-end -o ~%02d.png"))
                .as(runner.err())
                .isZero();
        assertThat(runner.err()).contains("neither JSON nor protobuf", "Received 4 messages, and passed over 1");
        assertThat(receive("--stream cam -o ~latest.svg")).as(runner.err()).isZero();

        assertThat(runner.file("02.png")).hasBinaryContent(TrajectoryFormat.PNG.write(WIDE));
        assertThat(runner.file("04.png")).hasBinaryContent(TrajectoryFormat.PNG.write(TALL));
        assertThat(runner.file("latest.svg")).hasBinaryContent(TrajectoryFormat.SVG.write(TALL));
    }

    @Test
    void aVideoKeepsItsSizeAndTheTimesOfItsFrames() throws Exception {
        TestData.program("ffmpeg");
        assertThat(receive("--stream cam --to-end -o ~sent.mp4"))
                .as(runner.err())
                .isZero();
        assertThat(receive("--stream cam --to-end --fps 10 -o ~steady.gif"))
                .as(runner.err())
                .isZero();

        FfprobeReport sent = FfprobeReport.of(runner.file("sent.mp4"));
        assertThat(sent.size()).isEqualTo("64x48");
        assertThat(sent.times()).containsExactly(new double[] {0, 0.3, 0.8, 1.5}, within(0.002));
        assertThat(FfprobeReport.of(runner.file("steady.gif")).times())
                .containsExactly(new double[] {0, 0.2, 0.5, 0.9}, within(0.002));
    }

    @Test
    void aRouteGoesToJson() {
        assertThat(receive("--stream drone --to-end -o ~drone.jsonl"))
                .as(runner.err())
                .isZero();

        assertThat(runner.file("drone.jsonl")).hasContent(ROUTE);
    }

    @Test
    void aSignalCompletesARecordingOfWhatCameSinceItBegan() throws Exception {
        TestData.program("ffmpeg");
        publish("live", 1);
        assertThat(receive("--stream live -o ~first.json")).isZero();
        Process receiver = start("--stream live --from now -o - ~live.mp4");
        publish("live", 2);
        publish("live", 3);
        BufferedReader lines = receiver.inputReader();
        assertThat(List.of(numberOf(lines.readLine()), numberOf(lines.readLine())))
                .containsExactly(2L, 3L);

        receiver.toHandle().destroy();
        receiver.waitFor();

        assertThat(FfprobeReport.of(runner.file("live.mp4")).times()).hasSize(2);
        assertThat(receiver.errorReader().lines()).isEmpty();
        assertThat(runner.names(".")).isEmpty();
    }

    @Test
    void aClosedPipeEndsItQuietly() throws Exception {
        Process receiver = start("--stream piped");
        receiver.getInputStream().close();
        publish("piped", 1);

        assertThat(receiver.waitFor()).isZero();
        assertThat(receiver.errorReader().lines()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --stream nobody --to-end -o ~kept.jsonl          | no trajectory of the stream nobody
            --stream drone -o ~kept.jsonl ~%d.png            | holds no map
            --stream cam -o ~kept.jsonl ~%d.cells.svg        | does not hold its cells
            --stream cam -o ~kept.jsonl ~one.png             | holds one picture
            --stream cam -o ~kept.jsonl --png-scale 1e6      | too many pixels
            --stream cam -o ~kept.jsonl --from now --to-end  | nothing to receive
            --stream cam -o ~kept.jsonl --from middle        | start, latest or now
            --stream cam -o ~kept.jsonl --count 0            | at least 1
            --stream cam -o ~kept.jsonl --idle NaN           | above 0
            --stream cam -o ~kept.jsonl --fps 0              | from 0.001
            --stream cam -o ~kept.jsonl --format y4m         | is for standard output
            --stream cam -o ~kept.jsonl --prefix a/b         | --prefix must be
            --stream a/b -o ~kept.jsonl                      | stream
            """)
    void aMistakeIsNamedAndChangesNoFile(String line, String reason) throws IOException {
        runner.write("kept.jsonl", "old");

        assertThat(receive(line)).as(runner.err()).isEqualTo(2);

        assertThat(runner.err().lines())
                .last()
                .asString()
                .startsWith("meander: ")
                .contains(reason);
        assertThat(runner.names("")).containsExactly("kept.jsonl");
        assertThat(runner.file("kept.jsonl")).hasContent("old");
    }
}
