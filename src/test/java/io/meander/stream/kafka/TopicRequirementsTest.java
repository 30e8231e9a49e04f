package io.meander.stream.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TopicRequirementsTest {
    private final List<String> warnings = new ArrayList<>();

    /** Correct topics, except for some settings of one. A setting without a value is not reported by the broker. */
    private static TopicSetup.ServiceTopics topics(String changed, String settings) {
        List<TopicMetadata> all = new ArrayList<>();
        for (String name : List.of("updates", "trajectories", "rejected", "state", "catalogue")) {
            Map<String, String> values = new HashMap<>(Map.of(
                    "cleanup.policy", name.matches("state|catalogue") ? "compact" : "delete",
                    "retention.ms", "604800000",
                    "retention.bytes", "-1",
                    "segment.bytes", "1073741824",
                    "max.message.bytes", name.equals("state") ? "9001024" : "2001024"));
            for (String setting : name.equals(changed) ? settings.split(" ") : new String[0]) {
                String[] parts = setting.split("=");
                values.compute(parts[0], (key, old) -> parts.length > 1 ? parts[1] : null);
            }
            all.add(new TopicMetadata("m." + name, 4, 2, values));
        }
        return new TopicSetup.ServiceTopics(all.get(0), all.get(1), all.get(2), all.get(3), all.get(4));
    }

    @Test
    void correctTopicsGiveNoWarning() throws IOException {
        TopicRequirements.check(topics("", ""), warnings::add);

        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            state     | cleanup.policy=delete                                     | set cleanup.policy=compact
            state     | cleanup.policy=compact,delete                             | set cleanup.policy=compact
            state     | cleanup.policy=delete retention.ms=-1 retention.bytes=500 | set cleanup.policy=compact
            state     | cleanup.policy=delete retention.ms                        | set cleanup.policy=compact
            catalogue | cleanup.policy=delete                                     | set cleanup.policy=compact
            updates   | cleanup.policy=delete,compact                             | set cleanup.policy=delete
            rejected  | cleanup.policy=compact                                    | set cleanup.policy=delete
            rejected  | max.message.bytes=2000                                    | max.message.bytes=2000
            catalogue | segment.bytes=2000                                        | segment.bytes=2000
            """)
    void aSettingThatWouldLoseDataIsAnError(String topic, String settings, String words) {
        assertThatThrownBy(() -> TopicRequirements.check(topics(topic, settings), warnings::add))
                .hasMessageStartingWith("m." + topic + " has")
                .hasMessageContaining(words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            state        | cleanup.policy=delete retention.ms=-1 | grows for ever
            state        | cleanup.policy                        | does not report
            state        | delete.retention.ms=100               | at least 3600000
            state        | segment.bytes=1048576                 | raise its segment.bytes
            trajectories | cleanup.policy=compact                | miss revisions
            updates      | min.insync.replicas=3                 | replication factor of 2
            state        | unclean.leader.election.enable=true   | set it to false
            """)
    void aSettingThatMayLoseDataIsAWarning(String topic, String settings, String words) throws IOException {
        TopicRequirements.check(topics(topic, settings), warnings::add);

        assertThat(warnings).singleElement().asString().contains("m." + topic, words);
    }

    @Test
    void aRecordIsNoLargerThanASegment() {
        assertThat(topics("state", "segment.bytes=3001024").capacity(1 << 30))
                .isEqualTo(new TopicSetup.TopicCapacity(4, 2_000_000, 2_000_000, 3_000_000));
    }
}
