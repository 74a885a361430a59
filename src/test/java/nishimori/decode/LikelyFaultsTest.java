package nishimori.decode;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import nishimori.fault.Fault;
import nishimori.fault.FaultModel;
import nishimori.fault.Symptom;
import nishimori.model.Models;
import nishimori.random.Seed;
import nishimori.stim.DemFile;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Putting 1 − p in place of p adds a constant to the events and flips, so it must change no failure rate. */
class LikelyFaultsTest {
    private static final String FLAGGED = """
            error(0.01) D0 L0
            error(0.01) D0 D1
            error(0.01) D1
            error(P) D0 L0 ^ D2
            error(P) D0 L0 ^ D3
            error(P) D0 D1 ^ D4
            error(P) D0 D1 ^ D5
            error(P) D1 ^ D6
            error(P) D1 ^ D7
            error(0.01) D2
            error(0.01) D3
            error(0.01) D4
            error(0.01) D5
            error(0.01) D6
            error(0.01) D7
            """;

    /** Two chains with boundaries, whose edges the faults tie together. */
    private static final List<Symptom> EDGES = List.of(
            edge(true, 0),
            edge(false, 0, 1),
            edge(false, 1, 2),
            edge(false, 2),
            edge(true, 3),
            edge(false, 3, 4),
            edge(false, 4, 5),
            edge(false, 5));

    @ParameterizedTest
    @ValueSource(strings = {"0.01", "0.99"})
    void correlatedMatchingReachesTheOptimumOnEitherSideOfOneHalf(String p) {
        FaultModel model = DemFile.parse("m.dem", FLAGGED.replace("P", p));
        assertEquals(0.0014578, ExactFailure.of("mwpm-correlated", model), 5e-8);
    }

    @ParameterizedTest
    @ValueSource(strings = {"mwpm", "mwpm-correlated", "uf", "bp", "bp-osd", "belief-matching", "neural-mwpm"})
    void invertingSomeErrorsChangesNoFailureRate(String decoder) {
        // Union-find depends a little on the order of the events, which the constant changes.
        double tolerance = decoder.equals("uf") ? 2e-3 : 1e-12;
        for (int seed = 0; seed < 15; seed++) {
            assertEquals(
                    ExactFailure.of(decoder, model(seed, 0)),
                    ExactFailure.of(decoder, model(seed, 0.4)),
                    tolerance,
                    "seed " + seed);
        }
    }

    /** A certain Y before each site turns I, X, Y and Z into Y, Z, I and X. */
    @Test
    void correlatedMatchingDoesNotMindWhichOutcomeOfASiteIsTheLikeliest() {
        for (int seed = 0; seed < 40; seed++) {
            UniformRandomProvider random = Seed.of(seed).stream();
            FaultModel.Builder plain = FaultModel.builder("plain");
            FaultModel.Builder shifted = FaultModel.builder("shifted");
            for (int qubit = 0; qubit < 4; qubit++) {
                Symptom x = EDGES.get(qubit);
                Symptom z = EDGES.get(4 + (qubit + 1) % 4);
                double[] p = random.doubles(3, 0.001, 0.15).toArray();
                plain.site(Fault.of(p[0], x), Fault.of(p[1], x, z), Fault.of(p[2], z));
                double nothing = 1 - p[0] - p[1] - p[2];
                if (qubit % 2 == 0) {
                    shifted.site(Fault.of(p[2], x), Fault.of(nothing, x, z), Fault.of(p[0], z));
                } else {
                    shifted.site(Fault.of(nothing, x), Fault.of(p[2], x, z), Fault.of(p[1], z));
                }
            }
            assertEquals(
                    ExactFailure.of("mwpm-correlated", plain.build()),
                    ExactFailure.of("mwpm-correlated", shifted.build()),
                    1e-12);
        }
    }

    @Test
    void theDecodersWhoseAnswersChangedHaveANewRevision() {
        FaultModel flips = Models.builtIn("rbim").faults(3, 1, 0.6);
        assertEquals(
                List.of("belief-matching", "mwpm-correlated"),
                HeraldsTest.revised(flips).stream().sorted().toList());
        assertEquals(List.of(), HeraldsTest.revised(Models.builtIn("r8vm").faults(3, 1, 0.7)));
        assertEquals(List.of(), HeraldsTest.revised(Models.builtIn("rbim").faults(3, 1, 0.5)));
    }

    /** The same errors for one seed, of which a share is inverted. Some come in parts, and some must be split. */
    private static FaultModel model(int seed, double inverted) {
        UniformRandomProvider random = Seed.of(seed).stream();
        FaultModel.Builder model = FaultModel.builder("chains");
        for (int i = 0; i < 18; i++) {
            double p = random.nextDouble(0.01, 0.2);
            double chance = random.nextDouble() < inverted ? 1 - p : p;
            Symptom x = EDGES.get(random.nextInt(4));
            Symptom z = EDGES.get(4 + random.nextInt(4));
            if (i < EDGES.size()) {
                model.site(Fault.of(chance, EDGES.get(i)));
            } else {
                model.site(i % 3 == 0 ? Fault.of(chance, x.xor(z)) : Fault.of(chance, x, z));
            }
        }
        return model.build();
    }

    private static Symptom edge(boolean logical, int... detectors) {
        return new Symptom(detectors, logical ? new int[] {detectors[0] / 3} : new int[0]);
    }
}
