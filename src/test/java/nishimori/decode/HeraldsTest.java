package nishimori.decode;

import static nishimori.decode.RandomGraphs.decode;
import static nishimori.decode.RandomGraphs.syndrome;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import nishimori.fault.FaultModel;
import nishimori.fault.Syndrome;
import nishimori.input.InputException;
import nishimori.model.Models;
import nishimori.random.Seed;
import nishimori.stim.Circuit;
import nishimori.stim.Decomposition;
import nishimori.stim.DemFile;
import nishimori.testing.Allocations;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** On a repetition code, matching on the right probabilities is optimal, so {@code exact} is the reference. */
class HeraldsTest {
    private static final String ERASURE = "HERALDED_ERASE(0.3) 0 1 2 3 4\n";
    private static final String HERALDS =
            "DETECTOR rec[-1]\nDETECTOR rec[-2]\nDETECTOR rec[-3]\nDETECTOR rec[-4]\nDETECTOR rec[-5]\n";
    private static final String READOUT = """
            X_ERROR(0.01) 0 1 2 3 4
            M 0 1 2 3 4
            DETECTOR rec[-1] rec[-2]
            DETECTOR rec[-2] rec[-3]
            DETECTOR rec[-3] rec[-4]
            DETECTOR rec[-4] rec[-5]
            OBSERVABLE_INCLUDE(0) rec[-1]
            """;

    @ParameterizedTest
    @ValueSource(strings = {"mwpm", "uf", "mwpm-correlated"})
    void erasedBitsCostNothingAndTheRestVote(String decoder) {
        assertEquals(
                0.0030225, ExactFailure.of(decoder, circuit(ERASURE + HERALDS).faultModel()), 5e-8);
    }

    @Test
    void guidedMatchingUsesThemToo() {
        // Without heralds, the five bits vote at 0.157 each, and fail at 0.0302.
        assertTrue(ExactFailure.of("neural-mwpm", circuit(ERASURE + HERALDS).faultModel()) < 0.004);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ERASURE + HERALDS,
                "HERALDED_ERASE(0.8) 0 1 2 3 4\n" + HERALDS,
                "HERALDED_ERASE(1) 0\nHERALDED_ERASE(0.2) 1 2 3 4\n" + HERALDS,
                "HERALDED_PAULI_CHANNEL_1(0.02, 0.2, 0.05, 0.01) 0 1 2 3 4\n" + HERALDS,
                "HERALDED_PAULI_CHANNEL_1(0, 0.2, 0, 0) 0 1 2 3 4\n" + HERALDS,
                // Heralds that give false alarms.
                ERASURE
                        + "MPAD(0.05) 0 0\nDETECTOR rec[-1] rec[-3]\nDETECTOR rec[-2] rec[-4]\nDETECTOR rec[-5]\nDETECTOR rec[-6]\nDETECTOR rec[-7]\n",
                // Two erasures of one qubit share a herald, and another has two.
                "HERALDED_ERASE(0.2) 0 0 2\nDETECTOR rec[-2] rec[-3]\nDETECTOR rec[-1]\nDETECTOR rec[-1]\n",
                // An erasure that is written out by hand, with a qubit for its flag.
                "E(0.15) X2 X5\nELSE_CORRELATED_ERROR(0.2) X5\nM 5\nDETECTOR rec[-1]\n"
            })
    void matchingIsOptimalOnEveryKindOfHeraldInACircuitAndInItsErrorModel(String noise) {
        Circuit circuit = circuit(noise);
        for (FaultModel model : List.of(circuit.faultModel(), circuit.independentErrors(Decomposition.REQUIRED, 1))) {
            assertEquals(ExactFailure.of("exact", model), ExactFailure.of("mwpm", model), 1e-12);
        }
    }

    @Test
    void aPatternOfHeraldsThatCannotOccurIsImpossible() {
        FaultModel twice = circuit("HERALDED_ERASE(0.2) 0\nDETECTOR rec[-1]\nDETECTOR rec[-1]\n")
                .faultModel();
        Decoder decoder = Decoders.named("mwpm").prepare(twice).get();
        assertTrue(decode(decoder, syndrome(twice, 0)).isImpossible());
        assertFalse(decode(decoder, syndrome(twice, 0, 1)).isImpossible());
        FaultModel certain = circuit("HERALDED_ERASE(1) 0\nDETECTOR rec[-1]\n").faultModel();
        assertTrue(decode(Decoders.named("mwpm").prepare(certain).get(), syndrome(certain))
                .isImpossible());
    }

    @ParameterizedTest
    @ValueSource(strings = {"mwpm", "uf", "mwpm-correlated", "neural-mwpm"})
    void anAnswerDependsOnNoEarlierShotAndAllocatesNothing(String name) {
        FaultModel model = circuit(
                        "HERALDED_ERASE(0.6) 0 1\nHERALDED_PAULI_CHANNEL_1(0.1, 0.2, 0, 0) 2 3 4\n" + HERALDS)
                .faultModel();
        Supplier<Decoder> decoders = Decoders.named(name).prepare(model);
        Decoder used = decoders.get();
        UniformRandomProvider random = Seed.of(1).stream();
        Syndrome[] plain = new Syndrome[100];
        for (int i = 0; i < plain.length; i++) {
            plain[i] = RandomGraphs.possibleSyndrome(model, random);
            Syndrome own = RandomGraphs.possibleSyndrome(model, random);
            own.setProbabilities(random.doubles(model.faults(), 0, 0.2).toArray());
            for (Syndrome syndrome : i % 3 == 0 ? List.of(own, plain[i]) : List.of(plain[i])) {
                Correction fresh = decode(decoders.get(), syndrome);
                Correction later = decode(used, syndrome);
                assertEquals(List.of(fresh.flips(), fresh.weight()), List.of(later.flips(), later.weight()));
            }
        }
        Correction correction = new Correction();
        long allocated = Allocations.whenWarm(() -> {
            for (Syndrome syndrome : plain) {
                correction.clear();
                used.decode(syndrome, correction);
            }
        });
        assertTrue(allocated < 16L * plain.length, allocated + " bytes");
    }

    @Test
    void aShotsOwnProbabilitiesAreConditionedAsTheModelsAre() {
        FaultModel model = circuit(ERASURE + HERALDS).faultModel();
        FaultModel other = circuit("HERALDED_PAULI_CHANNEL_1(0.1, 0.02, 0.01, 0.2) 0 1 2 3 4\n" + HERALDS)
                .faultModel();
        assertEquals(model.faults(), other.faults());
        Decoder decoder = Decoders.named("mwpm").prepare(model).get();
        Decoder reference = Decoders.named("mwpm").prepare(other).get();
        UniformRandomProvider random = Seed.of(2).stream();
        for (int i = 0; i < 100; i++) {
            Syndrome syndrome = RandomGraphs.possibleSyndrome(model, random);
            double expected = decode(reference, syndrome).weight();
            syndrome.setProbabilities(IntStream.range(0, other.faults())
                    .mapToDouble(other::probability)
                    .toArray());
            assertEquals(expected, decode(decoder, syndrome).weight(), 1e-9);
        }
    }

    @Test
    void aHeraldedErrorThatIsNoEdgeIsRefusedWithItsLine() {
        FaultModel model = DemFile.parse("m.dem", "error(0.1) D4 D5\nerror(0.1) D3 ^ D0 D1 D2\nerror(0.1) D3");
        String message = assertThrows(
                        InputException.class, () -> Decoders.named("mwpm").prepare(model))
                .getMessage();
        assertTrue(message.startsWith("m.dem:2: the error D0 D1 D2 flips 3 detectors"), message);
    }

    @Test
    void aHeraldOfTooManyErrorsGetsAWarning() {
        StringBuilder text = new StringBuilder();
        IntStream.rangeClosed(1, 9).forEach(i -> text.append("error(0.01) D0 ^ D" + i + " D" + (i + 1) + "\n"));
        List<String> warnings = new ArrayList<>();
        Decoders.named("uf").prepare(DemFile.parse("m.dem", text.toString()), warnings::add);
        assertEquals(1, warnings.size());
        assertTrue(warnings.get(0).startsWith("m.dem: D0 looks like a herald of over 8"), warnings.get(0));
    }

    @Test
    void onlyTheGraphDecodersHaveANewRevisionAndOnNoBuiltInModel() {
        FaultModel heralded = circuit(ERASURE + HERALDS).faultModel();
        assertEquals(List.of("mwpm", "mwpm-correlated", "uf", "neural-mwpm"), revised(heralded));
        assertEquals(List.of(), revised(circuit("").faultModel()));
        for (String name : Models.builtInNames()) {
            // A colour code has an odd distance.
            for (int size : name.startsWith("colour") ? List.of(3, 5) : List.of(2, 3, 4)) {
                assertEquals(List.of(), revised(Models.builtIn(name).faults(size, size, 0.05)), name + " " + size);
            }
        }
        for (String code : List.of("repetition", "planar", "rotated")) {
            for (int size = 2; size <= 4; size++) {
                FaultModel model = Models.parse("noise = 'depolarizing'\ncode = '" + code + "'")
                        .faults(size, 1, 0.1);
                assertEquals(List.of(), revised(model), code + " " + size);
            }
        }
    }

    static List<String> revised(FaultModel model) {
        return Decoders.names().stream()
                .filter(name -> Decoders.named(name).revision(() -> model) > 0)
                .toList();
    }

    private static Circuit circuit(String noise) {
        return Circuit.parse("c.stim", "R 0 1 2 3 4\n" + noise + READOUT);
    }
}
