package io.meander.cli.feed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.sun.net.httpserver.HttpServer;
import io.meander.cli.CommandRunner;
import io.meander.cli.input.InputData;
import io.meander.cli.input.VideoInputOptions;
import io.meander.testing.TestData;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class LivePlaybackTest {
    /** Frame n has the grey level 10 n. Each is larger than a pipe's buffer, so that few can wait there. */
    private static final String COUNTER = "color=size=160x120:rate=100:duration=0.2,format=gray,geq=10*N";

    @TempDir
    Path folder;

    private static ClipPlayback open(String word, double fps, String... flags) throws Exception {
        TestData.program("ffmpeg");
        VideoInputOptions options = CommandLine.populateCommand(new VideoInputOptions(), flags);
        InputData source = InputData.of(word, options, new PrintWriter(Writer.nullWriter()));
        return new ClipPlayback(
                source,
                options.decodeSettings(TestData.LIMITS, Optional.empty(), false),
                OptionalDouble.of(fps),
                false);
    }

    private static int number(byte[] frame) {
        return Math.round(25.5f * TestData.decode(frame).at(0, 0));
    }

    /** The frames that a sink gets if it blocks on the first until the source has ended. */
    private static List<Integer> receivedLate(ClipPlayback playback) throws Exception {
        List<Integer> numbers = new ArrayList<>();
        try (playback) {
            playback.play(
                    frame -> {
                        numbers.add(number(frame));
                        await().atMost(Duration.ofMinutes(3))
                                .until(() -> ProcessHandle.current()
                                        .children()
                                        .findAny()
                                        .isEmpty());
                    },
                    Integer.MAX_VALUE);
        }
        return numbers;
    }

    private static List<Integer> received(ClipPlayback playback) throws Exception {
        List<Integer> numbers = new ArrayList<>();
        try (playback) {
            playback.play(frame -> numbers.add(number(frame)), Integer.MAX_VALUE);
        }
        return numbers;
    }

    @Test
    void aCameraDropsFramesWhileTheSinkIsBusy() throws Exception {
        assertThat(receivedLate(open(COUNTER, 0, "--input-format=lavfi")))
                .isSorted()
                .hasSizeLessThan(6)
                .endsWith(19);
    }

    @Test
    void aRateThinsOutALiveSourceButNotARecording() throws Exception {
        long began = System.nanoTime();
        List<Integer> thinned = received(open(COUNTER, 5, "--input-format=lavfi"));
        double seconds = (System.nanoTime() - began) / 1e9;

        assertThat(thinned).endsWith(19).hasSizeLessThanOrEqualTo(1 + (int) (5 * seconds));
        assertThat(received(open(COUNTER, 200, "--input-format=lavfi", "--no-live")))
                .isEqualTo(IntStream.range(0, 20).boxed().toList());
    }

    @Test
    void aNetworkStreamIsLive() throws Exception {
        Path video = folder.resolve("film.nut");
        TestData.ffmpeg("-f", "lavfi", "-i", COUNTER, "-c:v", "ffv1", video);
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            FutureTask<Long> serving = new FutureTask<>(() -> {
                try (Socket client = server.accept()) {
                    return Files.copy(video, client.getOutputStream());
                }
            });
            new Thread(serving).start();

            assertThat(receivedLate(open("tcp://127.0.0.1:" + server.getLocalPort(), 0)))
                    .hasSizeLessThan(6)
                    .endsWith(19);
            assertThat(serving.get()).isPositive();
        }
    }

    @Test
    void aFileOnTheWebKeepsEveryFrameAndNoErrorShowsThePassword() throws Exception {
        Path video = folder.resolve("film.mkv");
        TestData.ffmpeg("-f", "lavfi", "-i", COUNTER, "-c:v", "ffv1", video);
        HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        server.createContext("/film", exchange -> {
            exchange.sendResponseHeaders(200, Files.size(video));
            try (OutputStream body = exchange.getResponseBody()) {
                Files.copy(video, body);
            }
        });
        server.start();
        String address = "http://ann:s3cret@127.0.0.1:" + server.getAddress().getPort();
        CommandRunner runner = new CommandRunner(folder);
        try {
            assertThat(received(open(address + "/film", 100))).hasSize(20);
            assertThat(runner.run("send " + address + "/none?token=t0ken --stream a"))
                    .isEqualTo(2);
            assertThat(runner.err()).hasLineCount(1).contains("404").doesNotContain("s3cret", "t0ken");
        } finally {
            server.stop(0);
        }

        assertThat(runner.run("send " + address + "/film --stream a")).isEqualTo(1);
        assertThat(runner.err()).hasLineCount(1).contains("does not answer").doesNotContain("s3cret");
    }
}
