package nishimori.optimal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import nishimori.decode.Correction;
import nishimori.decode.Decoder;
import nishimori.decode.Decoders;
import nishimori.fault.FaultModel;
import nishimori.fault.Sampler;
import nishimori.fault.Shot;
import nishimori.model.Experiment;
import nishimori.model.Models;
import nishimori.random.Seed;
import nishimori.stats.Estimate;
import nishimori.stim.Circuit;
import nishimori.stim.DemFile;
import nishimori.testing.RandomFaultModels;
import nishimori.testing.Reference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each comparison allows four standard errors, so the class raises a false alarm for under 1 seed in 200. */
class TrellisBracketTest {
    private static final Optimal TRELLIS = new Optimal().withMethod(Optimal.Method.TRELLIS);
    private static final Optimal WORMS = new Optimal().withMethod(Optimal.Method.WORM);

    @ParameterizedTest
    @EnumSource
    void absurdlyNarrowPassesStillBracketTheExactRate(RandomFaultModels kind) {
        FaultModel model = kind.model(3);
        ExactOptimum.Rates exact = ExactOptimum.of(model).rates();
        for (double effort : new double[] {1e-9, 0.01, 0.05}) {
            Bracket bracket = Cases.bracket(TRELLIS.withEffort(effort).withBudget(1), model, 4000);
            assertAtMost(bracket.lower(), new Estimate(exact.failure(), 0));
            assertAtMost(new Estimate(exact.failure(), 0), bracket.upper());
            assertAtMost(bracket.entropy(), new Estimate(exact.classEntropy(), 0));
        }
    }

    @Test
    void usualPassesMeetAtTheExactRateAndEntropy() {
        FaultModel torus = Models.builtIn("r8vm").faults(3, 0, 0.1);
        ExactOptimum.Rates exact = ExactOptimum.of(torus).rates();
        Bracket bracket = Cases.bracket(TRELLIS, torus, 4000);
        assertTrue(bracket.hasMet());
        assertAgree(bracket.middle(), new Estimate(exact.failure(), 0));
        assertAgree(bracket.entropy(), new Estimate(exact.classEntropy(), 0));
    }

    @ParameterizedTest
    @CsvSource({
        "colour_d9_p0.109.dem, 6000",
        "colour_d17_p0.109.dem, 300",
        "colour_d9_r9_p0.036.dem, 300",
        "bicycle_n72_p0.05.dem, 3000",
        "bicycle_n144_p0.05.dem, 2000",
        "surface_code_X d=5 p=0.002, 8000",
        "superdense_color_code_X d=5 p=0.002, 4000",
        "bivariate_bicycle_X d=6 p=0.002, 800"
    })
    void theBracketAgreesWithThatOfTheBaseline(String name, int shots) throws IOException {
        Map<String, String> row = Reference.rows("optimum/bounds.csv").stream()
                .filter(candidate -> candidate.get("model").equals(name))
                .findFirst()
                .orElseThrow();
        Bracket bracket = new Optimal().posterior(referenceModel(name)).bracket(shots, Seed.of(1), 2);
        assertAtMost(bracket.lower(), column(row, "upper"));
        assertAtMost(column(row, "lower"), bracket.upper());
        assertAtMost(bracket.gap(), new Estimate(0.15 * column(row, "upper").value(), 0));
    }

    @ParameterizedTest
    @CsvSource({"rbim, 6, 0, 0.1", "rotated-circuit, 3, 3, 0.01", "gkp-analog, 5, 0, 0.6"})
    void theTrellisAndTheWormsAgreeShotByShot(String name, int size, int rounds, double p) {
        Experiment experiment = Models.builtIn(name).experiment(size, rounds, p);
        WormDecoder trellis = TRELLIS.posterior(experiment.faults()).newDecoder();
        WormDecoder worms = WORMS.posterior(experiment.faults()).newDecoder();
        Sampler sampler = experiment.newSampler();
        Shot shot = new Shot(experiment.faults());
        Bracket byTrellis = Bracket.EMPTY;
        Bracket byWorms = Bracket.EMPTY;
        for (int i = 0; i < 600; i++) {
            sampler.sample(Seed.of(i).stream(), shot);
            byTrellis = byTrellis.plus(trellis.judge(shot, Seed.of(-i)));
            byWorms = byWorms.plus(worms.judge(shot, Seed.of(-i)));
        }
        assertTrue(byTrellis.hasMet());
        // On the same shots, they differ by much less than one standard error of either.
        assertEquals(
                byWorms.middle().value(),
                byTrellis.middle().value(),
                byWorms.middle().error());
    }

    @Test
    void theMethodFollowsFromTheModel() {
        assertEquals(
                Optimal.Method.TRELLIS, method(Models.builtIn("rotated-circuit").faults(5, 5, 0.001)));
        assertEquals(Optimal.Method.WORM, method(Models.builtIn("rcpgm").faults(8, 8, 0.05)));
        assertEquals(Optimal.Method.TRELLIS, method(Cases.code("noise = 'pauli' / y = 'p'", 24, 0, 0.3)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"uf", "mwpm-correlated"})
    void headroomOfAnyDecoderGivesTheExactRate(String name) {
        FaultModel model = Models.builtIn("r8vm").faults(3, 0, 0.06);
        Decoder decoder = Decoders.named(name).prepare(model).get();
        Headroom.Meter meter = Headroom.meters(model, new Optimal()).get();
        Correction guess = new Correction();
        Headroom[] sum = {Headroom.EMPTY};
        int shots = 60_000;
        Cases.forShots(model, shots, shot -> {
            guess.clear();
            decoder.decode(shot.syndrome(), guess);
            if (!guess.flips().equals(shot.flips())) {
                sum[0] = sum[0].plus(meter.share(shot, guess.flips(), Seed.of(sum[0].failures())));
            }
        });
        double rate = (double) sum[0].failures() / shots;
        Estimate counted = new Estimate(rate, Math.sqrt(rate * (1 - rate) / shots));
        Estimate exact = new Estimate(ExactOptimum.of(model).rates().failure(), 0);
        assertAgree(sum[0].lowerBound(counted), exact);
        assertTrue(rate - 4 * counted.error() > exact.value(), "the decoder itself is clearly worse");
    }

    /** With 95% coverage, more than 22 of 200 intervals miss for under 1 seed in 5,000. */
    @ParameterizedTest
    @CsvSource({"0.002, 0.05, TRELLIS", "0.01, 1, TRELLIS", "0.03, 10, TRELLIS", "0.002, 0.05, WORM", "0.01, 1, WORM"})
    void intervalsHoldWhereFailuresAreRare(double p, double expectedFailures, Optimal.Method method) {
        FaultModel model = Models.builtIn("rbim").faults(4, 0, p);
        double exact = ExactOptimum.of(model).rates().failure();
        Posterior posterior = new Optimal()
                .withMethod(method)
                .withBudget(200_000)
                .withEffort(0.1)
                .posterior(model);
        int[] misses = new int[3];
        for (int seed = 0; seed < 200; seed++) {
            Bracket bracket = posterior.bracket(Math.round(expectedFailures / exact), Seed.of(seed), 1);
            misses[0] += bracket.optimum().contains(exact) ? 0 : 1;
            misses[1] += bracket.rate().contains(exact) ? 0 : 1;
            Score score = new Score(bracket.shots(), 0, bracket.failures(), 0, Optional.of(bracket));
            misses[2] += score.optimumRate().contains(exact) ? 0 : 1;
            assertFalse(expectedFailures <= 1 && bracket.hasMet());
        }
        for (int missed : misses) {
            assertTrue(missed <= 22, missed + " of 200 intervals miss");
        }
    }

    private static Optimal.Method method(FaultModel model) {
        return new Optimal().posterior(model).method();
    }

    private static FaultModel referenceModel(String name) throws IOException {
        if (name.endsWith(".dem")) {
            return DemFile.read(Reference.path("optimum/" + name));
        }
        String[] words = name.split(" ", -1);
        String part = "," + words[1] + "," + words[2] + ",noise=si1000,c=" + words[0] + ",";
        try (Stream<Path> files = Files.list(Reference.path("../public/tesseract"))) {
            return Circuit.read(files.filter(file -> file.toString().contains(part))
                            .findFirst()
                            .orElseThrow())
                    .faultModel();
        }
    }

    private static Estimate column(Map<String, String> row, String name) {
        return new Estimate(Double.parseDouble(row.get(name)), Double.parseDouble(row.get(name + "_err")));
    }

    private static void assertAgree(Estimate first, Estimate second) {
        assertAtMost(first, second);
        assertAtMost(second, first);
    }

    private static void assertAtMost(Estimate smaller, Estimate larger) {
        assertTrue(
                smaller.value() <= larger.value() + 4 * Math.hypot(smaller.error(), larger.error()) + 1e-12,
                smaller + " above " + larger);
    }
}
