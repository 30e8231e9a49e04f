package io.meander.web.access;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OriginPolicyTest {
    @ParameterizedTest
    @CsvSource({
        "true, localhost:8080, , true",
        "true, LocalHost.:8080, , true",
        "true, studio.localhost, http://studio.localhost, true",
        "true, [::1]:8080, http://[::1]:8080, true",
        "true, localhost:8080, http://localhost:3000, false",
        "true, localhost:8080, null, false",
        "true, localhost.other.example, , false",
        "true, 127.0.0.1.other.example:8080, http://127.0.0.1.other.example:8080, false",
        "true, 127.0.0.1:8080, https://maps.example, true",
        "true, 127.0.0.1:8080, https://maps.example.other.example, false",
        "true, meander:8080, , false",
        "false, meander:8080, , true",
        "false, meander.maps.svc.cluster.local:8080, , true",
        "false, meander.svc.other.example, , false",
        "false, maps.example, https://maps.example, true",
        "false, maps.example, https://other.example, false"
    })
    void onlyOwnPagesAndProgramsMayAct(boolean isOnLoopback, String host, String origin, boolean isAllowed) {
        OriginPolicy originPolicy = new OriginPolicy(isOnLoopback, Set.of("maps.example"));

        assertThat(originPolicy
                        .checkHost(host)
                        .or(() -> originPolicy.checkOrigin(host, origin))
                        .isEmpty())
                .isEqualTo(isAllowed);
    }
}
