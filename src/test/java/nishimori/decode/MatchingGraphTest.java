package nishimori.decode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.List;
import nishimori.decode.internal.correlated.CorrelatedMatching;
import nishimori.fault.Fault;
import nishimori.fault.FaultModel;
import nishimori.fault.Symptom;
import nishimori.input.InputException;
import nishimori.stim.DemFile;
import org.junit.jupiter.api.Test;

class MatchingGraphTest {
    private static final Symptom X = new Symptom(new int[] {0, 1}, new int[] {});
    private static final Symptom Z = new Symptom(new int[] {2}, new int[] {0});

    @Test
    void exclusiveFaultsAddAndIndependentSitesCombineByParity() {
        MatchingGraph graph = MatchingGraph.of(FaultModel.builder("two sites")
                .site(Fault.of(0.1, X), Fault.of(0.2, X, Z), Fault.of(0.05, Z))
                .site(Fault.of(0.4, X))
                .build());
        assertEquals(0.3 * 0.6 + 0.4 * 0.7, graph.probability(0), 1e-15);
        assertEquals(0.25, graph.probability(1), 1e-15);
        assertEquals(List.of(2, 3), List.of(graph.from(1), graph.to(1)));
    }

    @Test
    void theGraphKeepsTheModelsNumbersAcrossGaps() {
        MatchingGraph graph =
                MatchingGraph.of(DemFile.parse("m.dem", "error(0.1) D7 D90\nerror(0.1) D90 L0\ndetector D99"));
        assertEquals(
                List.of(7, 90, 90, 100, 100),
                List.of(graph.from(0), graph.to(0), graph.from(1), graph.to(1), graph.boundary()));
        assertEquals("D90 L0", graph.symptom(1).toString());
    }

    @Test
    void aPartnerCostsTheWeightOfItsConditionalProbability() {
        MatchingGraph graph = MatchingGraph.of(FaultModel.builder("biased")
                .site(Fault.of(0.09, X), Fault.of(0.01, X, Z), Fault.of(0.005, Z))
                .build());
        CorrelatedMatching.Correlations correlations = new CorrelatedMatching.Correlations(graph.decodingGraph());
        double[] perFault = graph.decodingGraph().mechanisms().faultProbabilities();
        assertEquals(Math.log(9), correlations.impliedCost(0, 1, perFault), 1e-12);
        assertEquals(0, correlations.impliedCost(1, 0, perFault));
    }

    @Test
    void aHyperedgeSplitsIntoTheLikeliestEdgesThatKeepItsObservables() {
        MatchingGraph graph = MatchingGraph.of(DemFile.parse("m.dem", """
                error(0.1) D0 D1 D2 D3 L0
                error(0.3) D0 D1
                error(0.3) D2 D3
                error(0.01) D0 D2 L0
                error(0.01) D1 D3
                error(0.1) D0 D3 L0
                error(0.1) D1 D2
                """));
        assertEquals(
                "[D0 D3 L0, D1 D2]",
                Arrays.stream(graph.edgesOf(0))
                        .mapToObj(graph::symptom)
                        .toList()
                        .toString());
    }

    @Test
    void aHyperedgeWhoseEdgesLoseAnObservableIsRefused() {
        FaultModel model = DemFile.parse("m.dem", "error(0.1) D0 D1\nerror(0.1) D2\nerror(0.1) D0 D1 D2 L0");
        InputException refusal = assertThrows(InputException.class, () -> MatchingGraph.of(model));
        assertEquals("m.dem:3", refusal.getMessage().substring(0, 7));
    }
}
