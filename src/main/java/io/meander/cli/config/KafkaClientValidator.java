package io.meander.cli.config;

import io.meander.cli.console.SecretMask;
import io.meander.cli.console.UsageException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.ClientUtils;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.AbstractConfig;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.config.SaslConfigs;
import org.apache.kafka.common.config.SslConfigs;
import org.apache.kafka.common.config.types.Password;
import org.apache.kafka.common.security.JaasContext;
import org.apache.kafka.common.utils.LogContext;
import org.apache.kafka.common.utils.Time;

/** Validates client properties before a client is created, and registers their secrets with {@link SecretMask}. */
final class KafkaClientValidator {
    private static final String JAAS_EXAMPLE = "org.apache.kafka.common.security.scram.ScramLoginModule required"
            + " username=\"NAME\" password=\"PASSWORD\";";

    private KafkaClientValidator() {}

    static void validate(Map<String, String> settings) {
        if (settings.isEmpty()) {
            return;
        }
        ConfigDef definition = AdminClientConfig.configDef();
        definition.configKeys().forEach((name, key) -> {
            if (key.type == ConfigDef.Type.PASSWORD) {
                SecretMask.add(settings.getOrDefault(name, ""));
            }
        });
        checkLogin(settings);
        for (String name :
                List.of(SslConfigs.SSL_TRUSTSTORE_LOCATION_CONFIG, SslConfigs.SSL_KEYSTORE_LOCATION_CONFIG)) {
            String path = settings.get(name);
            UsageException.require(
                    path == null || (Files.isReadable(Path.of(path)) && !Files.isDirectory(Path.of(path))),
                    name + " is " + path + ", which is no file that can be read; check its name and its permissions");
        }
        try {
            AbstractConfig config = new AbstractConfig(definition, new HashMap<>(settings), false);
            ClientUtils.createChannelBuilder(config, Time.SYSTEM, new LogContext())
                    .close();
        } catch (KafkaException | IllegalArgumentException e) {
            throw new UsageException(
                    "Kafka's client cannot use its settings (" + reasons(e) + "); " + remedy(reasons(e)));
        }
    }

    /** Hides the JAAS parser's error, which quotes the word at which it stopped, possibly the password. */
    private static void checkLogin(Map<String, String> settings) {
        String login = settings.get(SaslConfigs.SASL_JAAS_CONFIG);
        if (login == null) {
            String protocol = settings.getOrDefault(CommonClientConfigs.SECURITY_PROTOCOL_CONFIG, "");
            UsageException.require(
                    !protocol.matches("(?i)SASL_.*") || System.getProperty("java.security.auth.login.config") != null,
                    "SASL needs a login; set sasl.jaas.config or KAFKA_SASL_JAAS_CONFIG to " + JAAS_EXAMPLE);
            return;
        }
        try {
            JaasContext.loadClientContext(Map.of(SaslConfigs.SASL_JAAS_CONFIG, new Password(login)))
                    .configurationEntries()
                    .forEach(entry -> entry.getOptions().forEach((name, value) -> {
                        if (name.matches("(?i).*(password|secret|token)")) {
                            SecretMask.add(String.valueOf(value));
                        }
                    }));
        } catch (KafkaException | IllegalArgumentException | SecurityException e) {
            throw new UsageException(
                    "sasl.jaas.config cannot be used; mind its quotes and its semicolon, as in " + JAAS_EXAMPLE);
        }
    }

    /** Combines Kafka's innermost message, which names the file, with the root cause, which gives the reason. */
    private static String reasons(Throwable failure) {
        Throwable own = failure;
        Throwable last = failure;
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            own = cause instanceof KafkaException ? cause : own;
            last = cause.getMessage() != null && !(last instanceof IOException) ? cause : last;
        }
        String why = String.valueOf(last.getMessage());
        return String.valueOf(own.getMessage()).contains(why) ? why : own.getMessage() + ": " + why;
    }

    private static String remedy(String reasons) {
        if (reasons.contains("serviceName")) {
            return "set sasl.mechanism, such as to SCRAM-SHA-512, since its default is Kerberos";
        }
        return reasons.matches("(?is).*(store|PEM).*")
                ? "check the store's password, and that its type is the right one of PEM, PKCS12 and JKS"
                : "check --kafka-config and the KAFKA_* variables";
    }
}
