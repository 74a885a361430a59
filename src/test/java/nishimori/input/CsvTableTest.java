package nishimori.input;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvTableTest {
    private static final List<String> CLEAN = List.of("20000 0.25", "300 -1.125");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "shots,value\n20000,0.25\n300,-1.125\n",
                "shots,value\r20000,0.25\r300,-1.125",
                "\uFEFFValue ; SHOTS\r\n0,25;20.000\r\n-1,125;300\r\n",
                "sep=|\nshots|value\n2e4|25%\n300.0|−1.125\n",
                "The 6\" \"run\n\n,,\n,shots,value,\n,\"20,000\",0.25,\n,,,\n,300,-1.125,\n",
                "# trials\tvalue\n20\u00a0000\t0,25\n# a note\n300\t-1,125\n",
                "shots,value\n20000,\"0,25\"\n   Shots,  Value\n300, \"-1,125\"\n",
                "shots,value,note\n20000,0.25\n300,-1.125",
                "shots,value,note\n20000,0.25,\"two\nlines\"\n300,-1.125,\n"
            })
    void aTableAsPeopleSaveItReadsLikeACleanOne(String text) throws IOException {
        CsvTable table = table(text);
        assertEquals(CLEAN, values(table));
        assertEquals(List.of(), table.warnings());
    }

    @Test
    void utf16IsRead() throws IOException {
        Path file = Files.writeString(folder.resolve("t.txt"), "shots\tvalue\n20000\t0.25\n300\t-1.125\n", UTF_16);
        assertEquals(CLEAN, values(CsvTable.read(file, "shots", "value")));
    }

    @Test
    void aLastLineTornAnywhereIsLeftOutWithAWarning() throws IOException {
        String whole = "shots,value,json,more\n20000,0.25,\"{}\",\n300,-1.125,\"{}\",\n";
        String last = "  77,0.5,\"{\"\"d\"\":3,\"\"p\"\":0.1}\",";
        for (int cut = 3; cut < last.length(); cut++) {
            CsvTable table = table(whole + last.substring(0, cut));
            assertEquals(CLEAN, values(table));
            assertTrue(table.warnings().get(0).contains("t.csv:4: the last line is cut short"));
        }
        assertEquals(
                "{\"d\":3,\"p\":0.1}",
                table(whole + last).rows().get(2).get("json").text());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    ''                                   | t.csv: no header was found
                    title/shots,valeu/1,2                | t.csv:2: the header lacks value
                    shots,value//5,abc                   | t.csv:3: value = "abc" is not a number
                    shots,value/5,NaN                    | value = "NaN" is not a number
                    shots,value/5,1e999                  | is too large
                    shots,value/#DIV!,2                  | shots = "#DIV!" is not a number
                    shots,value/,2                       | shots = "" is empty
                    shots,value/5.5,2                    | is not a whole number
                    shots,value/-5,2                     | is out of range
                    shots;value/5;1,234                  | value = "1,234" is ambiguous
                    shots;value/20.000;1                 | shots = "20.000" is ambiguous
                    shots,value/5,0,25                   | t.csv:2: this row has 3 cells
                    shots,value,Value/5,1,2              | t.csv:1: the header has 2 columns called value
                    shots,value/1,2/5,"1/6,2/7,2         | t.csv:3: a quoted cell does not end
                    """)
    void aBadTableIsRefusedWithItsPlace(String lines, String expected) {
        String message = assertThrows(InputException.class, () -> values(table(lines.replace('/', '\n'))))
                .getMessage();
        assertTrue(message.contains(expected), message);
    }

    @Test
    void oneOfSeveralLayoutsIsFound() throws IOException {
        Path file = Files.writeString(folder.resolve("t.csv"), "Pauli P,ler,note\n0.1,0.2,\n");
        CsvTable table = CsvTable.readAny(file, List.of(List.of("shots"), List.of("pauli_p", "ler")));
        assertFalse(table.has("shots"));
        assertEquals(0.1, table.rows().get(0).get("pauli_p").probability());
        assertTrue(table.rows().get(0).find("note").isEmpty());
    }

    private CsvTable table(String text) throws IOException {
        return CsvTable.read(Files.writeString(folder.resolve("t.csv"), text), "shots|trials", "value");
    }

    private static List<String> values(CsvTable table) {
        return table.rows().stream()
                .map(row -> row.get("shots|trials").whole(0, 1_000_000) + " "
                        + row.get("value").number())
                .toList();
    }
}
