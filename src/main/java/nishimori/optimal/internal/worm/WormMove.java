package nishimori.optimal.internal.worm;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import nishimori.decode.MatchingGraph;
import nishimori.fault.FaultModel;
import nishimori.fault.Symptom;
import nishimori.optimal.internal.SymptomSpan;
import nishimori.optimal.internal.worm.NoiseCells.Toggle;

/**
 * A small change to the error whose net symptom is one edge: a plain fault, or a hyperedge together with plain faults
 * that cancel its other parts. Made twice, it changes nothing.
 *
 * @param own the fault that the move is about
 * @param partners the carriers of that fault's other parts
 */
record WormMove(Symptom edge, Toggle own, List<Toggle> partners) {
    /** All moves of a model. Each edge's carrier comes before its other moves. */
    static List<WormMove> all(FaultModel model, MatchingGraph graph, NoiseCells cells) {
        List<Symptom> edges = edges(graph);
        Set<WormMove> moves = new LinkedHashSet<>();
        edges.forEach(edge -> moves.add(new WormMove(edge, cells.carrier(edge), List.of())));
        Map<Toggle, List<Symptom>> fewestParts = new LinkedHashMap<>();
        for (int fault = 0; fault < model.faults(); fault++) {
            List<Symptom> parts =
                    IntStream.of(graph.edgesOf(fault)).mapToObj(edges::get).toList();
            if (cells.maskOf(fault) != 0 && !parts.isEmpty()) {
                Toggle own = new Toggle(cells.cellOf(fault), cells.maskOf(fault));
                fewestParts.merge(own, parts, (first, second) -> second.size() < first.size() ? second : first);
            }
        }
        fewestParts.forEach((own, parts) -> moves.addAll(movesOf(own, parts, cells)));
        return List.copyOf(moves);
    }

    static List<Symptom> edges(MatchingGraph graph) {
        return IntStream.range(0, graph.edges()).mapToObj(graph::symptom).toList();
    }

    private static List<WormMove> movesOf(Toggle fault, List<Symptom> parts, NoiseCells cells) {
        List<WormMove> moves = new ArrayList<>();
        List<Symptom> foreign = new ArrayList<>();
        int mask = fault.mask();
        for (Symptom part : parts) {
            SymptomSpan.Sum sum = cells.span(fault.cell()).split(part);
            if (sum.rest().isEmpty()) {
                moves.add(new WormMove(part, new Toggle(fault.cell(), sum.mask()), List.of()));
                mask ^= sum.mask();
            } else {
                foreign.add(part);
            }
        }
        for (int i = 0; mask != 0 && i < foreign.size(); i++) {
            List<Symptom> others = new ArrayList<>(foreign);
            Symptom edge = others.remove(i);
            moves.add(new WormMove(
                    edge,
                    new Toggle(fault.cell(), mask),
                    others.stream().map(cells::carrier).toList()));
        }
        return moves;
    }

    /** The net change, with one toggle for each cell. */
    List<Toggle> toggles() {
        if (partners.isEmpty()) {
            return List.of(own);
        }
        Map<Integer, Integer> masks = new TreeMap<>(Map.of(own.cell(), own.mask()));
        partners.forEach(partner -> masks.merge(partner.cell(), partner.mask(), (a, b) -> a ^ b));
        return masks.entrySet().stream()
                .map(entry -> new Toggle(entry.getKey(), entry.getValue()))
                .toList();
    }
}
