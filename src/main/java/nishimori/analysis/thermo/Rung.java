package nishimori.analysis.thermo;

import java.util.Map;
import java.util.Objects;
import java.util.Set;
import nishimori.stats.Estimate;

/**
 * The results at one temperature.
 *
 * @param nishimori whether this is T_N
 * @param doubts why it is not equilibrated, if it is not
 * @param swapRate the share of accepted swaps with the next hotter rung; NaN for the hottest
 */
public record Rung(
        double temperature,
        boolean nishimori,
        Map<Observable, Estimate> observables,
        Set<Doubt> doubts,
        double swapRate) {
    public Estimate get(Observable observable) {
        return Objects.requireNonNull(observables.get(observable));
    }

    public boolean equilibrated() {
        return doubts.isEmpty();
    }
}
