package nishimori.optimal;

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
import nishimori.optimal.Cells.Toggle;
import nishimori.random.Seed;

/** A fault model, made ready for worms that sample its errors given a syndrome. Immutable, and shared among threads. */
public final class Posterior {
    final FaultModel model;
    final ChainLength length;
    final Supplier<Matching> matchings;
    final Cells cells;
    /** By edge of the graph. */
    final Toggle[] carriers;

    final List<Sector> sectors;
    final Copies copies;
    /** The moves that flip no detector, and so need no worm. */
    final Toggle[][] silentMoves;

    /** Whether the faults of some cell lie on several edges, as Y errors and hyperedges do. */
    final boolean correlated;

    private final Optional<String> caveat;

    Posterior(FaultModel model, ChainLength length) {
        this.model = model;
        this.length = length;
        MatchingGraph graph = MatchingGraph.of(model);
        matchings = Matching.correlated(graph);
        List<Symptom> edges = Move.edges(graph);
        cells = new Cells(model, edges);
        carriers = edges.stream().map(cells::carrier).toArray(Toggle[]::new);
        List<Move> moves = Move.all(model, graph, cells);
        Map<Boolean, List<Move>> silent = moves.stream()
                .collect(Collectors.partitioningBy(move -> move.edge().detectorCount() == 0));
        sectors = Sector.of(silent.getOrDefault(false, List.of()), model.detectors());
        copies = new Copies(sectors, cells.count());
        silentMoves = silent.getOrDefault(true, List.of()).stream()
                .map(move -> move.toggles().toArray(Toggle[]::new))
                .toArray(Toggle[][]::new);
        correlated = moves.size() > cells.count();
        OptionalInt doubt = new Reach(cells, moves).doubtfulCell();
        caveat = doubt.isPresent() ? Optional.of(caveatAbout(doubt.getAsInt())) : Optional.empty();
    }

    /** A decoder for one thread. */
    public WormDecoder newDecoder() {
        return new WormDecoder(this);
    }

    /** Brackets the optimal failure rate on shots that are drawn from the model. The threads do not change the result. */
    public Bracket bracket(long shots, Seed seed, int threads) {
        return Simulation.run(this, shots, seed, threads);
    }

    /** What the reader of any result must be told if the moves may not reach every error; empty if they do. */
    public Optional<String> caveat() {
        return caveat;
    }

    private String caveatAbout(int cell) {
        int site = IntStream.range(0, model.sites())
                .filter(s -> model.firstFault(s) < model.firstFault(s + 1))
                .filter(s -> cells.maskOf(model.firstFault(s)) != 0 && cells.cellOf(model.firstFault(s)) == cell)
                .findFirst()
                .orElse(0);
        return model.place(site) + ": the moves of optimal may not reach every error, since the parts of a fault here"
                + " cannot all strike alone. The lower and upper bounds still hold, but may never meet; the class"
                + " entropy is only a lower bound, and class probabilities may be wrong. Use exact if the model is"
                + " small.";
    }
}
