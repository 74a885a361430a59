package nishimori.model;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static nishimori.model.CodeFamiliesTest.distance;
import static nishimori.model.CodeFamiliesTest.majorityFails;
import static nishimori.model.CodeFamiliesTest.model;
import static nishimori.model.CodeFamiliesTest.rate;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import nishimori.input.InputException;
import nishimori.testing.Reference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The code throughout is Shor's. Under bit flips it fails if an odd number of its three blocks do. */
class CodeFilesTest {
    /** Shor's Hz, and in both.npz his Hx too, as NumPy and SciPy save them. */
    private static final Path NUMPY = Path.of("src/test/resources/nishimori/model/numpy");

    private static final String HX = "111111000\n000111111\n";
    private static final String HZ = "110000000\n011000000\n000110000\n000011000\n000000110\n000000011\n";
    private static final String ONES = "1 1\n1 2\n2 2\n2 3\n3 4\n3 5\n4 5\n4 6\n5 7\n5 8\n6 8\n6 9\n";
    private static final String ALIST = """
            9 6
            2 2
            1 2 1 1 2 1 1 2 1
            2 2 2 2 2 2
            1 0
            1 2
            2 0
            3 0
            3 4
            4 0
            5 0
            5 6
            6 0
            1 2
            2 3
            4 5
            5 6
            7 8
            8 9
            """;
    private static final String JSON = "{\"n\": 9, \"checks\": {\"X\": [[0,1,2,3,4,5], [3,4,5,6,7,8]],"
            + " \"Z\": [[0,1], [1,2], [3,4], [4,5], [6,7], [7,8]]}}";
    private static final String PAULIS =
            HZ.replace('1', 'Z').replace('0', 'I') + HX.replace('1', 'X').replace('0', '_');
    private static final double SHOR = (1 - Math.pow(1 - 2 * majorityFails(3, 0.1), 3)) / 2;

    @TempDir
    Path folder;

    static Stream<String> matrices() {
        String spaced = HZ.replaceAll("(\\d)(?=\\d)", "$1 ");
        StringBuilder byColumn = new StringBuilder();
        for (int column = 0; column < 9; column++) {
            for (String row : HZ.lines().toList()) {
                byColumn.append(row.charAt(column)).append('\n');
            }
        }
        return Stream.of(
                "%%MatrixMarket matrix coordinate pattern general\n% a comment\n\n6 9 12\n" + ONES,
                "%%matrixmarket MATRIX coordinate integer general\r\n6 9 13\r\n1 9 0\r\n"
                        + ONES.replace("\n", " 1\r\n"),
                "%%MatrixMarket matrix coordinate real general\n6 9 12\n" + ONES.replace("\n", " 1.000e+00\n"),
                "%%MatrixMarket matrix array integer general\n6 9\n" + byColumn,
                ALIST,
                ALIST.replace(" 0", ""),
                HZ,
                "Hz of code 1\n\n" + spaced.replace(' ', '\t'),
                "0,1,2,3,4,5,6,7,8\n" + spaced.replace(' ', ','),
                ",0,1,2,3,4,5,6,7,8\n" + spaced.replace(' ', ',').replaceAll("(?m)^", "5,"),
                spaced.replaceAll("(\\d)", "$1,0").replace(' ', ';'),
                spaced.replaceAll("(\\d)", "$1.000000000000000000e+00"),
                spaced.replace("1", "True").replace("0", "False"),
                "array([[" + spaced.strip().replace("\n", "],\n [").replace("0 0 0 0 ", "0 0 0 0\n")
                        + "]], dtype=uint8)",
                "[" + spaced.strip().replace("\n", "; ") + "]");
    }

    static Stream<String> codes() {
        return Stream.of(
                "// Shor's code\n" + JSON,
                JSON.replace("\"n\": 9, \"checks\": {\"X\"", "\"h_x\"").replace("}}", "}"),
                "[\"" + PAULIS.strip().replace("\n", "\", \"") + "\"]",
                PAULIS,
                "Stabilizers of Shor's code\n" + PAULIS.replaceAll("(?m)^", "+").replace("Z", "z "),
                "Z0 Z1\nZ1 Z2\nZ3*Z4\nZ4*Z5\n-Z6 Z7\nZ7 Z8 # last\nX0 X1 X2 X3 X4 X5\nX3 X4 X5 X6 X7 X8\n");
    }

    @ParameterizedTest
    @MethodSource("matrices")
    void everyTextFormOfAMatrixGivesTheExactRate(String hz) throws IOException {
        assertIsShor(matrices(write("hz", hz)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "int64.npy",
                "bool-fortran.npy",
                "float32-big-endian.npy",
                "csr.npz",
                "csc.npz",
                "coo.npz",
                "bsr.npz",
                "both.npz"
            })
    void soDoesEveryFormOfNumPyAndSciPy(String name) throws IOException {
        assertIsShor(matrices(NUMPY.resolve(name)));
    }

    @ParameterizedTest
    @MethodSource("codes")
    void soDoesEveryFormOfAWholeCode(String text) throws IOException {
        assertIsShor(file(write("code", text)));
    }

    @Test
    void soDoArchivesAndOtherEncodings() throws IOException {
        assertIsShor(file(NUMPY.resolve("both.npz")));
        Path packed = folder.resolve("hz.gz");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(packed))) {
            out.write(ALIST.getBytes(UTF_16));
        }
        assertIsShor(matrices(packed));
    }

    @Test
    void aSymmetricMatrixIsCompletedFromItsLowerTriangle() throws IOException {
        Path ring = write("ring", "%%MatrixMarket matrix coordinate pattern symmetric\n3 3 3\n2 1\n3 1\n3 2\n");
        assertEquals(majorityFails(3, 0.1), rate(model("{ hz = '" + ring + "' }", "bit-flip"), 3, 0), 1e-12);
    }

    @Test
    void redundantChecksChangeNoRateButAreOtherPhysics() throws IOException {
        Model redundant = model(matrices(write("more", HZ + "101000000\n")), "bit-flip");
        assertEquals(SHOR, rate(redundant, 9, 0), 1e-12);
        assertNotEquals(model(matrices(write("hz", HZ)), "bit-flip").identity(9, 0.1), redundant.identity(9, 0.1));
    }

    /** The code is perfect, and its weight enumerator gives the chance that an error is within one of a stabilizer. */
    @Test
    void theFiveQubitCodeHasItsKnownRate() throws IOException {
        Model five = model(file(write("five", "XZZXI\nIXZZX\nXIXZZ\nZXIXZ\n")), "depolarizing");
        double e = 0.1 / 3;
        double corrected = Math.pow(0.9, 5)
                + 15 * e * Math.pow(0.9, 4)
                + 60 * Math.pow(e, 3) * 0.81
                + 135 * Math.pow(e, 4) * 0.9
                + 45 * Math.pow(e, 5);
        assertEquals(1 - corrected, rate(five, 5, 0), 1e-12);
        assertEquals(3, distance(five.faults(5, 0, 0.1)));
    }

    @Test
    void gaugeOperatorsAreRefusedByRowUnlessTheCodeIsCalledASubsystemCode() throws IOException {
        Path gauge = write("gauge", "XXII\nIIXX\nZIZI\nIZIZ\n");
        assertRefused("line 1 of " + gauge + " and line 3 of " + gauge + " do not commute", file(gauge));
        assertEquals(
                rate(model("'bacon-shor'", "depolarizing"), 2, 0),
                rate(model("{ file = '" + gauge + "', subsystem = true }", "depolarizing"), 9, 0),
                1e-12);
        Path hz = write("hz", HZ + "000000001\n");
        assertRefused("row 7 of " + hz + " and row 2 of " + folder.resolve("hx") + " do not", matrices(hz));
    }

    @Test
    void oneSectorIsAClassicalCodeAndTheOtherIsSaidToBeMissing() throws IOException {
        Model classical = model("{ hz = '" + write("hz", HZ) + "' }", "bit-flip");
        assertEquals(1 - Math.pow(1 - majorityFails(3, 0.1), 3), rate(classical, 9, 0), 1e-12);
        assertTrue(classical.warnings(9, 0.1).get(0).contains("has no X checks (hx)"));
        assertRefused("has no Z checks (hz), so nothing sees its bit flips", "{ hx = '" + write("hx", HX) + "' }");
    }

    @Test
    void eachSizeHasItsOwnFilesAndOneFileServesOneSize() throws IOException {
        Path three = write("h_3.txt", "110\n011\n");
        write("h_5.txt", "11000\n01100\n00110\n00011\n");
        Model family = model("{ hz = '" + folder.resolve("h_{size}.txt") + "' }", "bit-flip");
        assertEquals(majorityFails(5, 0.1), rate(Models.parse(family.definition()), 5, 0), 1e-12);
        assertEquals(List.of(three), family.files(3, 0.1));
        assertThrows(InputException.class, () -> family.faults(7, 0, 0.1));
        Model one = model("{ hz = '" + three + "' }", "bit-flip");
        assertEquals(3, one.faults(40, 0, 0.1).sites());
        assertThrows(InputException.class, () -> one.faults(50, 0, 0.1));
    }

    @Test
    void aMatrixWhoseRowsAreQubitsIsReadOnceItIsCalledTransposed() throws IOException {
        Path tall = write("tall", "10\n11\n01\n");
        assertRefused("add transposed = true", "{ hz = '" + tall + "' }");
        Model turned = model("{ hz = '" + tall + "', transposed = true }", "bit-flip");
        assertEquals(majorityFails(3, 0.1), rate(turned, 3, 0), 1e-12);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            hz | 1 O 1/0 1 1 | f:1: "O" is neither 0 nor 1
            hz | #REF!,1,0/0,1,1 | f:1: "REF" is neither 0 nor 1
            hz | 110/01 | f:2: this row has 2 entries
            hz | 1,,1/,1,1 | f:1: this row has an empty cell
            hz | 1,1,/,1,1 | f:2: this row starts in another column
            hz | %%MatrixMarket matrix coordinate integer general/1 3 1/1 1 2 | f:3: the entry (1, 1) is 2
            hz | %%MatrixMarket matrix coordinate pattern general/1 3 1/0 1 | count from 1
            hz | %%MatrixMarket matrix coordinate pattern general/1 3 2/1 1/1 1 | listed twice
            hz | %%MatrixMarket matrix coordinate pattern general/1 3 2/1 1 | ends after 1 entries
            hz | %%MatrixMarket matrix coordinate pattern general/1 3 1/1 1/1 2 | f:4: there are more entries
            hz | %%MatrixMarket matrix coordinate pattern general/1 4000000000 0 | the limit is 20000
            hz | %%MatrixMarket matrix coordinate pattern general/1 9000 1/1 1 | the limit is 2000
            hz | 3 1/1 2/1 1 0/2/1/1/1 3 | row 1 disagrees
            hz | XXXX/ZZZZ | code = { file
            file | 110/011 | code = { hx
            file | XXXX/ZZZ | f:2: this string has 3 letters
            file | XXQX/ZZZZ | f:1: "Q" is not a Pauli letter
            file | XX/ZZ | leave no logical qubit
            file | {"X": [[1, 2]], "Z": [[1, 2]]} | Number the qubits from 0
            file | {"n": 2, "X": [[1, 2]]} | lies outside
            file | {"X": [[0, 1]/"Z" | not valid JSON
            """)
    void aMistakeIsRefusedAtItsPlace(String key, String lines, String message) throws IOException {
        assertRefused(message, "{ " + key + " = '" + write("f", lines.replace('/', '\n')) + "' }");
    }

    @Test
    void aPickleAndAnArchiveThatUnpacksTooFarAreRefused() throws IOException {
        assertRefused("is a pickle", matrices(NUMPY.resolve("object.npy")));
        Path large = folder.resolve("large.npz");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(large))) {
            zip.setLevel(1);
            zip.putNextEntry(new ZipEntry("data.npy"));
            for (int mebibyte = 0; mebibyte < 65; mebibyte++) {
                zip.write(new byte[1 << 20]);
            }
        }
        assertRefused("more than the limit of 64 MiB", matrices(large));
    }

    @Test
    void aDamagedFileIsReadOrRefusedAndNeverCrashes() throws IOException {
        Random random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < 300; trial++) {
            byte[] bytes = switch (trial % 6) {
                case 0 -> Files.readAllBytes(NUMPY.resolve("bsr.npz"));
                case 1 -> Files.readAllBytes(NUMPY.resolve("bool-fortran.npy"));
                case 2, 3 -> matrices().toList().get(random.nextInt(15)).getBytes(UTF_8);
                default -> codes().toList().get(random.nextInt(6)).getBytes(UTF_8);
            };
            bytes[random.nextInt(bytes.length)] = bytes[random.nextInt(bytes.length)];
            Path damaged = Files.write(
                    folder.resolve("damaged"),
                    trial % 5 == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes);
            try {
                model(trial % 6 < 4 ? matrices(damaged) : file(damaged), "depolarizing")
                        .faults(9, 0, 0.1);
            } catch (InputException expected) {
                refused++;
            }
        }
        assertTrue(refused > 150, "Only " + refused + " were refused.");
    }

    /** The archive holds Hx of a [[400, 16, 6]] code, whose 192 rows are independent. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            file = '@/codes/72-12-6.json' | 72 | 12 | 6
            hx = '@/codes/QX40.mtx', hz = '@/codes/QZ40.mtx' | 40 | 10 | 4
            hx = '@/frontier/HX_Gross_144_12_12.mtx', hz = '@/frontier/HZ_Gross_144_12_12.mtx' | 144 | 12 | 0
            hz = '@/codes/96.3.963.alist' | 96 | 50 | 0
            hx = '@/codes/hx_400_16_6.npz' | 400 | 208 | 0
            """)
    void otherPeoplesFilesHaveTheirPublishedParameters(String keys, int n, int k, int distance) {
        Path files = Path.of("..", "shared", "public");
        Reference.require(Files.isDirectory(files), "the public files " + files);
        Model model = model("{ " + keys.replace("@", files.toString()) + " }", "bit-flip");
        assertEquals(new CodeParameters(n, k), model.codeParameters(n).orElseThrow());
        if (distance > 0) {
            assertEquals(distance, distance(model.faults(n, 0, 0.1)));
        }
    }

    private void assertIsShor(String code) throws IOException {
        Model model = model(code, "bit-flip");
        assertEquals(SHOR, rate(model, 9, 0), 1e-12);
        assertEquals(List.of(), model.warnings(9, 0.1));
        assertEquals(model(matrices(write("plain", HZ)), "bit-flip").identity(9, 0.1), model.identity(9, 0.1));
    }

    private static void assertRefused(String message, String code) {
        String refusal = assertThrows(
                        InputException.class, () -> model(code, "bit-flip").faults(9, 0, 0.1))
                .getMessage();
        assertTrue(refusal.contains(message), refusal);
    }

    private String matrices(Path hz) throws IOException {
        return "{ hx = '" + write("hx", HX) + "', hz = '" + hz + "' }";
    }

    private static String file(Path file) {
        return "{ file = '" + file + "' }";
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }
}
