package io.meander.cli.config;

import static org.assertj.core.api.Assertions.assertThat;

import io.meander.cli.CommandRunner;
import io.meander.cli.console.SecretMaskFilter;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.Map;
import java.util.logging.Level;
import org.jboss.logmanager.ExtLogRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KafkaClientPropertiesTest {
    @TempDir
    Path folder;

    private final StringWriter said = new StringWriter();

    private Map<String, String> read(String text, Map<String, String> variables) throws IOException {
        Path file = Files.writeString(folder.resolve("client.properties"), text, StandardCharsets.UTF_16);
        return KafkaClientProperties.read(file, new SettingSources(variables), new PrintWriter(said, true))
                .values();
    }

    @Test
    void onlyTheConnectionCountsAndVariablesWin() throws IOException {
        String text = "security.protocol = SSL \r\nssl.truststore.type=PEM\nssl.protocol=TLSv1.3\nclient.rack=a\n"
                + "isolation.level=read_uncommitted\ntransactional.id=a\nacks=0\nvalue.serializer=a\ngroup.id=a";
        Map<String, String> variables = Map.of(
                "KAFKA_SSL_TRUSTSTORE_TYPE", "JKS\n",
                "KAFKA_SSL_PROTOCOL", "",
                "KAFKA_SSL_ENDPOINT_IDENTIFICATION_ALGORITHM", "",
                "KAFKA_SSL_PORT", "tcp://kafka-ssl:9093",
                "KAFKA_CLIENT_ID", "a");

        assertThat(read(text, variables))
                .isEqualTo(Map.of(
                        "security.protocol", "SSL",
                        "ssl.truststore.type", "JKS",
                        "ssl.protocol", "TLSv1.3",
                        "client.rack", "a",
                        "ssl.endpoint.identification.algorithm", ""));
        assertThat(said.toString())
                .hasLineCount(1)
                .contains("acks, group.id, isolation.level, transactional.id, value.serializer");
    }

    @Test
    void aProviderSuppliesAValue() throws IOException {
        Files.writeString(folder.resolve("key"), "fr0m-a-file\n");
        String text = "config.providers=dir\nconfig.providers.dir.class="
                + "org.apache.kafka.common.config.provider.DirectoryConfigProvider\n" + "ssl.key.password=${dir:"
                + folder + ":key}";

        assertThat(read(text, Map.of())).isEqualTo(Map.of("ssl.key.password", "fr0m-a-file"));
    }

    /** A line ends at ~. The broker is never asked. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            security.protocl=SSL | did you mean security.protocol
            security.protocol=TLS | SASL_SSL
            security.protocol=SASL_SSL | SASL needs a login
            security.protocol=SASL_SSL~sasl.jaas.config=MODULE required username="a" password hunter2; | sasl.jaas.config
            security.protocol=SASL_SSL~sasl.jaas.config=MODULE required password=my hunter2 secret; | sasl.jaas.config
            security.protocol=SASL_SSL~sasl.jaas.config=MODULE hunter2; | sasl.jaas.config
            security.protocol=SASL_SSL~sasl.jaas.config=MODULE required password="~hunter2"; | in the next line
            security.protocol=SASL_SSL~sasl.mechanism=PLAIN~sasl.jaas.config=Scram required password="hunter2"; | for Scram
            security.protocol=SASL_SSL~sasl.jaas.config=MODULE required username="a" password="hunter2"; | sasl.mechanism
            security.protocol=SSL~ssl.truststore.location=none.pem | none.pem, which is no file
            security.protocol=SSL~ssl.truststore.location=STORE~ssl.truststore.password=hunter2 | check the store
            security.protocol=SSL~ssl.truststore.location=pom.xml | PEM, PKCS12
            security.protocol=SSL~ssl.truststore.location=pom.xml~ssl.truststore.type=PEM | PEM, PKCS12
            security.protocol=SSL~ssl.keystore.type=PEM~ssl.keystore.key=hunter2 | certificate chain
            ssl.truststore.location=C:\\users | backslash
            """)
    void aFaultIsOneLineThatQuotesNoSecret(String lines, String cure) throws Exception {
        CommandRunner runner = new CommandRunner(folder);
        KeyStore store = KeyStore.getInstance("PKCS12");
        store.load(null, null);
        try (var out = Files.newOutputStream(runner.file("trust.p12"))) {
            store.store(out, "other".toCharArray());
        }
        runner.write(
                "client.properties",
                lines.replace('~', '\n')
                        .replace("MODULE", "org.apache.kafka.common.security.scram.ScramLoginModule")
                        .replace("STORE", runner.file("trust.p12").toString()));

        assertThat(runner.run("receive --stream a --bootstrap 127.0.0.1:1 --kafka-config ~client.properties"))
                .as(runner.err())
                .isEqualTo(2);
        assertThat(runner.err()).hasLineCount(1).contains(cure).doesNotContain("hunter2");
    }

    @Test
    void aMissingFileAndSecurityForTheBuiltInBrokerAreBadUsage() throws IOException {
        CommandRunner runner = new CommandRunner(folder);
        assertThat(runner.run("serve --port 0 --kafka-config ~client.properties"))
                .isEqualTo(2);
        assertThat(runner.err()).hasLineCount(1).contains("client.properties does not exist");

        runner.write("client.properties", "security.protocol=SSL");
        assertThat(runner.run("serve --port 0 --kafka-config ~client.properties"))
                .isEqualTo(2);
        assertThat(runner.err()).hasLineCount(1).contains("--bootstrap");
    }

    @Test
    @SuppressWarnings("deprecation")
    void aSecretIsMaskedInAnExceptionThatIsLogged() {
        KafkaClientValidator.validate(Map.of("ssl.key.password", "sw0rdfish"));
        ExtLogRecord entry = new ExtLogRecord(Level.SEVERE, "failed", "");
        entry.setThrown(new IllegalStateException("outer", new IOException("no sw0rdfish here")));

        new SecretMaskFilter().isLoggable(entry);

        assertThat(entry.getThrown()).isNull();
        assertThat(entry.getFormattedMessage()).contains("failed", "outer", "no *** here");
    }
}
