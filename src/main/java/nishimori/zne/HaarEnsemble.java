package nishimori.zne;

import java.util.List;
import java.util.stream.Stream;
import nishimori.input.InputException;
import nishimori.random.Seed;
import nishimori.stats.Estimate;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.rng.UniformRandomProvider;

/** Random pure states of two qubits. The same ones serve every channel, so that a curve over energy is smooth. */
public final class HaarEnsemble {
    public static final int MAX_STATES = 100_000;

    private static final List<LogicalPauli> CORRELATORS = List.of(LogicalPauli.X, LogicalPauli.Y, LogicalPauli.Z);

    private final List<TwoQubitState> states;

    public HaarEnsemble(int size, Seed seed) {
        requireSize(size);
        UniformRandomProvider random = seed.with("haar").stream();
        states = Stream.generate(() -> TwoQubitState.random(random)).limit(size).toList();
    }

    static void requireSize(int size) {
        if (size < 2 || size > MAX_STATES) {
            throw new InputException(
                    "cannot average over " + size + " random states. Give from 2 to " + MAX_STATES + ".");
        }
    }

    /** The mean absolute change of the conditional ⟨XX⟩, ⟨YY⟩ and ⟨ZZ⟩, with its error from the finite ensemble. */
    public Estimate meanError(ProductChannel channel) {
        SummaryStatistics errors = new SummaryStatistics();
        for (TwoQubitState state : states) {
            double weight = channel.weight(state);
            double sum = 0;
            for (LogicalPauli axis : CORRELATORS) {
                sum += Math.abs(channel.leakAware(axis, axis, state) / weight - state.expectation(axis, axis));
            }
            errors.addValue(sum / CORRELATORS.size());
        }
        return new Estimate(errors.getMean(), errors.getStandardDeviation() / Math.sqrt(states.size()));
    }
}
