package io.meander.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.meander.stream.kafka.EmbeddedBroker;
import io.meander.testing.FreePorts;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.ScramCredentialInfo;
import org.apache.kafka.clients.admin.ScramMechanism;
import org.apache.kafka.clients.admin.UserScramCredentialUpsertion;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclBindingFilter;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.utils.SecurityUtils;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;

/**
 * One real broker on loopback, set up as Strimzi's operators would set up k8s/kafka: TLS, SCRAM, the user's ACLs and the
 * topics. A second listener is plain, and allows everything.
 */
final class StrimziBroker implements AutoCloseable {
    static final String PASSWORD = "aVeryOwnPassword";

    final String plain = "127.0.0.1:" + FreePorts.one();
    final String secured = "127.0.0.1:" + FreePorts.one();
    final Admin admin;

    /** The Secrets that Strimzi would make, by "name/key". */
    final Map<String, String> secrets = new TreeMap<>();

    private final KafkaRaftServer server;

    StrimziBroker(Manifests k8s, Path folder) throws Exception {
        JsonNode kafka = k8s.one("Kafka");
        JsonNode listener = kafka.at("/spec/kafka/listeners/0");
        String cluster = kafka.at("/metadata/name").asText();
        assertThat(k8s.variable("MEANDER_BOOTSTRAP").get("value").asText())
                .isEqualTo(cluster + "-kafka-bootstrap:" + listener.get("port"));
        assertThat(listener.get("tls").booleanValue()).isTrue();
        assertThat(List.of(
                        listener.at("/authentication/type"),
                        k8s.one("KafkaUser").at("/spec/authentication/type")))
                .extracting(JsonNode::asText)
                .containsOnly("scram-sha-512");

        Path keys = folder.resolve("broker.p12");
        secrets.put(cluster + "-cluster-ca-cert/ca.crt", certify(keys));
        String data = Files.createDirectory(folder.resolve("kafka")).toString();
        new Formatter()
                .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
                .setNodeId(1)
                .setClusterId(Uuid.randomUuid().toString())
                .setControllerListenerName("CONTROLLER")
                .setDirectories(List.of(data))
                .setMetadataLogDirectory(data)
                .run();
        server = new KafkaRaftServer(KafkaConfig.fromProps(config(data, keys), false), Time.SYSTEM);
        server.startup();
        admin = Admin.create(Map.of("bootstrap.servers", plain));
        admin.createTopics(k8s.all("KafkaTopic").stream()
                        .map(topic -> new NewTopic(
                                        topic.at("/metadata/name").asText(),
                                        topic.at("/spec/partitions").intValue(),
                                        (short) 1)
                                .configs(settings(topic)))
                        .toList())
                .all()
                .get();
        admit(k8s.one("KafkaUser"));
    }

    static Map<String, String> settings(JsonNode topic) {
        Map<String, String> settings = new TreeMap<>();
        topic.at("/spec/config").forEachEntry((name, value) -> settings.put(name, value.asText()));
        return settings;
    }

    /** Makes the broker's key, and returns its certificate as PEM. */
    private static String certify(Path keys) throws Exception {
        String keytool =
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
        Process process = new ProcessBuilder(
                        keytool,
                        "-genkeypair",
                        "-keyalg",
                        "EC",
                        "-alias",
                        "broker",
                        "-dname",
                        "CN=broker",
                        "-ext",
                        "san=ip:127.0.0.1",
                        "-keystore",
                        keys.toString(),
                        "-storepass",
                        PASSWORD)
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        byte[] certificate = KeyStore.getInstance(keys.toFile(), PASSWORD.toCharArray())
                .getCertificate("broker")
                .getEncoded();
        return "-----BEGIN CERTIFICATE-----\n"
                + Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(certificate)
                + "\n-----END CERTIFICATE-----\n";
    }

    private Properties config(String data, Path keys) throws Exception {
        String controller = "127.0.0.1:" + FreePorts.one();
        Properties config = new Properties();
        try (var builtIn = EmbeddedBroker.class.getResourceAsStream("broker.properties")) {
            config.load(builtIn);
        }
        config.put("node.id", "1");
        config.put("log.dirs", data);
        config.put("controller.listener.names", "CONTROLLER");
        config.put("controller.quorum.voters", "1@" + controller);
        config.put("listeners", "PLAINTEXT://" + plain + ",TLS://" + secured + ",CONTROLLER://" + controller);
        config.put("listener.security.protocol.map", "PLAINTEXT:PLAINTEXT,TLS:SASL_SSL,CONTROLLER:PLAINTEXT");
        config.put("sasl.enabled.mechanisms", "SCRAM-SHA-512");
        config.put(
                "listener.name.tls.scram-sha-512.sasl.jaas.config",
                "org.apache.kafka.common.security.scram.ScramLoginModule required;");
        config.put("ssl.keystore.location", keys.toString());
        config.put("ssl.keystore.password", PASSWORD);
        config.put("authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer");
        config.put("super.users", "User:ANONYMOUS");
        return config;
    }

    private void admit(JsonNode user) throws Exception {
        String name = user.at("/metadata/name").asText();
        secrets.put(name + "/password", PASSWORD);
        secrets.put(
                name + "/sasl.jaas.config",
                "org.apache.kafka.common.security.scram.ScramLoginModule required username=\"%s\" password=\"%s\";"
                        .formatted(name, PASSWORD));
        ScramCredentialInfo scram = new ScramCredentialInfo(ScramMechanism.SCRAM_SHA_512, 4096);
        admin.alterUserScramCredentials(List.of(new UserScramCredentialUpsertion(name, scram, PASSWORD)))
                .all()
                .get();
        List<AclBinding> acls = new ArrayList<>();
        for (JsonNode rule : user.at("/spec/authorization/acls")) {
            ResourcePattern resource = new ResourcePattern(
                    SecurityUtils.resourceType(rule.at("/resource/type").asText()),
                    rule.at("/resource/name").asText(),
                    rule.at("/resource/patternType").asText().equals("prefix")
                            ? PatternType.PREFIXED
                            : PatternType.LITERAL);
            for (String operation : Manifests.texts(rule.get("operations"))) {
                acls.add(new AclBinding(
                        resource,
                        new AccessControlEntry(
                                "User:" + name, "*", SecurityUtils.operation(operation), AclPermissionType.ALLOW)));
            }
        }
        admin.createAcls(acls).all().get();
        await().atMost(SimulatedPod.PATIENCE)
                .until(() ->
                        admin.describeAcls(AclBindingFilter.ANY).values().get().size() == acls.size());
    }

    @Override
    public void close() {
        admin.close();
        server.shutdown();
        server.awaitShutdown();
    }
}
