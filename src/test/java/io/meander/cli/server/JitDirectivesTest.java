package io.meander.cli.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.lang.management.ManagementFactory;
import javax.management.JMException;
import javax.management.ObjectName;
import org.junit.jupiter.api.Test;

class JitDirectivesTest {
    /** The only symptom of a mistake in the directives would be a slow first minute. */
    @Test
    void hotSpotAcceptsTheDirectives() throws JMException {
        assumeTrue(System.getProperty("java.vm.name").contains("Server VM"), "this is not HotSpot");

        assertThat(JitDirectives.install()).isTrue();

        ManagementFactory.getPlatformMBeanServer()
                .invoke(
                        new ObjectName("com.sun.management:type=DiagnosticCommand"),
                        "compilerDirectivesClear",
                        null,
                        null);
    }
}
