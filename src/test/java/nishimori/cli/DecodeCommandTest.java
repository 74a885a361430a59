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
