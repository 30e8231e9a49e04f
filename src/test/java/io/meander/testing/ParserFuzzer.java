package io.meander.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import com.sun.management.ThreadMXBean;
import io.meander.InputException;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.function.ThrowingConsumer;

/**
 * Fuzzes a parser with seeded mutations of valid samples. It must return or throw {@link InputException}, in little
 * memory.
 */
public final class ParserFuzzer {
    /** Multiplies the trials. */
    private static final int ROUNDS = Integer.getInteger("meander.damage", 1);

    /** For samples of a few kilobytes, and limits to match. */
    private static final long MAX_ALLOCATED = 48 << 20;

    /** Only a hang takes this long, on any machine. */
    private static final Duration TIMEOUT = Duration.ofMinutes(2L * ROUNDS);

    private static final int[] COUNTS = {
        0,
        1,
        -1,
        255,
        0x7FFF,
        0xFFFF,
        1 << 16,
        1 << 24,
        1 << 28,
        0x7FFFFFF0,
        0x7FFFFFFF,
        0x80000000,
        0x7FF80000,
        0x7FF00000
    };

    private static final List<String> WORDS = List.of(
            ("0 -1 0.5 -0.0 65536 99999999 2147483647 2147483648 -2147483648 9223372036854775807 99999999999999999999"
                            + " 1e9 1e18 1e38 1e308 -1e308 1e999 1e-320"
                            + " 1e999999999 NaN Infinity null true \"\" \"a\" [] {} [[]] [null]"
                            + " [{}] \" ' , ; : < > & % # ( ) \\ - + . e \n \r \t \0")
                    .split(" "));

    private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?");
    private static final Pattern VALUE = Pattern.compile("\"[^\"]*\"|\\[[^\\[\\]]*]|\\{[^{}]*}|\\w+");
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    private final Map<String, String> faults = new TreeMap<>();
    private final ThrowingConsumer<byte[]> parser;
    private volatile int seed;
    private int refused;

    private ParserFuzzer(ThrowingConsumer<byte[]> parser) {
        this.parser = parser;
    }

    /** Single quotes stand for double ones. */
    public static List<byte[]> texts(String... samples) {
        return Arrays.stream(samples)
                .map(text -> text.replace('\'', '"').getBytes(UTF_8))
                .toList();
    }

    /** Returns the number of inputs that were refused. Those that caused a fault are left in {@code target/damage}. */
    public static int fuzz(int trials, List<byte[]> samples, ThrowingConsumer<byte[]> parser) {
        PrintStream err = System.err;
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        System.setErr(new PrintStream(printed, true, UTF_8));
        try {
            int refused = run(trials, samples, parser);
            assertThat(printed.toString(UTF_8).lines().limit(3))
                    .as("what the parser prints")
                    .isEmpty();
            return refused;
        } finally {
            System.setErr(err);
        }
    }

    private static int run(int trials, List<byte[]> samples, ThrowingConsumer<byte[]> parser) {
        ParserFuzzer run = new ParserFuzzer(parser);
        assertTimeoutPreemptively(
                TIMEOUT,
                () -> {
                    for (byte[] sample : samples) {
                        parser.accept(sample);
                    }
                    for (int trial = 0; trial < trials * ROUNDS; trial++) {
                        run.seed = trial;
                        run.attempt(mutatedSample(samples, new Random(trial * 0x9E3779B97F4A7C15L)));
                    }
                },
                () -> "it hangs at seed " + run.seed);
        assertThat(run.faults).isEmpty();
        return run.refused;
    }

    private void attempt(byte[] input) throws Exception {
        long before = THREADS.getCurrentThreadAllocatedBytes();
        try {
            parser.accept(input);
        } catch (InputException e) {
            refused++;
            if (e.getMessage().isBlank() || e.getMessage().contains("Exception")) {
                recordFault("an unclear message", e.getMessage(), input);
            }
        } catch (Throwable e) {
            String place = Arrays.stream(e.getStackTrace())
                    .map(StackTraceElement::toString)
                    .filter(frame -> frame.startsWith("io.meander"))
                    .findFirst()
                    .orElse("");
            recordFault(e.getClass().getSimpleName() + " in " + place, e.getMessage(), input);
        }
        long allocated = THREADS.getCurrentThreadAllocatedBytes() - before;
        if (allocated > MAX_ALLOCATED) {
            recordFault(
                    "an allocation of 2^" + (63 - Long.numberOfLeadingZeros(allocated)),
                    input.length + " bytes in",
                    input);
        }
    }

    private void recordFault(String kind, String detail, byte[] input) throws Exception {
        if (!faults.containsKey(kind)) {
            Path folder = Files.createDirectories(Path.of("target", "damage"));
            faults.put(kind, detail + ", from " + Files.write(Files.createTempFile(folder, seed + "-", ".bin"), input));
        }
    }

    private static byte[] mutatedSample(List<byte[]> samples, Random random) {
        byte[] bytes = pick(samples, random);
        do {
            bytes = bytes.length == 0 ? bytes : mutate(bytes, pick(samples, random), random);
        } while (random.nextInt(3) == 0);
        return bytes;
    }

    private static byte[] mutate(byte[] bytes, byte[] other, Random random) {
        // Headers and directories are at the ends.
        int near = random.nextInt(Math.min(bytes.length, 160));
        int at = new int[] {near, bytes.length - 1 - near, random.nextInt(bytes.length)}[random.nextInt(3)];
        int from = random.nextInt(other.length);
        byte[] word = pick(WORDS, random).getBytes(ISO_8859_1);
        ByteOrder order = random.nextBoolean() ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        byte[] count = ByteBuffer.allocate(4)
                .order(order)
                .putInt(COUNTS[random.nextInt(COUNTS.length)])
                .array();
        return switch (random.nextInt(12)) {
            case 0 -> replaced(bytes, at, 1, (byte) (bytes[at] ^ 1 << random.nextInt(8)));
            case 1 -> replaced(bytes, at, 1, (byte) random.nextInt());
            case 2 -> Arrays.copyOf(bytes, at);
            case 3 -> replaced(bytes, at, 1 + random.nextInt(16));
            case 4 ->
                replaced(
                        bytes,
                        at,
                        random.nextInt(64),
                        Arrays.copyOfRange(other, from, Math.min(other.length, from + 1 + random.nextInt(64))));
            case 5 -> replaced(bytes, at, 4, count);
            case 6 -> replaced(bytes, at & ~3, 4, count);
            case 7 -> replaced(bytes, at, 0, word);
            case 8 ->
                replaced(
                        bytes,
                        at,
                        0,
                        new String(other, from, Math.min(other.length - from, 1 + random.nextInt(8)), ISO_8859_1)
                                .repeat(3000)
                                .getBytes(ISO_8859_1));
            case 9 -> replacedMatch(bytes, VALUE, word, random);
            default -> replacedMatch(bytes, NUMBER, word, random);
        };
    }

    private static byte[] replacedMatch(byte[] bytes, Pattern pattern, byte[] word, Random random) {
        List<MatchResult> matches =
                pattern.matcher(new String(bytes, ISO_8859_1)).results().toList();
        if (matches.isEmpty()) {
            return replaced(bytes, random.nextInt(bytes.length), word.length, word);
        }
        MatchResult match = pick(matches, random);
        return replaced(bytes, match.start(), match.end() - match.start(), word);
    }

    private static byte[] replaced(byte[] bytes, int at, int length, byte... piece) {
        byte[] rest = Arrays.copyOfRange(bytes, Math.min(bytes.length, at + length), bytes.length);
        return ImageBytes.join(Arrays.copyOf(bytes, at), piece, rest);
    }

    private static <T> T pick(List<T> choices, Random random) {
        return choices.get(random.nextInt(choices.size()));
    }
}
