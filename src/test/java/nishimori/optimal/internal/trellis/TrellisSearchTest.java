package nishimori.optimal.internal.trellis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import nishimori.fault.Fault;
import nishimori.fault.FaultModel;
import nishimori.fault.Sampler;
import nishimori.fault.Shot;
import nishimori.fault.Symptom;
import nishimori.fault.Syndrome;
import nishimori.model.Models;
import nishimori.optimal.ClassProbabilities;
import nishimori.optimal.ExactOptimum;
import nishimori.random.Seed;
import nishimori.testing.RandomFaultModels;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The statistical tests allow 4.5 standard errors, so the class raises a false alarm for under 1 seed in 5,000. */
class TrellisSearchTest {
    private static final double UNPRUNED = 1e200;
    private static final long AMPLE = 1_000_000_000L;
    private static final double ALARM = 4.5;

    @ParameterizedTest
    @EnumSource
    void unprunedPassesGiveTheExactClassProbabilities(RandomFaultModels kind) {
        for (int seed = 0; seed < 25; seed++) {
            FaultModel model = kind.model(seed);
            ExactOptimum exact = ExactOptimum.of(model);
            TrellisSearch search = new TrellisSearch(TrellisModel.of(model), UNPRUNED, AMPLE);
            for (Shot shot : shots(model, 6)) {
                assertSame(exact.classes(shot.syndrome()), search.blind(shot.syndrome()), model);
                assertSame(exact.classes(shot.syndrome()), search.planted(shot, Seed.of(seed).stream()), model);
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void aShotsOwnProbabilitiesReplaceThoseOfTheModel(RandomFaultModels kind) {
        for (int seed = 0; seed < 25; seed++) {
            FaultModel model = kind.model(seed);
            double[] own = RandomFaultModels.ownProbabilities(model, seed);
            FaultModel actual = RandomFaultModels.with(model, own);
            TrellisSearch search = new TrellisSearch(TrellisModel.of(model), UNPRUNED, AMPLE);
            for (Shot shot : shots(actual, 3)) {
                ClassProbabilities expected = ExactOptimum.of(actual).classes(shot.syndrome());
                shot.syndrome().setProbabilities(own);
                assertSame(expected, search.blind(shot.syndrome()), model);
                assertSame(expected, search.planted(shot, Seed.of(seed).stream()), model);
            }
            Syndrome plain = shots(model, 1).get(0).syndrome();
            assertSame(ExactOptimum.of(model).classes(plain), search.blind(plain), model);
        }
    }

    @ParameterizedTest
    @EnumSource
    void narrowPlantedWeightsAreAnExactPosterior(RandomFaultModels kind) {
        for (double width : new double[] {1, 4}) {
            assertEquals(0, miscalibration(kind.model(1), width, Thinning::new), ALARM, "width " + width);
        }
    }

    @Test
    void theSameCheckCatchesATruePathThatKeepsItsOwnWeight() {
        Function<UniformRandomProvider, Thinning> broken = random -> new Thinning(random) {
            @Override
            double thin(double score, double cut, boolean isTrue) {
                return isTrue ? score : super.thin(score, cut, false);
            }
        };
        assertTrue(Math.abs(miscalibration(RandomFaultModels.HYPEREDGES.model(1), 4, broken)) > 2 * ALARM);
    }

    @Test
    void theSameCheckCatchesATruePathThatIsFavoured() {
        Function<UniformRandomProvider, Thinning> broken = random -> new Thinning(random) {
            @Override
            double thin(double score, double cut, boolean isTrue) {
                return super.thin(score, isTrue ? 2 * cut : cut, isTrue);
            }
        };
        assertTrue(Math.abs(miscalibration(RandomFaultModels.HYPEREDGES.model(1), 4, broken)) > 2 * ALARM);
    }

    @Test
    void theLimitOnStatesKeepsThePosteriorExact() {
        FaultModel model = Models.builtIn("r8vm").faults(4, 0, 0.15);
        assertEquals(0, miscalibration(model, 1e6, Thinning::new), ALARM);
    }

    @Test
    void aSyndromeThatNoErrorHasIsImpossibleEvenAfterPruning() {
        FaultModel torus = Models.builtIn("rbim").faults(12, 0, 0.1);
        TrellisSearch search = new TrellisSearch(TrellisModel.of(torus), 10, AMPLE);
        Syndrome lone = new Syndrome(torus.detectors());
        lone.add(5);
        assertTrue(search.blind(lone).isEmpty());
        assertFalse(search.gaveUp());
    }

    @Test
    void aShuffledModelCostsAboutAsMuchAsATidyOne() {
        FaultModel tidy = Models.builtIn("rotated-circuit").faults(5, 10, 0.004);
        double ratio = meanWork(shuffled(tidy), 300) / meanWork(tidy, 300);
        assertTrue(ratio > 0.6 && ratio < 1.6, "ratio " + ratio);
    }

    @Test
    void workGrowsInProportionToTheRounds() {
        double ratio = meanWork(Models.builtIn("rotated-circuit").faults(3, 300, 0.003), 20)
                / meanWork(Models.builtIn("rotated-circuit").faults(3, 30, 0.003), 200);
        assertTrue(ratio < 20, "ratio " + ratio);
    }

    @Test
    void aHopelessModelStaysWithinItsBudgetAndGivesFiniteWeights() {
        Random random = new Random(1);
        FaultModel.Builder dense = FaultModel.builder("dense");
        for (int site = 0; site < 600; site++) {
            int degree = site % 50 == 0 ? 250 : 8;
            double p = site % 7 == 0 ? 1e-200 : 0.2;
            dense.site(Fault.of(
                    p,
                    new Symptom(
                            random.ints(degree, 0, 300).toArray(),
                            random.ints(2, 0, 70).toArray())));
        }
        FaultModel model = dense.build();
        long budget = 200_000;
        TrellisSearch search = new TrellisSearch(TrellisModel.of(model), 1e9, budget);
        for (Shot shot : shots(model, 5)) {
            assertFalse(search.blind(shot.syndrome()).isEmpty());
            Map<BitSet, Double> planted = search.planted(shot, Seed.of(1).stream());
            assertTrue(planted.get(shot.flips()) > 0);
            assertEquals(1, planted.values().stream().mapToDouble(p -> p).sum(), 1e-9);
            assertTrue(search.work() < 3 * budget, "work " + search.work());
        }
    }

    /**
     * If the true class is a draw from the weights W, the mean of W(truth) equals that of Σ W². Returns their difference
     * in standard errors. The budget of 1 allows 16 states, and no second blind pass.
     */
    private static double miscalibration(
            FaultModel model, double width, Function<UniformRandomProvider, Thinning> rule) {
        TrellisSearch search = new TrellisSearch(TrellisModel.of(model), width, 1);
        UniformRandomProvider random = Seed.of(2).stream();
        SummaryStatistics differences = new SummaryStatistics();
        for (Shot shot : shots(model, 8000)) {
            search.blind(shot.syndrome());
            Map<BitSet, Double> weights = search.planted(shot, rule.apply(random));
            double squares = weights.values().stream().mapToDouble(w -> w * w).sum();
            differences.addValue(weights.get(shot.flips()) - squares);
        }
        return differences.getMean() / Math.sqrt((differences.getVariance() + 1e-12) / differences.getN());
    }

    private static double meanWork(FaultModel model, int count) {
        TrellisSearch search = new TrellisSearch(TrellisModel.of(model), TrellisSearch.USUAL_WIDTH, AMPLE);
        double work = 0;
        for (Shot shot : shots(model, count)) {
            search.blind(shot.syndrome());
            work += (double) search.work() / count;
        }
        return work;
    }

    /** With its detectors renamed, its sites in another order, and no coordinates. */
    private static FaultModel shuffled(FaultModel model) {
        List<Integer> names = permutation(model.detectors());
        FaultModel.Builder other = FaultModel.builder("shuffled");
        for (int site : permutation(model.sites())) {
            List<Fault> faults = new ArrayList<>();
            for (int fault = model.firstFault(site); fault < model.firstFault(site + 1); fault++) {
                Symptom symptom = model.fault(fault).symptom();
                int[] renamed =
                        IntStream.of(symptom.detectors()).map(names::get).toArray();
                faults.add(Fault.of(model.probability(fault), new Symptom(renamed, symptom.observables())));
            }
            other.site(0, faults);
        }
        return other.build();
    }

    private static List<Integer> permutation(int size) {
        List<Integer> numbers = new ArrayList<>(IntStream.range(0, size).boxed().toList());
        Collections.shuffle(numbers, new Random(size));
        return numbers;
    }

    private static List<Shot> shots(FaultModel model, int count) {
        Sampler sampler = Sampler.of(model);
        UniformRandomProvider random = Seed.of(1).stream();
        List<Shot> shots = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            Shot shot = new Shot(model);
            sampler.sample(random, shot);
            shots.add(shot);
        }
        return shots;
    }

    private static void assertSame(ClassProbabilities expected, Map<BitSet, Double> actual, FaultModel model) {
        assertEquals(1, actual.values().stream().mapToDouble(p -> p).sum(), 1e-9, model.source());
        for (ClassProbabilities.Entry entry : expected.classes()) {
            assertEquals(entry.probability(), actual.getOrDefault(entry.flips(), 0.0), 1e-9, model.source());
        }
    }
}
