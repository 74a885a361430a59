package nishimori.optimal;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import nishimori.decode.Decoder;
import nishimori.decode.DecoderFactory;
import nishimori.decode.Decoders;
import nishimori.decode.internal.graph.LikelyFaults;
import nishimori.fault.FaultModel;
import nishimori.input.InputException;
import nishimori.input.Setting;
import nishimori.optimal.internal.worm.ChainLength;

/** The decoder {@code optimal}, which samples the posterior with worms, and the settings of its chains. Immutable. */
public final class Optimal implements DecoderFactory, Bracketing {
    public static final long DEFAULT_BUDGET = 100_000_000;
    public static final long MAX_BUDGET = 1_000_000_000_000L;

    private final long budget;
    private final double effort;

    public Optimal() {
        this(DEFAULT_BUDGET, 1);
    }

    private Optimal(long budget, double effort) {
        this.budget = budget;
        this.effort = effort;
    }

    /** Stops a shot's chain after about this many worm steps, however unsure it still is. */
    public Optimal withBudget(long steps) {
        if (steps < 1 || steps > MAX_BUDGET) {
            throw new InputException("The budget " + steps + " is out of range. Give the worm steps for one shot, from"
                    + " 1 to " + MAX_BUDGET + ".");
        }
        return new Optimal(steps, effort);
    }

    /** Makes chains this many times as long as they would choose, within the budget. */
    public Optimal withEffort(double factor) {
        if (!(factor > 0 && Double.isFinite(factor))) {
            throw new InputException(
                    "The effort " + factor + " is out of range. Give a factor above 0, such as 4 for longer chains.");
        }
        return new Optimal(budget, factor);
    }

    /**
     * Does the work that all threads share.
     *
     * @throws InputException if a fault does not decompose into edges
     */
    @Override
    public Posterior posterior(FaultModel model) {
        return new Posterior(model, new ChainLength(budget, effort));
    }

    @Override
    public String name() {
        return "optimal";
    }

    @Override
    public Supplier<Decoder> prepare(FaultModel model) {
        return posterior(model)::newDecoder;
    }

    @Override
    public Supplier<Decoder> prepare(FaultModel model, Consumer<String> warnings) {
        Posterior posterior = posterior(model);
        posterior.caveat().ifPresent(warnings);
        return posterior::newDecoder;
    }

    @Override
    public double secondsPerShot(long faults, double noise) {
        // Chains grow with the detection events, and then with their square.
        double events = faults * Math.min(0.15, noise);
        return 1e-4 + 2e-7 * faults + events * (1e-4 + 1.5e-6 * events);
    }

    @Override
    public Optimal with(Setting options) {
        options.allowing("name", "budget", "effort");
        return new Optimal(
                options.find("budget").map(steps -> steps.whole(1, MAX_BUDGET)).orElse(budget),
                options.find("effort").map(Setting::positive).orElse(effort));
    }

    /** Chains start from correlated matching, and move along its edges, so their samples change when those do. */
    @Override
    public int revision(Supplier<FaultModel> model) {
        return LikelyFaults.swayCorrelations(model.get()) ? 1 : 0;
    }

    @Override
    public String identity() {
        Map<String, String> options = new HashMap<>();
        if (budget != DEFAULT_BUDGET) {
            options.put("budget", Long.toString(budget));
        }
        if (effort != 1) {
            options.put(
                    "effort", BigDecimal.valueOf(effort).stripTrailingZeros().toPlainString());
        }
        return Decoders.identity(name(), options);
    }
}
