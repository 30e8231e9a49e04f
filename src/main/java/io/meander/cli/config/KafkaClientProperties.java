package io.meander.cli.config;

import io.meander.InputException.Code;
import io.meander.cli.console.UsageException;
import io.meander.cli.input.InputFiles;
import io.meander.format.text.TextDecoder;
import io.meander.text.Wording;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.AbstractConfig;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.config.SslConfigs;
import org.jspecify.annotations.Nullable;

/**
 * Kafka's client properties, from a file and from settings such as {@code KAFKA_SECURITY_PROTOCOL}. Only those of the
 * connection are used, because exactly-once processing depends on Meander's own values for the others.
 */
record KafkaClientProperties(Map<String, String> values, Optional<String> bootstrap) {
    private static final Pattern SECURITY = Pattern.compile("security\\.protocol|(ssl|sasl)\\..*");
    private static final Pattern NETWORK = Pattern.compile("bootstrap\\.servers|client\\.(dns\\.lookup|rack)"
            + "|connections\\.max\\.idle\\.ms|metadata\\.(max\\.age\\.ms|recovery\\..*)|security\\.providers"
            + "|(reconnect\\.backoff|socket\\.connection\\.setup)\\..*");

    /** Any other name may be part of a password whose line was continued without a backslash. */
    private static final Pattern SAFE_TO_PRINT = Pattern.compile("[a-z]+(\\.[a-z]+)+");

    static KafkaClientProperties read(@Nullable Path file, SettingSources sources, PrintWriter progress)
            throws IOException {
        Map<String, String> values = new HashMap<>(file == null ? Map.of() : fromFile(file, progress));
        for (String name : AdminClientConfig.configNames()) {
            if (SECURITY.matcher(name).matches()) {
                // Templates leave unused variables empty. Only for this property does an empty value have a meaning.
                boolean mayBeEmpty = name.equals(SslConfigs.SSL_ENDPOINT_IDENTIFICATION_ALGORITHM_CONFIG);
                sources.find("kafka." + name)
                        .filter(value -> mayBeEmpty || !value.isBlank())
                        .ifPresent(value -> values.put(name, value.strip()));
            }
        }
        String bootstrap = values.remove(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG);
        return new KafkaClientProperties(values, Optional.ofNullable(bootstrap));
    }

    boolean isSecured() {
        return !values.getOrDefault(CommonClientConfigs.SECURITY_PROTOCOL_CONFIG, "PLAINTEXT")
                .equalsIgnoreCase("PLAINTEXT");
    }

    private static Map<String, String> fromFile(Path file, PrintWriter progress) throws IOException {
        Map<String, String> all = load(file);
        Set<String> known = new HashSet<>(AdminClientConfig.configNames());
        known.addAll(ProducerConfig.configNames());
        known.addAll(ConsumerConfig.configNames());
        for (String name : all.keySet()) {
            if (!known.contains(name)) {
                throw new UsageException(
                        SAFE_TO_PRINT.matcher(name).matches()
                                ? file + " sets " + name + ", which Kafka's Java client does not have; did you mean "
                                        + Wording.nearest(name, known) + "?"
                                : file + " has a line that is no setting of Kafka's;"
                                        + " where a value goes on in the next line, end its line with \\");
            }
        }
        List<String> others = all.keySet().stream()
                .filter(name -> !SECURITY.matcher(name).matches()
                        && !NETWORK.matcher(name).matches())
                .toList();
        if (!others.isEmpty()) {
            progress.println("Passing over " + String.join(", ", others) + " in " + file
                    + ": Meander takes only the settings of the connection");
        }
        others.forEach(all::remove);
        return all;
    }

    /** Loads the file, and substitutes the values of its {@code config.providers}. */
    private static Map<String, String> load(Path file) throws IOException {
        String text = InputFiles.read(file, bytes -> TextDecoder.decode(bytes, Code.BAD_SPEC));
        Properties properties = new Properties();
        Map<String, String> all = new TreeMap<>();
        try {
            properties.load(new StringReader(text));
            new AbstractConfig(new ConfigDef(), properties, false)
                    .originals()
                    .forEach((name, value) -> all.put(name, value.toString().strip()));
        } catch (IllegalArgumentException e) {
            throw new UsageException(file + " has a \\u without four digits after it; write a backslash as \\\\");
        } catch (KafkaException e) {
            throw new UsageException("the config.providers of " + file + " fail (" + e.getMessage() + "); check them");
        }
        all.keySet().removeIf(name -> name.startsWith(AbstractConfig.CONFIG_PROVIDERS_CONFIG));
        return all;
    }
}
