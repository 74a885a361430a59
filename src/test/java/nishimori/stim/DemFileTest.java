package nishimori.stim;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import nishimori.fault.FaultModel;
import nishimori.input.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DemFileTest {
    @Test
    void anEmptyArgumentIsZeroAsInStim() {
        FaultModel model = DemFile.parse("m", "error() D0\ndetector(1,,2,) D0\nlogical_observable() L0");
        assertEquals(0, model.probability(0));
        assertArrayEquals(new double[] {1, 0, 2, 0}, model.coordinates(0));
        FaultModel circuit = Circuit.parse(
                        "c", "X_ERROR() 0\nPAULI_CHANNEL_1(,0.25,) 0\nM() 0\nOBSERVABLE_INCLUDE() rec[-1]")
                .faultModel();
        assertEquals(0.25, circuit.meanFaults(), 1e-15);
    }

    @Test
    void tagsCommentsLetterCaseLineEndsAndNestedBlocksAreRead() throws IOException {
        String text = String.join(
                "\r\n",
                "\ufeff# a model",
                "REPEAT[outer] 2 {",
                "  repeat 2 { # inner",
                "\tError[a # b](1e-1) d0 ^ D1 l1",
                "    shift_detectors(0.5) 1",
                "  }",
                "  detector(1, 7) D0",
                "}");
        FaultModel model = DemFile.read("m.dem", new ByteArrayInputStream(text.getBytes(UTF_8)));
        assertEquals("""
                error(0.1) D0 ^ D1 L1
                error(0.1) D1 ^ D2 L1
                error(0.1) D2 ^ D3 L1
                error(0.1) D3 ^ D4 L1
                detector D0
                detector D1
                detector(2, 7) D2
                detector D3
                detector(3, 7) D4
                logical_observable L0
                logical_observable L1
                """, written(model));
        assertEquals("m.dem:4", model.place(3));
    }

    @Test
    void repeatedTargetsCancelButStillCount() {
        FaultModel model = DemFile.parse("m", "error(0.1) D5 D5 D1 L70 L70");
        assertEquals("D1", model.fault(0).symptom().toString());
        assertEquals(6, model.detectors());
        assertEquals(71, model.observables());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            eror(0.1) D0                          | m:1: "eror" is not an instruction of a detector error model. Did you mean "error"?
            / error(6) D0                         | m:2: 6 is not a probability
            error(0,1) D0                         | Write decimals with a point
            error(nan) D0                         | is not a number
            error(10%) D0                         | but found "%)"
            error D0                              | takes one probability
            error(0.1) D-1                        | "D-1" is not a target of error
            error(0.1) D0 ^                       | must stand between two parts
            error[x(0.1) D0                       | the tag of error is not closed
            detector L0                           | "L0" is not a target of detector
            shift_detectors                       | has 0 targets
            repeat 2 { / error(0.1) D0            | m:1: this repeat block is never closed
            }                                     | closes no repeat block
            error(0.1) D10000000                  | past the limit of 10000000 detectors
            error(0.1) L99999999999999999999      | past the limit of 65536 observables
            repeat 10000001 { / }                 | above the limit of 10000000
            repeat 99999 { / repeat 99999 { / } / } | above the limit of 100000000
            repeat 9999 { / shift_detectors 9999 / } | detectors, above the limit of 10000000
            """)
    void badModelsAreRefusedWithTheirLine(String text, String message) {
        InputException refusal = assertThrows(InputException.class, () -> DemFile.parse("m", text.replace('/', '\n')));
        assertTrue(refusal.getMessage().contains(message), refusal.getMessage());
    }

    static String written(FaultModel model) throws IOException {
        StringWriter out = new StringWriter();
        DemFile.write(model, out);
        return out.toString();
    }
}
