package io.meander.video.ffmpeg;

import static org.assertj.core.api.Assertions.assertThat;

import io.meander.video.ffmpeg.FfmpegErrorLog.ErrorLine;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FfmpegLogTest {
    @ParameterizedTest
    @CsvSource({
        "3.4.11, true",
        "n4.3.2, true",
        "4.4.2-0ubuntu0.22.04.1, false",
        "10.1, false",
        "N-118000-g1a2b3c, false",
        "2025-01-15-git-4f3c9f2f03-full_build, false",
        "3a1b2c4, false"
    })
    void onlyANumberedReleaseCanBeTooOld(String version, boolean isTooOld) {
        assertThat(FfmpegInstallation.of("ffmpeg version " + version + " Copyright (c) 2000-2025"))
                .isEqualTo(new FfmpegInstallation("ffmpeg " + version, isTooOld));
    }

    @Test
    void theFirstAndTheLastErrorOutlastAnyNumberOfOthers() {
        FfmpegErrorLog errors = new FfmpegErrorLog();
        errors.accept("[vist#0:0/h264 @ 0x1] [dec:h264 @ 0x2] [error] first");
        for (int k = 0; k < 1000; k++) {
            errors.accept("[h264 @ 0x3] [error] between");
            errors.accept("a warning's second line");
        }
        errors.accept("[fatal] last");

        assertThat(errors.all())
                .hasSizeLessThan(100)
                .startsWith(new ErrorLine("dec:h264", "first"))
                .endsWith(new ErrorLine("", "last"));
    }

    @Test
    void aPhotoInTilesIsNoticed() throws InterruptedException {
        VideoInfoParser parser = new VideoInfoParser();
        """
        [info]   Stream group #0:0[0x1]: Tile Grid: av1 (High) (av01 / 0x31307661), yuv444p(pc), 256x256
        [info] Stream mapping:
        [Parsed_showinfo_0 @ 0x1] [info] config in time_base: 1/1, frame_rate: 1/1
        """.lines().forEach(parser);

        assertThat(parser.info().isTiled()).isTrue();
    }
}
