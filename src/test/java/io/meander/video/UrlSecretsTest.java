package io.meander.video;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UrlSecretsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            rtsp://ann:s3cret@cam/live               | rtsp://***@cam/live
            rtsp://ann:s3@cr/et@cam:554/live         | rtsp://***@cam:554/live
            rtsp://ann:two words@cam/live            | rtsp://***@cam/live
            srt://cam:9000?passphrase=s3cret&mode=1  | srt://cam:9000?passphrase=***&mode=1
            http://cam/video.cgi?user=ann&PWD=s3cret | http://cam/video.cgi?user=ann&PWD=***
            http://cam:8080/a.mp4                    | http://cam:8080/a.mp4
            ann@home/key=1.mp4                       | ann@home/key=1.mp4
            """)
    void onlyTheSecretsOfUrlsAreMasked(String text, String shown) {
        assertThat(UrlSecrets.redact(text)).isEqualTo(shown);
    }

    @Test
    void aPieceOfAPasswordThatWasTakenForAHostIsMaskedToo() {
        assertThat(UrlSecrets.redact("Failed to resolve hostname cret", "rtsp://ann:s3@cret/x@cam/live"))
                .isEqualTo("Failed to resolve hostname ***");
    }
}
