package nishimori.stim;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import nishimori.fault.FaultModel;
import nishimori.fault.Sampler;
import nishimori.fault.Shot;
import nishimori.input.InputException;
import nishimori.random.Seed;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.ThrowingConsumer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Damaged input yields a result or a clear refusal, and nothing else. */
class FuzzTest {
    private static final int TRIALS = 3000;
    private static final List<String> SPLINTERS = List.of(
            " ",
            "\n",
            "\r",
            "\0",
            "(",
            ")",
            "[",
            "]",
            "{",
            "}",
            "^",
            "*",
            "!",
            "#",
            ",",
            "-",
            ".",
            "0",
            "1",
            "7",
            "1e308",
            "1e-320",
            "99999999999",
            "rec[-1]",
            "sweep[1]",
            "X1",
            "D1",
            "L1",
            "\u00ff",
            "repeat 2 {");

    @Test
    void damagedCircuitsAreReadOrRefused() throws Throwable {
        String circuit = """
                R 0 1 2
                H[a] 0
                CX 0 1
                REPEAT 2 {
                DEPOLARIZE2(0.1) 0 1
                PAULI_CHANNEL_1(0.1, 0.2, 0) 1
                MPP(0.01) X0*X1 !Z0*Z1
                CZ rec[-1] 2 2 sweep[0]
                HERALDED_ERASE(0.5) 0
                DETECTOR(1, 2) rec[-1] rec[-2]
                SHIFT_COORDS(1)
                }
                E(0.5) X0 Z1
                ELSE_CORRELATED_ERROR(1) Y1
                SPP Z0*Z1
                MPAD 1
                MZZ 0 1
                DETECTOR rec[-1]
                OBSERVABLE_INCLUDE(1) X0 X1
                """;
        fuzz(circuit.getBytes(ISO_8859_1), 20, data -> {
            Circuit read = Circuit.read("in", new ByteArrayInputStream(data));
            use(read.faultModel());
            rewrite(read.independentErrors(Decomposition.WHERE_POSSIBLE, 1));
        });
    }

    @Test
    void damagedErrorModelsAreReadOrRefused() throws Throwable {
        String model = """
                error(0.1) D0 D1 ^ D2 L0
                repeat 3 {
                error[t](1) D1
                detector(1, 2) D0
                shift_detectors(1) 2
                }
                logical_observable L2
                """;
        fuzz(model.getBytes(ISO_8859_1), 20, data -> {
            FaultModel read = DemFile.read("in", new ByteArrayInputStream(data));
            use(read);
            rewrite(read);
        });
    }

    @ParameterizedTest
    @EnumSource(ShotFormat.class)
    void damagedShotsAreReadOrRefused(ShotFormat format) throws Throwable {
        ShotLayout layout = new ShotLayout(11, 2, true);
        List<List<Integer>> shots = IntStream.range(0, format == ShotFormat.PTB64 ? 64 : 4)
                .mapToObj(i -> List.of(i % 7, 7 + i % 6))
                .toList();
        fuzz(ShotFormatTest.write(format, layout, shots), 100, data -> {
            List<List<Integer>> read = ShotFormatTest.read(format, layout, data);
            assertEquals(read, ShotFormatTest.read(format, layout, ShotFormatTest.write(format, layout, read)));
        });
    }

    private static void use(FaultModel model) {
        Shot shot = new Shot(model);
        Sampler.of(model).sample(Seed.of(1).stream(), shot);
        assertTrue(shot.faultCount() <= model.sites());
    }

    private static void rewrite(FaultModel model) throws IOException {
        String text = DemFileTest.written(model);
        FaultModel again;
        try {
            again = DemFile.parse("written", text);
        } catch (InputException e) {
            throw new AssertionError(text, e);
        }
        assertEquals(text, DemFileTest.written(again));
    }

    /** At least one trial in {@code oneIn} must be accepted, or the damage would test only the first checks. */
    private static void fuzz(byte[] clean, int oneIn, ThrowingConsumer<byte[]> reader) throws Throwable {
        reader.accept(clean);
        UniformRandomProvider random = Seed.of(4).stream();
        List<String> refusals = new ArrayList<>();
        for (int trial = 0; trial < TRIALS; trial++) {
            String damaged = damage(new String(clean, ISO_8859_1), random);
            try {
                reader.accept(damaged.getBytes(ISO_8859_1));
            } catch (InputException refusal) {
                refusals.add(refusal.getMessage());
            } catch (RuntimeException crash) {
                throw new AssertionError(damaged, crash);
            }
        }
        refusals.forEach(message -> assertTrue(message.matches("in(:\\d+)?: [ -~]{15,400}"), message));
        assertTrue(refusals.size() > TRIALS / 10 && TRIALS - refusals.size() > TRIALS / oneIn);
    }

    private static String damage(String clean, UniformRandomProvider random) {
        StringBuilder text = new StringBuilder(clean);
        for (int edits = random.nextInt(1, 4); edits > 0; edits--) {
            int at = random.nextInt(text.length() + 1);
            int from = random.nextInt(clean.length());
            String inserted = switch (random.nextInt(4)) {
                case 0 -> "";
                case 1 -> String.valueOf((char) random.nextInt(256));
                case 2 -> clean.substring(from, Math.min(clean.length(), from + random.nextInt(20)));
                default -> SPLINTERS.get(random.nextInt(SPLINTERS.size()));
            };
            text.replace(at, at + random.nextInt(3), inserted);
        }
        return text.toString();
    }
}
