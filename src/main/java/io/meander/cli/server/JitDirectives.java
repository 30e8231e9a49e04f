package io.meander.cli.server;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.management.JMException;
import javax.management.ObjectName;

/**
 * Keeps HotSpot's optimizing compiler for the code that does the work. A small machine has one such compiler thread,
 * which Kafka and Quarkus would occupy for the first minute, while the solver ran at a fraction of its speed. They get
 * the quick compiler, and lose little: their time goes to system calls and to copying.
 */
final class JitDirectives {
    /** Compiler directives, as in JEP 165. The first that matches a method applies. */
    private static final String DIRECTIVES = """
            [{match: ["io/meander/*.*", "org/ejml/*.*", "org/locationtech/*.*", "java/math/*.*", "java/util/Arrays.*",
                      "java/lang/StrictMath.*", "java/lang/FdLibm*.*",
                      "*/imageio/*.*", "*/awt/*.*", "sun/java2d/*.*", "com/fasterxml/jackson/core/*.*",
                      "java/util/zip/*.*", "*/crypto/*.*", "sun/security/provider/*.*"],
              c2: {Exclude: false}},
             {match: "*.*", c2: {Exclude: true}}]
            """;

    private JitDirectives() {}

    /** Tells whether it worked. A jar cannot set options of the JVM, so this goes the way that jcmd does. */
    static boolean install() {
        try {
            Path file = Files.writeString(Files.createTempFile("meander", ".json"), DIRECTIVES);
            try {
                Object reply = ManagementFactory.getPlatformMBeanServer()
                        .invoke(
                                new ObjectName("com.sun.management:type=DiagnosticCommand"),
                                "compilerDirectivesAdd",
                                new Object[] {new String[] {'"' + file.toString() + '"'}},
                                new String[] {String[].class.getName()});
                return reply.toString().contains("directives added");
            } finally {
                Files.delete(file);
            }
        } catch (IOException | JMException | RuntimeException e) {
            return false; // another JVM, or no temporary folder: the service is merely slower to warm up
        }
    }
}
