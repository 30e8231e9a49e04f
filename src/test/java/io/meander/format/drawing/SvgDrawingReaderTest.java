package io.meander.format.drawing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import io.meander.InputException;
import io.meander.engine.InputLimits;
import io.meander.testing.TestData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SvgDrawingReaderTest {
    private static Drawing read(String xml) {
        return DrawingReader.read(xml.getBytes(UTF_8), TestData.LIMITS);
    }

    private static Drawing draw(String body) {
        return read("<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 200 100'>\n" + body + "</svg>");
    }

    private static void assertCorners(Drawing drawing, String corners) {
        double[] actual = IntStream.range(0, 2 * drawing.x().length)
                .mapToDouble(i -> (i % 2 == 0 ? drawing.x() : drawing.y())[i / 2])
                .toArray();

        assertThat(actual)
                .containsExactly(
                        Arrays.stream(corners.split("[ ,]+"))
                                .mapToDouble(Double::parseDouble)
                                .toArray(),
                        within(1e-4));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            <path d='m1 2 3-1.5.5.5H1e1v+2L0,0'/>                       | 1,2 4,.5 4.5,1 10,1 10,3 0,0 | false | 1
            <path d='M9 9M1 1h2v2h0z'/>                                 | 1,1 3,1 3,3                  | true  | 1
            <path d='M1 1h2v2zl0 5'/><line x2='7'/>                     | 1,1 3,1 3,3 1,1 1,6 0,0 7,0  | false | 3
            <path d='M0 0a0 5 0 0 1 4 4a5 5 0 0 1 0 0'/>                | 0,0 4,4                      | false | 1
            <path d='M1 1h2v2'/><path d='M3 3L1 1'/>                    | 1,1 3,1 3,3                  | true  | 2
            <path d='M1 1h2'/><path d='M3 3L1 1'/>                      | 1,1 3,1 3,3 1,1              | false | 2
            <polyline points='1,2 3-4'/>                                | 1,2 3,-4                     | false | 1
            <polygon points='1,2 3,4 5,0'/>                             | 1,2 3,4 5,0                  | true  | 1
            <rect x='10%' y='10%' width='1in' height='3pt'/>            | 20,10 116,10 116,14 20,14    | true  | 1
            <rect width='200' height='100' fill='none' stroke='red'/>   | 0,0 200,0 200,100 0,100      | true  | 1
            <path d='M0 0h5' fill='none'/>                              | 0,0 5,0                      | false | 1
            <g transform='translate(5),scale(2)'><line x2='3' transform='rotate(90 1 0)'/></g> | 7,-2 7,4 | false | 1
            <line y2='2' transform='matrix(1 0 0 1 5 6)skewX(45)'/>     | 5,6 7,8                      | false | 1
            <use xlink:href='#a' x='1' transform='scale(2)'/><defs><line id='a' y2='3'/></defs> | 2,0 2,6 | false | 1
            <symbol id='a' viewBox='1 0 2 2'><line x1='1' y2='2'/></symbol><use href='#a' width='8' height='4'/>|2,0 0,4|false|1
            <svg x='1' width='8' height='1' viewBox='0 0 2 2' preserveAspectRatio='none'><line x2='2'/></svg>|1,0 9,0|false|1
            <g visibility='hidden'><line y2='9'/><line x2='1' visibility='visible'/></g> | 0,0 1,0    | false | 1
            <style>.a{display:none} #b{display:inline}</style><line id='b' class='a' x2='1'/> | 0,0 1,0 | false | 1
            """)
    void straightShapesHaveTheirCorners(String body, String corners, boolean isClosed, int subpaths) {
        Drawing drawing = draw(body);

        assertCorners(drawing, corners);
        assertThat(drawing.isClosed()).isEqualTo(isClosed);
        assertThat(drawing.subpaths()).isEqualTo(subpaths);
        assertThat(drawing.isSampled()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<rect width='200' height='100' fill='white'/>",
                "<rect width='100%' height='100%'/>",
                "<rect x='-1' y='-1' width='22' height='12' transform='scale(10)'/>",
                "<defs><line x2='9'/></defs><clipPath><circle r='9'/></clipPath><mask><circle r='9'/></mask>",
                "<marker><circle r='9'/></marker><pattern><circle r='9'/></pattern><symbol><circle r='9'/></symbol>",
                "<g style='fill:red; DISPLAY : none'><circle r='9' display='inline'/></g><circle r='9' opacity='0.0'/>",
                "<style><![CDATA[/* a */ @media print { path { display: none } }"
                        + " .a, .b { display: none }]]></style><circle class='c b' r='9'/>",
                "<path d='M0 0h24v24H0z' fill='none'/><path d=''/><circle r='0'/><use href='#none'/><text>A</text>"
            })
    void whatIsNotSeenOrOnlyPaperIsNotDrawn(String body) {
        assertCorners(draw(body + "<path d='M1 2L3 4'/>"), "1,2 3,4");
    }

    /** All are the ellipse with the half axes 40 and 20 around (50, 30), or a part of it. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            <ellipse cx='50' cy='30' rx='40' ry='20'/>                | 360
            <circle cx='25' cy='30' r='20' transform='scale(2 1)'/>   | 360
            <rect x='10' y='10' width='80' height='40' rx='99'/>      | 360
            <path d='M90 30A40 20 0 0 1 10 30a40 20 0 0180 0'/>       | 360
            <path d='M90 30a20 40 90 10-40 20'/>                      | -270
            <path d='M90 30A4 2 0 0 0 10 30'/>                        | -180
            """)
    void arcsLieOnTheirEllipseAndRunTheRightWay(String body, double degrees) {
        Drawing drawing = draw(body);
        int count = drawing.x().length;

        double turned = 0;
        for (int i = 0; i < (drawing.isClosed() ? count : count - 1); i++) {
            double u = (drawing.x()[i] - 50) / 40;
            double v = (drawing.y()[i] - 30) / 20;
            double nextU = (drawing.x()[(i + 1) % count] - 50) / 40;
            double nextV = (drawing.y()[(i + 1) % count] - 30) / 20;
            assertThat(Math.hypot(u + nextU, v + nextV) / 2).isCloseTo(1, within(1e-4));
            turned += Math.atan2(u * nextV - v * nextU, u * nextU + v * nextV);
        }
        assertThat(Math.toDegrees(turned)).isCloseTo(degrees, within(0.01));
        assertThat(drawing.isClosed()).isEqualTo(degrees == 360);
    }

    /** Both are the parabola y = x² / size, and the middle of a chord is where it strays most. */
    @ParameterizedTest
    @ValueSource(doubles = {0.003, 3e6})
    void curvesAreFlattenedAsFinelyAtAnySize(double size) {
        for (String data : List.of("M0 0Q1.5 0 3 3", "M0 0c1 0 2 1 3 3")) {
            Drawing drawing = draw("<path d='" + data + "' transform='scale(" + size / 3 + ")'/>");

            assertThat(drawing.x().length).isBetween(100, 1000);
            for (int i = 1; i < drawing.x().length; i++) {
                double x = (drawing.x()[i - 1] + drawing.x()[i]) / 2;
                assertThat((drawing.y()[i - 1] + drawing.y()[i]) / 2).isCloseTo(x * x / size, within(2e-5 * size));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "M0 0c0 8 8 8 8 0s8-8 8 0, M0 0C0 8 8 8 8 0C8-8 16-8 16 0",
        "M0 0q4 8 8 0t8 0T24 0, M0 0Q4 8 8 0Q12-8 16 0Q20 8 24 0",
        "M0 0Q4 8 8 0S16 8 16 0, M0 0Q4 8 8 0C8 0 16 8 16 0",
        "M0 0C0 8 8 8 8 0t8 8, M0 0C0 8 8 8 8 0Q8 0 16 8",
        "M0 0C0 8 8 8 8 0zs-8 8-8 0, M0 0C0 8 8 8 8 0zC0 0-8 8-8 0"
    })
    void smoothCurvesMirrorOnlyTheirOwnKind(String smooth, String spelledOut) {
        assertThat(draw("<path d='" + smooth + "'/>"))
                .usingRecursiveComparison()
                .isEqualTo(draw("<path d='" + spelledOut + "'/>"));
    }

    @Test
    void thePageIsTheViewBoxOrElseTheStatedSize() {
        Drawing boxed = read("<svg width='210mm' height='297mm' viewBox='-5,10,210,297'><line y1='10' y2='11'/></svg>");

        assertCorners(boxed, "5,0 5,1");
        assertThat(boxed.size()).hasValue(new Drawing.PageSize(210, 297));
        assertThat(read("<s:svg width='2in' height='30'><s:line x2='1'/></s:svg>")
                        .size())
                .hasValue(new Drawing.PageSize(192, 30));
        assertThat(read("<svg width='100%' height='100%'><line x2='1'/></svg>").size())
                .isEmpty();
    }

    @Test
    void editorsEntitiesAreExpandedAndNoOtherFileIsOpened(@TempDir Path folder) throws IOException {
        Path other = Files.writeString(folder.resolve("other.xml"), "<line y2='9'/>");
        String head = """
                <?xml version="1.0" encoding="iso-8859-1"?>
                <!DOCTYPE svg PUBLIC "-//W3C//DTD SVG 1.1//EN" "%1$s" [
                  <!ENTITY ns_svg "http://www.w3.org/2000/svg"> <!ENTITY st0 "display:none"> <!ENTITY other SYSTEM "%1$s">
                ]>
                <svg xmlns="&ns_svg;"><sodipodi:namedview><path d="M0 0h9"/></sodipodi:namedview>
                """.formatted(other.toUri());

        assertCorners(
                read(head
                        + "<switch><foreignObject requiredExtensions='a'/><g><line x2='1'/><line x2='9' style='&st0;'/></g>"
                        + "<line x2='9'/></switch></svg>"),
                "0,0 1,0");
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> read(head + "&other;</svg>"))
                .withMessageContaining("never opened");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            <path d='M0 0L1 1C2 2 3'/>               | the <path> at line 2 has broken or cut off data in d, near "M0 0L1 1C2 2 3"
            <path d='L1 1'/>                         | broken or cut off data
            <path d='M0 0L1e99 0'/>                  | reaches infinitely far
            <polygon points='1 2 3'/>                | data in points
            <circle r='1,5'/>                        | has r="1,5"; write a length
            <line x2='1' transform='turn(3)'/>       | has transform="turn(3)"
            <line x2='1' style='transform:scale(2)'/> | a transform in CSS
            <svg viewBox='0 0 0 5'/>                 | has viewBox="0 0 0 5"
            <use href='other.svg#a'/>                | other files are never opened
            <g id='a'><use href='#a'/></g>           | used within itself
            <g><line></g>                            | not valid XML at line 2
            <text>A</text><rect width='200' height='100'/> | shows no path or shape
            """)
    void anErrorNamesItsCause(String body, String words) {
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> draw(body))
                .withMessageContaining(words);
    }

    @Test
    void aFileThatIsCutOffAnywhereIsNamedAsSuch() {
        String whole = "<?xml version='1.0'?>\n<!-- a -->\n<svg viewBox='0 0 9 9'>\n<path d='M0 0\nL1 1'/>\n</svg>";
        for (int length = 1; length < whole.length(); length++) {
            String cut = whole.substring(0, length);
            assertThatExceptionOfType(InputException.class)
                    .as(cut)
                    .isThrownBy(() -> read(cut))
                    .withMessageContaining("cut off");
        }
    }

    @Test
    void tooManyPointsOrClonesAreRefused() {
        StringBuilder clones = new StringBuilder("<g id='g0'/>");
        for (int level = 1; level < 40; level++) {
            clones.append("<g id='g" + level + "'>" + ("<use href='#g" + (level - 1) + "'/>").repeat(2) + "</g>");
        }

        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> draw(clones.toString()))
                .withMessageContaining("clones");
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(
                        () -> DrawingReader.read("<svg><circle r='1'/></svg>".getBytes(UTF_8), new InputLimits(1, 100)))
                .withMessageContaining("the limit is 100");
    }
}
