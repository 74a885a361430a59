package nishimori.optimal.internal.worm;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import nishimori.decode.Matching;
import nishimori.decode.MatchingGraph;
import nishimori.fault.FaultModel;
import nishimori.fault.Symptom;
import nishimori.optimal.internal.worm.ChainState.CellCopies;
import nishimori.optimal.internal.worm.NoiseCells.Toggle;

/** A fault model, made ready for worms that sample its errors given a syndrome. Immutable, and shared among threads. */
public final class WormModel {
    final FaultModel faults;
    final ChainLength length;
    final Supplier<Matching> matchings;
    final NoiseCells cells;
    /** By edge of the graph. */
    final Toggle[] carriers;

    final List<SectorGraph> sectors;
    final CellCopies copies;
    /** The moves that flip no detector, and so need no worm. */
    final Toggle[][] silentMoves;

    /** Whether the faults of some cell lie on several edges, as Y errors and hyperedges do. */
    final boolean correlated;

    private final Optional<String> caveat;

    /** @throws nishimori.input.InputException if a fault does not decompose into edges */
    public WormModel(FaultModel model, ChainLength length) {
        faults = model;
        this.length = length;
        MatchingGraph graph = MatchingGraph.of(model);
        matchings = Matching.correlated(graph);
        List<Symptom> edges = WormMove.edges(graph);
        cells = new NoiseCells(model, edges);
        carriers = edges.stream().map(cells::carrier).toArray(Toggle[]::new);
        List<WormMove> moves = WormMove.all(model, graph, cells);
        Map<Boolean, List<WormMove>> silent = moves.stream()
                .collect(Collectors.partitioningBy(move -> move.edge().detectorCount() == 0));
        sectors = SectorGraph.of(silent.getOrDefault(false, List.of()), model.detectors());
        copies = new CellCopies(sectors, cells.count());
        silentMoves = silent.getOrDefault(true, List.of()).stream()
                .map(move -> move.toggles().toArray(Toggle[]::new))
                .toArray(Toggle[][]::new);
        correlated = moves.size() > cells.count();
        OptionalInt doubt = new ReachProof(cells, moves).doubtfulCell();
        caveat = doubt.isPresent() ? Optional.of(caveatAbout(doubt.getAsInt())) : Optional.empty();
    }

    /** What the reader of any result must be told if the moves may not reach every error; empty if they do. */
    public Optional<String> caveat() {
        return caveat;
    }

    private String caveatAbout(int cell) {
        int site = IntStream.range(0, faults.sites())
                .filter(s -> faults.firstFault(s) < faults.firstFault(s + 1))
                .filter(s -> cells.maskOf(faults.firstFault(s)) != 0 && cells.cellOf(faults.firstFault(s)) == cell)
                .findFirst()
                .orElse(0);
        return faults.place(site) + ": the moves of optimal may not reach every error, since the parts of a fault here"
                + " cannot all strike alone. The lower and upper bounds still hold, but may never meet; the class"
                + " entropy is only a lower bound, and class probabilities may be wrong. Use exact if the model is"
                + " small.";
    }
}
