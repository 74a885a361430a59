package nishimori.decode;

import static nishimori.decode.RandomGraphs.decode;
import static nishimori.decode.RandomGraphs.syndrome;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import nishimori.fault.Fault;
import nishimori.fault.FaultModel;
import nishimori.fault.Sampler;
import nishimori.fault.Shot;
import nishimori.fault.Syndrome;
import nishimori.input.InputException;
import nishimori.model.Models;
import nishimori.random.Seed;
import nishimori.stim.DemFile;
import nishimori.testing.Allocations;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** The contract that all practical decoders keep, on the error models that break other tools. */
@ParameterizedClass
@ValueSource(
        strings = {
            "mwpm",
            "mwpm-correlated",
            "uf",
            "bp",
            "{ name = 'bp', method = 'min-sum' }",
            "bp-osd",
            "{ name = 'bp-osd', method = 'min-sum', order = 0 }",
            "{ name = 'bp-osd', always = true }",
            "belief-matching",
            "neural-mwpm"
        })
class EveryDecoderTest {
    private final DecoderFactory factory;

    EveryDecoderTest(String description) {
        factory = Decoders.parse(description);
    }

    @Test
    void theLikelierOfTwoParallelErrorsWinsInEitherOrder() {
        assertEquals("{}", flips("error(0.001) D0 L0 / error(0.01) D0", 0));
        assertEquals("{}", flips("error(0.01) D0 / error(0.001) D0 L0", 0));
        assertEquals("{0}", flips("error(0.001) D0 / error(0.01) D0 L0", 0));
    }

    @Test
    void anUndetectableErrorIsPredictedOnlyAboveOneHalf() {
        assertEquals("{}", flips("error(0.1) L0 / error(0.1) D0", 0));
        assertEquals("{}", flips("error(0.5) L0 / error(0.1) D0", 0));
        assertEquals("{0}", flips("error(0.6) L0 / error(0.1) D0", 0));
        assertEquals("{0}", flips("error(0.6) L0 / error(0.1) D0"));
        assertEquals("{0}", flips("error(0.6) L0"));
    }

    @Test
    void aCertainErrorIsPredictedWithOrWithoutItsEvents() {
        String model = "error(1) D0 D1 L0 / error(0.1) D0 / error(0.1) D1";
        assertEquals("{0}", flips(model, 0, 1));
        assertEquals("{0}", flips(model));
        assertEquals(2 * Math.log(9), correction(model).weight(), 1e-12);
    }

    @Test
    void anErrorOfProbabilityZeroIsNeverUsed() {
        assertEquals("{}", flips("error(0) D0 L0 / error(1e-9) D0 D1 / error(1e-9) D1", 0));
        assertTrue(correction("error(0) D0 L0", 0).isImpossible());
    }

    @Test
    void repeatedTargetsCancel() {
        assertEquals("{0}", flips("error(0.1) D0 D0 D1 L0 / error(0.1) D0", 1));
    }

    @Test
    void observablesAndDetectorsMayBeManyAndHaveGaps() {
        assertEquals("{3, 70}", flips("error(0.1) D0 L70 / error(0.1) D9 L3 / error(0.1) D5 L64", 0, 9));
    }

    @Test
    void detectorsThatNoErrorFlipsTakeNoRoomAndCannotFire() {
        FaultModel model = model("error(0.1) D0 L0 / error(0.1) D0 D9999999 / error(0.2) D9999999");
        Supplier<Decoder> decoders = factory.prepare(model);
        long allocated = Allocations.whenWarm(decoders::get);
        assertTrue(allocated < 1 << 20, allocated + " bytes");
        Decoder decoder = decoders.get();
        assertEquals("{0}", decode(decoder, syndrome(model, 0)).flips().toString());
        assertEquals(Math.log(4), decode(decoder, syndrome(model, 9_999_999)).weight(), 1e-12);
        assertTrue(decode(decoder, syndrome(model, 5, 6)).isImpossible());
    }

    @Test
    void aDecomposedErrorIsCorrectedWhole() {
        assertEquals("{0, 1}", flips("error(0.1) D0 D1 L0 ^ D2 D3 L1", 0, 1, 2, 3));
    }

    @Test
    void disconnectedPartsWithNoBoundaryAreDecodedOrFoundImpossible() {
        String model = "error(0.1) D0 D1 L0 / error(0.1) D2 D3 L1 / error(0.1) D3 D4 / detector D5";
        assertEquals("{0, 1}", flips(model, 0, 1, 2, 4));
        assertTrue(correction(model, 0, 2).isImpossible());
        assertTrue(correction(model, 2, 3, 4).isImpossible());
        assertTrue(correction(model, 5).isImpossible());
    }

    @Test
    void theTwoByTwoTorusDecodesEveryEvenSyndromeAndNoOddOne() {
        FaultModel torus = Models.builtIn("rbim").faults(2, 1, 0.1);
        Decoder decoder = factory.prepare(torus).get();
        for (long bits = 0; bits < 16; bits++) {
            int[] events = BitSet.valueOf(new long[] {bits}).stream().toArray();
            Correction correction = decode(decoder, syndrome(torus, events));
            assertEquals(events.length % 2 == 1, correction.isImpossible());
            assertTrue(correction.missesSyndrome() || correction.weight() >= events.length / 2.0 * Math.log(9) - 1e-9);
        }
    }

    @Test
    void anErrorOnThreeDetectorsIsSplitOrRefusedWithItsLineButNeverDropped() {
        // Without the hyperedge, the lightest explanation would be the last two lines.
        assertEquals(
                "{0}",
                flips(
                        "error(0.2) D0 D1 D2 L0 / error(0.001) D0 D1 L0 / error(0.001) D2 / error(0.01) D1 D2"
                                + " / error(0.01) D0",
                        0,
                        1,
                        2));
        try {
            assertEquals("{0}", flips("error(0.1) D3 / error(0.1) D0 D1 D2 L0", 0, 1, 2));
            assertTrue(factory.name().startsWith("bp"));
        } catch (InputException refusal) {
            assertFalse(factory.name().startsWith("bp"));
            assertTrue(refusal.getMessage().startsWith("model.dem:2: the error D0 D1 D2 L0 flips 3 detectors"));
        }
    }

    @Test
    void extremeProbabilitiesAndPureYNoiseGiveFiniteWeights() {
        for (String noise :
                List.of("noise = 'depolarizing'", "noise = 'pauli'\ny = 'p'", "noise = 'bit-flip'\nq = 'p'")) {
            for (double p : new double[] {0, 1e-320, 0.1, 0.5, 0.75, 0.9, 1}) {
                FaultModel model = Models.parse("code = 'planar'\n" + noise).faults(3, 2, p);
                Decoder decoder = factory.prepare(model).get();
                for (Shot shot : shots(model, 10)) {
                    Correction correction = decode(decoder, shot.syndrome());
                    assertTrue(Double.isFinite(correction.weight()), noise + " at " + p);
                    assertFalse(correction.isImpossible(), noise + " at " + p);
                }
            }
        }
    }

    @Test
    void correctionsReproduceTheSyndromeUnlessTheySayOtherwise() {
        for (int seed = 0; seed < 100; seed++) {
            UniformRandomProvider random = Seed.of(seed).stream();
            FaultModel model = RandomGraphs.model(random, 60);
            Syndrome syndrome = RandomGraphs.possibleSyndrome(model, random);
            Correction correction = decode(factory.prepare(model).get(), syndrome);
            BitSet explained = RandomGraphs.detectorsOf(model, correction.flips());
            assertEquals(!explained.equals(RandomGraphs.events(syndrome)), correction.missesSyndrome());
            assertTrue(!correction.missesSyndrome() || (factory.name().equals("bp") && !correction.isImpossible()));
        }
    }

    @Test
    void anAnswerDoesNotDependOnEarlierShots() {
        FaultModel model = Models.builtIn("rcpgm").faults(3, 3, 0.05);
        Supplier<Decoder> decoders = factory.prepare(model);
        Decoder used = decoders.get();
        UniformRandomProvider random = Seed.of(3).stream();
        for (Shot shot : shots(model, 40)) {
            Syndrome syndrome = shot.syndrome();
            assertTrue(decode(used, syndrome(model, 1)).isImpossible());
            if (random.nextBoolean()) {
                syndrome.setProbabilities(random.doubles(model.faults(), 0, 0.3).toArray());
            }
            Correction fresh = decode(decoders.get(), syndrome);
            Correction later = decode(used, syndrome);
            assertEquals(fresh.flips(), later.flips());
            assertEquals(fresh.weight(), later.weight());
        }
    }

    @Test
    void aShotsOwnProbabilitiesGiveTheWeightOfAModelThatHasThem() {
        // Union-find takes its stride from the model, so its two answers need not agree.
        for (int seed = 0; seed < 30 && !factory.name().equals("uf"); seed++) {
            UniformRandomProvider random = Seed.of(seed).stream();
            FaultModel model = Models.builtIn("r8vm").faults(4, 1, 0.1);
            double[] own = random.doubles(model.faults(), 0, 0.33).toArray();
            Syndrome syndrome = RandomGraphs.possibleSyndrome(model, random);
            Correction expected = decode(factory.prepare(with(model, own)).get(), syndrome);
            syndrome.setProbabilities(own);
            Correction actual = decode(factory.prepare(model).get(), syndrome);
            assertEquals(expected.flips(), actual.flips());
            assertEquals(expected.weight(), actual.weight());
        }
    }

    @Test
    void erasedEdgesAreFreeAndSureOnesAreNot() {
        FaultModel chain = model("error(0.1) D0 L0 / error(0.1) D0 D1 / error(0.1) D1 D2 / error(0.1) D2");
        Decoder decoder = factory.prepare(chain).get();
        Syndrome syndrome = syndrome(chain, 0);
        syndrome.setProbabilities(new double[] {0.1, 0.5, 0.5, 0.5});
        Correction erased = decode(decoder, syndrome);
        assertEquals("{}", erased.flips().toString());
        assertEquals(0, erased.weight());
        syndrome.setProbabilities(new double[] {1e-6, 0.3, 0.4, 0.2});
        assertEquals("{}", decode(decoder, syndrome).flips().toString());
        assertEquals("{0}", decode(decoder, syndrome(chain, 0)).flips().toString());
    }

    @Test
    void aWarmDecoderAllocatesNothing() {
        FaultModel model = Models.builtIn("rcpgm").faults(4, 4, 0.04);
        Decoder decoder = factory.prepare(model).get();
        Syndrome[] syndromes = shots(model, 60).stream().map(Shot::syndrome).toArray(Syndrome[]::new);
        syndromes[7].setProbabilities(
                Seed.of(1).stream().doubles(model.faults(), 0, 0.1).toArray());
        Correction correction = new Correction();
        long allocated = Allocations.whenWarm(() -> {
            for (Syndrome syndrome : syndromes) {
                correction.clear();
                decoder.decode(syndrome, correction);
            }
        });
        // The smallest object takes 16 bytes. The compiler may cause a few of its own while it replaces a method.
        assertTrue(allocated < 16L * syndromes.length, allocated + " bytes");
    }

    private String flips(String lines, int... events) {
        Correction correction = correction(lines, events);
        assertFalse(correction.missesSyndrome());
        return correction.flips().toString();
    }

    private Correction correction(String lines, int... events) {
        FaultModel model = model(lines);
        return decode(factory.prepare(model).get(), syndrome(model, events));
    }

    private static FaultModel model(String lines) {
        return DemFile.parse("model.dem", lines.replace(" / ", "\n"));
    }

    private static FaultModel with(FaultModel model, double[] probabilities) {
        FaultModel.Builder copy = FaultModel.builder("copy");
        IntStream.range(0, model.detectors()).forEach(d -> copy.detector(d, model.coordinates(d)));
        for (int site = 0; site < model.sites(); site++) {
            copy.site(IntStream.range(model.firstFault(site), model.firstFault(site + 1))
                    .mapToObj(f -> new Fault(probabilities[f], model.fault(f).parts()))
                    .toArray(Fault[]::new));
        }
        return copy.build();
    }

    private static List<Shot> shots(FaultModel model, int count) {
        Sampler sampler = Sampler.of(model);
        UniformRandomProvider random = Seed.of(count).stream();
        List<Shot> shots = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            shots.add(new Shot(model));
            sampler.sample(random, shots.get(i));
        }
        return shots;
    }
}
