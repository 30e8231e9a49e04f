package io.meander.cli.server;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.management.JMException;
import javax.management.ObjectName;

/**
 * Reserves HotSpot's optimizing compiler (C2) for the solver and the codecs. A small machine has one C2 thread, which
 * Kafka and Quarkus would occupy for the first minute while the solver ran at a fraction of its speed. They keep C1 and
 * lose little, as their time goes to system calls and copying.
 */
final class JitDirectives {
    /** Compiler directives (JEP 165); the first match applies. A {@code *} also matches the names of sub-packages. */
    private static final String DIRECTIVES = """
            [{match: ["io/meander/*.*", "org/ejml/*.*", "org/locationtech/*.*", "java/math/*.*", "java/util/Arrays.*",
                      "java/lang/StrictMath.*", "java/lang/FdLibm*.*", "com/google/protobuf/*.*",
                      "*/imageio/*.*", "*/awt/*.*", "sun/java2d/*.*", "com/fasterxml/jackson/core/*.*",
                      "java/util/zip/*.*", "*/crypto/*.*", "sun/security/provider/*.*"],
              c2: {Exclude: false}},
             {match: "*.*", c2: {Exclude: true}}]
            """;

    private JitDirectives() {}

    /** Returns whether it worked. A jar cannot set JVM options, so this uses jcmd's diagnostic command. */
    static boolean install() {
        try {
            Path file = Files.writeString(Files.createTempFile("meander", ".json"), DIRECTIVES);
            try {
                var command = new ObjectName("com.sun.management:type=DiagnosticCommand");
                Object[] arguments = {new String[] {'"' + file.toString() + '"'}};
                String[] signature = {String[].class.getName()};
                Object reply = ManagementFactory.getPlatformMBeanServer()
                        .invoke(command, "compilerDirectivesAdd", arguments, signature);
                return reply.toString().contains("directives added");
            } finally {
                Files.delete(file);
            }
        } catch (IOException | JMException | RuntimeException e) {
            return false; // another JVM, or no temporary folder: the service is merely slower to warm up
        }
    }
}
