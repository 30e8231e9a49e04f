package io.meander.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.meander.testing.TestData;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A wrapper script replaces ffmpeg. It claims to be a build from git, and makes the runs that match a pattern fail. */
@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class FfmpegFailuresTest {
    @TempDir
    Path folder;

    @TempDir
    Path tools;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            *showinfo*    | real -colour "$@"                              | cannot read any video | option 'colour'
            *             | echo 'libx.so: cannot open it' >&2; exit 127   | cannot write          | libx.so
            *in.avi*tee*  | kill -SEGV $$                                  | crashed while reading | SIGSEGV
            *in.avi*tee*  | real "$@"; kill -KILL $$                       | killed while reading  | SIGKILL
            *in.avi*tee*  | real "$@"; echo '[fatal] Oops' >&2; exit 1     | failed while reading  | Oops
            *in.avi*tee*  | sed -i s/FMP4/QQQQ/g in.avi; real "$@"; exit   | can decode it         | ecoder
            *libx264*     | kill -KILL $$                                  | killed while writing  | SIGKILL
            *-itsoffset*  | real "$@" -map 1:a -c:a nothing x.wav; exit    | with its sound        | encoder 'nothing'
            """)
    void aFailureOfItsOwnNamesItsVersionAndItsWords(String runs, String fault, String problem, String words)
            throws Exception {
        String message = failureWith(runs, fault, "N-118000-g1a2b3c");

        assertThat(message)
                .contains("ffmpeg N-118000-g1a2b3c", problem, words)
                .doesNotContain("disk", "damaged", "whole", "too old");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            4.2.7 | *in.avi*tee* | echo '[error] Invalid data' >&2; exit 1                   | too old, so install ffmpeg 4.4
            4.4.2 | *libx264*    | real "$@"; echo '[error] No space left on device' >&2; exit | check the disk
            """)
    void anOldReleaseOrAFullDiskIsCalledSo(String version, String runs, String fault, String cure) throws Exception {
        assertThat(failureWith(runs, fault, version)).contains(cure);
    }

    private String failureWith(String runs, String fault, String version) throws Exception {
        TestData.ffmpeg((Object[]) new CommandRunner(folder)
                .arguments(
                        "-f lavfi -i testsrc=size=32x24:duration=0.1 -f lavfi -i sine=duration=0.1 -c:a mp2 ~in.avi"));
        Files.writeString(folder.resolve("old.mp4"), "old");
        try (BashScripts bash = new BashScripts(folder, tools)) {
            bash.install("ffmpeg", """
                    real() { '%1$s' "$@"; }
                    case "$*" in
                      -version) echo 'ffmpeg version %2$s Copyright';;
                      %3$s) %4$s;;
                      *) exec '%1$s' "$@";;
                    esac""".formatted(TestData.program("ffmpeg"), version, runs, fault));

            int exitCode = bash.start("meander render in.avi -o old.mp4 --shape dots --points 20")
                    .waitFor();

            assertThat(exitCode).as(bash.errors()).isEqualTo(1);
            assertThat(folder.resolve("old.mp4")).hasContent("old");
            assertThat(folder.toFile().list()).containsExactlyInAnyOrder("in.avi", "old.mp4");
            assertThat(bash.errors()).hasLineCount(1);
            return bash.errors();
        }
    }
}
