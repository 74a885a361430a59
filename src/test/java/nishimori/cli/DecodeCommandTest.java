package nishimori.cli;

import static nishimori.cli.Outcome.assertRefused;
import static nishimori.cli.Outcome.run;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Collectors;
import javax.tools.ToolProvider;
import nishimori.decode.DecoderFactory;
import nishimori.random.Seed;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DecodeCommandTest {
    private static final String USERS_DECODER = """
            import java.util.function.Supplier;
            import nishimori.decode.*;
            import nishimori.fault.FaultModel;

            public class Parity implements DecoderFactory {
                public String name() { return "parity"; }

                public Supplier<Decoder> prepare(FaultModel model) {
                    return () -> (syndrome, correction) -> correction.flips().set(0, syndrome.count() % 2 == 1);
                }
            }
            """;

    @TempDir
    Path folder;

    private String dem;

    @BeforeEach
    void writeModel() throws IOException {
        dem = file("m.dem", "error(0.1) D0 L0\nerror(0.2) D0 D1\nerror(0.7) D1\ndetector D2\n");
    }

    @Test
    void itFiltersStdinToStdoutAndWritesWeightsMistakesAndTime() throws IOException {
        Path weights = folder.resolve("weights");
        String truth = file("truth", "0\n0\n0\n0\n");
        Outcome outcome = run(
                "010\n100\n000\n110\n",
                "decode",
                "--dem",
                dem,
                "--weights-out=" + weights,
                "--obs_in",
                truth,
                "--time");
        assertEquals("0\n0\n0\n1\n", outcome.out());
        assertEquals("-0.847298\n0.538997\n0.000000\n1.349927\n", Files.readString(weights));
        assertTrue(outcome.err().matches("1 / 4\\RDecoding time per shot: \\d+\\.\\d+ us\\R"), outcome.err());
    }

    @Test
    void aCircuitServesInPlaceOfAModelAndEitherUnderTheWrongFlagIsNamed() throws IOException {
        String circuit = file(
                "c.txt",
                "\uFEFF# a comment\r\nR 0\r\nX_ERROR(0.1) 0\r\nM 0\r\nDETECTOR rec[-1]\r\nOBSERVABLE_INCLUDE(0) rec[-1]\r\n");
        assertEquals("1\n0\n", run("1\n0\n", "decode", "--circuit", circuit).out());
        assertRefused(
                "c.txt: this is a circuit, not a detector error model. Give it as --circuit",
                "",
                "decode",
                "--dem",
                circuit);
        assertRefused(
                "m.dem: this is a detector error model, not a circuit. Give it as --dem",
                "",
                "decode",
                "--circuit",
                dem);
        assertRefused("typo:1: \"eror\" is not an instruction", "", "decode", "--dem", file("typo", "eror(0.1) D0\n"));
        assertRefused("not both", "", "decode", "--dem", dem, "--circuit", circuit);
        assertRefused("Give --dem M.dem, or --circuit C.stim", "", "decode");
        assertRefused("two flags name this file", "", "decode", "--circuit", circuit, "--out", circuit);
    }

    @Test
    void textThatIsGivenAsABinaryFormatIsRefused() throws IOException {
        String wide = file("wide.dem", "repeat 24 {\nerror(0.1) D0 L0\nshift_detectors 1\n}\n");
        String line = "010000000000000000000000";
        for (String format : new String[] {"b8", "r8", "ptb64"}) {
            String message = "this is text in the format 01, but --in_format says " + format + ". Give --in_format 01.";
            assertRefused(message, (line + "\n").repeat(240), "decode", "--dem", wide, "--in_format", format);
            assertRefused(message, line + "\r\n", "decode", "--dem", wide, "--in_format", format);
        }
        Path utf16 = Files.writeString(folder.resolve("utf16"), (line + "\r\n").repeat(9), StandardCharsets.UTF_16);
        assertRefused("format 01", "", "decode", "--dem", wide, "--in_format", "b8", "--in", utf16.toString());
        assertRefused("format dets", "shot D1\nshot\n", "decode", "--dem", wide, "--in_format", "b8");
        assertRefused("format hits", "1,12\n\n3\n".repeat(9), "decode", "--dem", wide, "--in_format", "b8");
        String huge = file("huge.dem", "error(0.1) D9999 L0\n");
        assertRefused("format 01", "0".repeat(10_000) + "\n", "decode", "--dem", huge, "--in_format", "b8");
        String flips = file("flips", "0\n");
        assertRefused(
                "--obs_in_format says b8",
                line + "\n",
                "decode",
                "--dem",
                wide,
                "--obs_in",
                flips,
                "--obs_in_format",
                "b8");
    }

    @Test
    void binaryShotsThatResembleTextAreRead() throws IOException {
        // In r8, a quiet shot of 48 detectors is the character 0, and one of 10 detectors is a line end.
        String quiet48 = file("48.dem", "error(0.1) D47 L0\n");
        assertEquals(
                "0\n".repeat(5000),
                run("0".repeat(5000), "decode", "--dem", quiet48, "--in_format", "r8")
                        .out());
        String quiet10 = file("10.dem", "error(0.1) D9 L0\n");
        assertEquals(
                "0\n".repeat(50),
                run("\n".repeat(50), "decode", "--dem", quiet10, "--in_format", "r8")
                        .out());
        String octet = file("8.dem", "repeat 8 {\nerror(0.1) D0 L0\nshift_detectors 1\n}\n");
        assertEquals(
                "0\n1\n0\n",
                run("01\n", "decode", "--dem", octet, "--in_format", "b8").out());
    }

    @Test
    void appendedFlipsAreCountedOnStdoutWhenThePredictionsGoToAFile() throws IOException {
        Path out = folder.resolve("out");
        Outcome outcome = run(
                "shot D0 D1 L0\nshot L0\n",
                "decode",
                "--dem=" + dem,
                "--in_format=dets",
                "--in_includes_appended_observables",
                "--enable_correlations",
                "--out_format=hits",
                "--out=" + out);
        assertEquals("1 / 2", outcome.out().strip());
        assertEquals("0\n\n", Files.readString(out));
    }

    @Test
    void predictionsKeepTheirOrderOnAnyNumberOfThreads() {
        String[] shots = {"000\n", "100\n", "010\n", "110\n"};
        int[] picks = Seed.of(1).stream().ints(20_000, 0, 4).toArray();
        String in = Arrays.stream(picks).mapToObj(i -> shots[i]).collect(Collectors.joining());
        String expected =
                Arrays.stream(picks).mapToObj(i -> i == 3 ? "1\n" : "0\n").collect(Collectors.joining());
        assertEquals(expected, run(in, "decode", "--dem", dem, "--threads=1").out());
        assertEquals(expected, run(in, "decode", "--dem", dem, "--threads=5").out());
        assertEquals("", run("", "decode", "--dem", dem, "--time").out());
    }

    @Test
    void theFirstImpossibleShotIsNamedAndAnEarlierResultIsKept() throws IOException {
        String out = file("out", "earlier");
        String shots = "100\n".repeat(700) + "001\n" + "001\n" + "malformed\n";
        assertRefused("stdin: shot 701 (counting from 1) is impossible", shots, "decode", "--dem", dem, "--out", out);
        assertEquals("earlier", Files.readString(Path.of(out)));
    }

    @Test
    void aLinkedOutputSurvivesAFailureAndStaysALink() throws IOException {
        Path target = Path.of(file("target", "earlier"));
        Path link = Files.createSymbolicLink(folder.resolve("link"), target);
        assertRefused("is impossible", "001\n", "decode", "--dem", dem, "--out=" + link);
        assertEquals("earlier", Files.readString(target));
        run("110\n", "decode", "--dem", dem, "--out=" + link);
        assertEquals("1\n", Files.readString(target));
        assertTrue(Files.isSymbolicLink(link));
    }

    @Test
    void badFlagsAndMismatchedFilesAreRefused() throws IOException {
        String truth = file("truth", "0\n0\n");
        assertRefused("ends after 2 shots", "000\n".repeat(3), "decode", "--dem", dem, "--obs_in", truth);
        assertRefused("goes on after the 1 shots", "000\n", "decode", "--dem", dem, "--obs_in", truth);
        assertRefused("stdin:2", "000\n00\n", "decode", "--dem", dem);
        assertRefused("Did you mean \"bp-osd\"?", "", "decode", "--dem", dem, "--decoder=bposd");
        assertRefused("no such file", "", "decode", "--dem", dem, "--decoder={name='neural-mwpm', model='none'}");
        assertRefused("is out of range", "", "decode", "--dem", dem, "--threads=0");
        assertRefused(
                "--budget: 18446744073709551615 is out",
                "",
                "decode",
                "--dem",
                dem,
                "--decoder=optimal",
                "--budget=18446744073709551615");
        assertRefused("can be stdin", "", "decode", "--dem=-");
        assertRefused("can be stdout", "", "decode", "--dem", dem, "--weights_out=-");
        assertRefused("two flags name this file", "", "decode", "--dem", dem, "--out", dem);
    }

    @Test
    void aDecoderFromAUsersJarIsFoundByName() throws IOException, URISyntaxException {
        Thread thread = Thread.currentThread();
        ClassLoader before = thread.getContextClassLoader();
        try (URLClassLoader withJar =
                new URLClassLoader(new URL[] {usersJar().toUri().toURL()}, before)) {
            thread.setContextClassLoader(withJar);
            assertEquals(
                    "1\n0\n",
                    run("010\n110\n", "decode", "--dem", dem, "--decoder=parity")
                            .out());
            assertRefused(
                    "predicts observable L0",
                    "1\n",
                    "decode",
                    "--decoder=parity",
                    "--dem",
                    file("bare.dem", "error(0.1) D0"));
        } finally {
            thread.setContextClassLoader(before);
        }
    }

    private Path usersJar() throws IOException, URISyntaxException {
        Path product = Path.of(DecoderFactory.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        String source = file("Parity.java", USERS_DECODER);
        assertEquals(
                0,
                ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-cp", product.toString(), source));
        Path jar = folder.resolve("parity.jar");
        try (OutputStream file = Files.newOutputStream(jar);
                JarOutputStream out = new JarOutputStream(file)) {
            out.putNextEntry(new JarEntry("Parity.class"));
            Files.copy(folder.resolve("Parity.class"), out);
            out.putNextEntry(new JarEntry("META-INF/services/" + DecoderFactory.class.getName()));
            out.write("Parity".getBytes(StandardCharsets.UTF_8));
        }
        return jar;
    }

    private String file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text).toString();
    }
}
