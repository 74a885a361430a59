package nishimori.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import nishimori.fault.FaultModel;
import nishimori.input.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LossMapTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0.005 0 1 0.25",
                "# chip 3\n0.005, 0, // two dead\n1,\t.25,\n",
                "\uFEFFLoss of chip 3;;\r\n;;\r\n0,005;0\r\n1;0,25\r\n",
                "sep=;\nloss\n0,005\n0\n1\n0,25\n",
                "\"0,005\",0,1,\"0,25\"",
                "0.5%\t0%\n100 %\t2.5E-01",
                "Qubit;Loss\n1;0,005\n2;0\n3;1\n4;0,25\n"
            })
    void aMapAsPeopleSaveItGivesEachQubitItsLoss(String text) throws IOException {
        FaultModel faults = model(text).faults(2, 0, 0);
        double[] loss = IntStream.range(0, 4)
                .mapToDouble(qubit -> 4 * faults.probability(faults.firstFault(qubit)))
                .toArray();
        assertArrayEquals(new double[] {0.005, 0, 1, 0.25}, loss);
    }

    @Test
    void commasBetweenZerosAndOnesSeparateThem() throws IOException {
        assertEquals(model("0 1 1 0").identity(2, 0), model("0,1\n1,0").identity(2, 0));
        assertNotEquals(model("0 1 1 0").identity(2, 0), model("0,1\n1,1").identity(2, 0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    0.1 0.2 0.3               | has 3 values, but the rotated code of size 2 has 4 data qubits
                    0,1~0,2~0,3~0,4~0,5       | has 5 values
                    ''                        | has 0 values
                    0.1 0.2~1.5 0.1           | loss_2.txt:2: value 3 of the loss map, "1.5", is not a probability
                    0.1 -0.2 0 0              | loss_2.txt:1: value 2
                    0.1~abc~0~0~0             | loss_2.txt:2: value 2 of the loss map, "abc"
                    0,#N/A,0,0,0              | value 2 of the loss map, "#N/A"
                    about 0.1,0~0.1,0         | has 2 values below its title
                    NaN~0~0~0                 | loss_2.txt:1: value 1
                    qubit,loss~0,0~2,0~1,0    | loss_2.txt:3: qubit = "2" is out of turn
                    """)
    void aBadMapIsRefusedWithItsCountOrPlace(String lines, String expected) throws IOException {
        Model model = model(lines.replace('~', '\n'));
        String message =
                assertThrows(InputException.class, () -> model.faults(2, 0, 0)).getMessage();
        assertTrue(message.contains(expected), message);
    }

    private Model model(String map) throws IOException {
        Files.writeString(folder.resolve("loss_2.txt"), map);
        return Models.read(Files.writeString(folder.resolve("chip.toml"), """
                code = "rotated"
                noise = "gkp-native"
                gate = 0
                idle = 0
                measurement = 0
                loss_map = "loss_{size}.txt"
                """));
    }
}
