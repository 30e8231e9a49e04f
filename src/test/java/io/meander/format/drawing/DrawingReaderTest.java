package io.meander.format.drawing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import io.meander.InputException;
import io.meander.engine.InputLimits;
import io.meander.fit.Fitter;
import io.meander.fit.Spec;
import io.meander.fit.Trajectory;
import io.meander.format.trajectory.TrajectoryFormat;
import io.meander.testing.MeasuredDrawing;
import io.meander.testing.TestData;
import io.meander.testing.TestScenes;
import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DrawingReaderTest {
    /** In the tables below, / is a line end and ~ a tab. */
    private static Drawing read(String text) {
        return DrawingReader.read(text.replace('/', '\n').replace('~', '\t').getBytes(UTF_8), new InputLimits(1, 4));
    }

    private static void assertTheTwoPoints(Drawing drawing) {
        assertThat(drawing.x()).containsExactly(1234.5, -3);
        assertThat(drawing.y()).containsExactly(0.125, 40);
        assertThat(drawing.isSampled()).isTrue();
        assertThat(drawing.isClosed()).isFalse();
        assertThat(drawing.size()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x,y/1234.5,0.125/-3,40",
                "1234.5, .125/-3, +4e1/",
                "# x y/  1.2345e+03   1.25e-01/# halfway/ -3.0  40/",
                "colour,Y (mm),note,X [mm]/#102030,0.125,\"a, \"\"b\"\"/c\",1234.5/#000000,40,,-3/",
                "x;y/1234,5;0,125/-3;40/",
                "x;y;/1.234,5;0,125;/;;/\u22123;40;/",
                "1\u00A0234,5~0,125/-3~40/",
                "1234,5 0,125/-3 40/",
                "sep=:/x:y/1234.5:0.125/-3:40/",
                "\"x\",\"y\"/\"1,234.5\",\"0.125\"/\"-3\",\"40\"/",
                "x,y/\"1234,5\",\"0,125\"/-3,40/",
                "Values of x and y; traced, by hand//x,y//1234.5,0.125/ /,/x,y/-3,40//",
                "An outline/1234.5,0.125/-3,40/",
                "{\"y\": [0.125, 40], \"x\": [1234.5, -3]}"
            })
    void pointsAreFoundAsPeopleSaveThem(String text) {
        assertTheTwoPoints(read(text));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "windows-1252", "IBM850", "Shift_JIS"})
    void encodingsAndLineEndsMakeNoDifference(String charset) {
        for (String end : List.of("\n", "\r\n", "\r")) {
            for (String mark : List.of("", charset.startsWith("UTF") ? "\uFEFF" : "")) {
                String text = mark + String.join(end, "x;y;note", "1234,5;0,125;90\u00B0", "-3;40;\u00A7", "");

                assertTheTwoPoints(DrawingReader.read(text.getBytes(Charset.forName(charset)), TestData.LIMITS));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"x,y/1.250,7/", "x;y/1,250;7/", "x;y/1.250;7.000/", "x~y/1,250~7,000/"})
    void threeDecimalsAreNotTakenForThousands(String text) {
        assertThat(read(text).x()).containsExactly(1.25);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x,y//1,2/3,four/              | line 4 has "four" for y
            sep=;/x;y/;2/                 | line 3 has nothing for x
            x,y/1,1e999/                  | line 2 has "1e999" for y
            x,y/1,2/#REF!,#REF!/          | line 3 has "#REF!" for x
            x,y/1,5,2,5/                  | line 2 is "1,5,2,5", with more cells
            x;y/1,5;2/2.5;3/              | line 3 has "2.5" for x, and other numbers have a decimal comma
            x~y/1,250~7/                  | line 2 has "1,250", where "," may mark decimals or thousands
            x;y/1.250;7/                  | may mark decimals or thousands
            x,y,note/1,2,a/3,4            | line 3 is "3,4", and the file is cut off
            x,y/1,2/3,                    | may be cut off
            x,y/1,2/3,"4                  | line 3 opens a quote that never closes
            x,y/                          | no points follow
            x,y,X/1,2,3/                  | names two columns x
            n,x,y/a,1,2/b,3,4/Total,4,6/  | line 4 is "Total,4,6", a row of totals
            row,column/1,2/               | line 1 is "row,column", which is neither two numbers nor a header
            1,2,3/                        | neither two numbers
            7/1,2/                        | line 1 is "7"
            1,1/2,2/3,3/4,4/5,5/6,6/      | points is 6, and the limit is 4
            {"x": [1,2,3,4,5], "y": [1,2,3,4,5]} | points is 5, and the limit is 4
            {"version": 2, "x": [1], "y": [1]} | use a newer Meander
            {"x": [1, 2], "y": [1]}       | x has 2 numbers and y has 1
            {"x": [1]}                    | y is missing
            {"x": [1, null], "y": [1, 2]} | x[1] is null
            {"x": [1], "y": [1], "width": 5} | height is missing
            {"x": [1], "y": [1], "shape": "dashes"} | give two for each
            {"x": [1, 2], "y": [1         | cut off
            [[1, 2]]                      | not an object
            ' '                           | it is empty
            Dear diary                    | no known format of drawings: it begins "Dear diary"
            %PDF-1.7                      | it is a PDF document
            GIF89a                        | it is an image
            """)
    void anErrorNamesItsCause(String text, String words) {
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> read(text))
                .withMessageContaining(words);
    }

    @Test
    void aTrajectoryMayBeClosedOrOfDashes() {
        assertThat(read("{\"closed\": true, \"x\": [1, 2, 3], \"y\": [1, 2, 1]}")
                        .isClosed())
                .isTrue();
        assertThat(read("{\"shape\": \"dashes\", \"x\": [1,2,3,4,5,6], \"y\": [1,2,3,4,5,6]}")
                        .x())
                .hasSize(6);
    }

    @Test
    void aColumnCurveIsIgnoredUnlessItCountsCurves() {
        assertThat(read("x;y;Curve/1;1;1,0/2;2;1,0/3;3;2,0/").starts()).containsExactly(0, 2);
        assertThat(read("x,y,curve/1,1,0/2,2,1/3,3,0/").starts()).containsExactly(0);
        assertThat(read("x,y,curve/1,1,0.5/2,2,1/").starts()).containsExactly(0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"[]", "[1]", "[0, 0]", "[0, 2]", "[0, 0.5]", "0", "{\"a\": 0}"})
    void wrongStartsOfCurvesAreRefused(String starts) {
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> read("{\"x\": [1, 2], \"y\": [1, 2], \"curveStarts\": " + starts + "}"))
                .withMessageContaining("from 0 upwards and below 2");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void whatMeanderWritesComesBack(int curves) {
        Trajectory trajectory =
                new Fitter(Spec.builder().points(50).curves(curves).build()).update(TestScenes.spot(160, 120, 0));
        MeasuredDrawing expected = MeasuredDrawing.of(trajectory);

        for (TrajectoryFormat format : List.of(TrajectoryFormat.JSON, TrajectoryFormat.CSV, TrajectoryFormat.SVG)) {
            Drawing drawing = DrawingReader.read(format.write(trajectory), TestData.LIMITS);

            assertThat(drawing.x()).containsExactly(expected.x(), within(format == TrajectoryFormat.SVG ? 1e-4 : 0));
            assertThat(drawing.y()).containsExactly(expected.y(), within(format == TrajectoryFormat.SVG ? 1e-4 : 0));
            assertThat(drawing.size().orElse(null))
                    .isEqualTo(format == TrajectoryFormat.CSV ? null : new Drawing.PageSize(160, 120));
            assertThat(drawing.starts()).isEqualTo(List.of(0, 16, 33).subList(0, curves));
        }
    }
}
