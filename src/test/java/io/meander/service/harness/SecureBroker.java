package io.meander.service.harness;

import static org.assertj.core.api.Assertions.assertThat;

import io.meander.stream.kafka.EmbeddedBroker;
import io.meander.testing.FreePorts;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ScramCredentialInfo;
import org.apache.kafka.clients.admin.ScramMechanism;
import org.apache.kafka.clients.admin.UserScramCredentialUpsertion;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;

/** A real broker with SASL_SSL and SCRAM, whose users have just the rights that the table in docs/security.md gives them. */
public final class SecureBroker implements AutoCloseable {
    /** Contains text that a shell or a configuration library might wrongly expand. */
    public static final String PASSWORD = "s3same${HOME}-0pen";

    /** Has leading zeros, which would be lost if it were parsed as a number. */
    public static final String STORE_PASSWORD = "007741936";

    public final String secure;
    public final String plain;
    final Path pem;
    public final Path pkcs12;

    private final EmbeddedBroker broker;

    public SecureBroker(Path folder) throws Exception {
        pem = folder.resolve("ca.pem");
        pkcs12 = folder.resolve("trust.p12");
        Path keys = makeCertificate(folder);
        int[] ports = FreePorts.several(3);
        plain = "127.0.0.1:" + ports[0];
        secure = "127.0.0.1:" + ports[1];
        Map<String, String> settings = Map.of(
                "listeners", "PLAINTEXT://" + plain + ",SASL_SSL://" + secure + ",CONTROLLER://127.0.0.1:" + ports[2],
                "listener.security.protocol.map", "PLAINTEXT:PLAINTEXT,SASL_SSL:SASL_SSL,CONTROLLER:PLAINTEXT",
                "sasl.enabled.mechanisms", "SCRAM-SHA-512",
                "listener.name.sasl_ssl.scram-sha-512.sasl.jaas.config",
                        "org.apache.kafka.common.security.scram.ScramLoginModule required;",
                "ssl.keystore.location", keys.toString(),
                "ssl.keystore.password", STORE_PASSWORD,
                "authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
                "super.users", "User:ANONYMOUS");
        broker = EmbeddedBroker.start(folder.resolve("kafka"), ports[0], ports[2], 1L << 30, settings);
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", plain))) {
            ScramCredentialInfo scram = new ScramCredentialInfo(ScramMechanism.SCRAM_SHA_512, 4096);
            for (String user : List.of("serve", "send", "receive", "no-settings")) {
                admin.alterUserScramCredentials(List.of(new UserScramCredentialUpsertion(user, scram, PASSWORD)))
                        .all()
                        .get();
            }
            List<AclBinding> rights = documentedRights();
            rights.add(new AclBinding(
                    new ResourcePattern(ResourceType.TOPIC, "meander.", PatternType.PREFIXED),
                    new AccessControlEntry("User:no-settings", "*", AclOperation.READ, AclPermissionType.ALLOW)));
            admin.createAcls(rights).all().get();
        }
    }

    public static String login(String user, String password) {
        return "org.apache.kafka.common.security.scram.ScramLoginModule required username=\"" + user + "\" password=\""
                + password + "\";";
    }

    /**
     * A user's client settings as variables. The trust store is PEM: a file for one user, and inline for the others.
     */
    public Map<String, String> variables(String user, String password) throws IOException {
        return Map.of(
                "KAFKA_SECURITY_PROTOCOL",
                "SASL_SSL",
                "KAFKA_SASL_MECHANISM",
                "SCRAM-SHA-512",
                "KAFKA_SASL_JAAS_CONFIG",
                login(user, password) + "\n",
                "KAFKA_SSL_TRUSTSTORE_TYPE",
                "PEM",
                "KAFKA_SSL_TRUSTSTORE_" + (user.equals("send") ? "LOCATION" : "CERTIFICATES"),
                user.equals("send") ? pem.toString() : Files.readString(pem));
    }

    private Path makeCertificate(Path folder) throws Exception {
        Path keys = folder.resolve("broker.p12");
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(), "-keystore", keys.toString()));
        command.addAll(
                List.of(("-genkeypair -alias broker -keyalg EC -dname CN=broker -ext san=ip:127.0.0.1 -storepass "
                                + STORE_PASSWORD)
                        .split(" ")));
        assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
        Certificate certificate = KeyStore.getInstance(keys.toFile(), STORE_PASSWORD.toCharArray())
                .getCertificate("broker");
        Files.writeString(
                pem,
                "-----BEGIN CERTIFICATE-----\n" + Base64.getMimeEncoder().encodeToString(certificate.getEncoded())
                        + "\n-----END CERTIFICATE-----\n");
        KeyStore trusted = KeyStore.getInstance("PKCS12");
        trusted.load(null, null);
        trusted.setCertificateEntry("broker", certificate);
        try (OutputStream out = Files.newOutputStream(pkcs12)) {
            trusted.store(out, STORE_PASSWORD.toCharArray());
        }
        return keys;
    }

    /** A row has the command, the kind of resource, its name, the pattern and the operations. */
    private static List<AclBinding> documentedRights() throws IOException {
        List<AclBinding> rights = new ArrayList<>();
        for (String row : Files.readAllLines(Path.of("docs", "security.md"))) {
            if (row.matches("\\| `\\w+` \\| (Topic|Group|TransactionalId) \\|.*")) {
                String[] cells = row.replace("`", "").split(" ?\\| ?");
                ResourcePattern resource = new ResourcePattern(
                        ResourceType.fromString(cells[2].replace("Id", "_id")),
                        cells[3],
                        cells[4].equals("prefixed") ? PatternType.PREFIXED : PatternType.LITERAL);
                for (String operation : cells[5].split(", ")) {
                    AclOperation known = AclOperation.fromString(operation.replace("Configs", "_configs"));
                    rights.add(new AclBinding(
                            resource, new AccessControlEntry("User:" + cells[1], "*", known, AclPermissionType.ALLOW)));
                }
            }
        }
        return rights;
    }

    @Override
    public void close() {
        broker.close();
    }
}
