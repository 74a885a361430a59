package nishimori.stim;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.OptionalInt;
import nishimori.testing.Reference;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RoundsTest {
    @ParameterizedTest
    @CsvSource({
        "rotated_x_d5_r15_p0.003_folded, 15",
        "unrotated_z_d9_r2_p0.004, 2",
        "color_d5_r3_p0.002, 3",
        "rep_d7_r20_p0.01_folded, 20"
    })
    void stimsGeneratedCircuitsHaveTheRoundsThatTheyWereAskedFor(String name, int rounds) {
        assertEquals(
                OptionalInt.of(rounds),
                Circuit.read(Reference.path("stim/" + name + "/circuit.stim")).rounds());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    MPP Z0*Z1; REPEAT 4 {; X_ERROR(0.1) 0; MPP(0.1) Z1*Z0; }; MZZ 0 1 | 4
                    REPEAT 2 {; REPEAT 3 {; MR 0; }; }; M 1                           | 6
                    REPEAT 2 {; M(0.1) 0 0 1; }                                       | 0
                    X_ERROR(0.1) 0 1; M 0 1                                           | 0
                    """)
    void perfectRoundsAtTheEndsDoNotCountAndChecksThatDisagreeGiveNoAnswer(String circuit, int rounds) {
        assertEquals(
                rounds, Circuit.parse("c", circuit.replace(';', '\n')).rounds().orElse(0));
    }
}
