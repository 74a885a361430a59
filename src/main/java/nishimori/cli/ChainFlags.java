package nishimori.cli;

import java.io.PrintWriter;
import java.math.BigInteger;
import java.util.function.Supplier;
import nishimori.decode.Decoder;
import nishimori.decode.DecoderFactory;
import nishimori.fault.FaultModel;
import nishimori.input.InputException;
import nishimori.optimal.Bracketing;
import nishimori.optimal.Optimal;
import nishimori.optimal.Posterior;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that set how long the decoder {@code optimal} samples. */
final class ChainFlags {
    @Option(
            names = "--budget",
            paramLabel = "STEPS",
            converter = WholeNumberConverter.class,
            description = "The most worm steps that optimal spends on a chain. Default: 1e8.")
    private @Nullable BigInteger budget;

    @Option(
            names = "--effort",
            paramLabel = "FACTOR",
            description = "Makes the chains of optimal this many times as long, within the budget. Default: 1.")
    private @Nullable Double effort;

    boolean areGiven() {
        return budget != null || effort != null;
    }

    DecoderFactory applyTo(DecoderFactory factory) {
        if (!areGiven()) {
            return factory;
        }
        Optimal optimal = factory.capability(Optimal.class)
                .orElseThrow(() -> new InputException("--budget and --effort are for the decoder optimal, not "
                        + factory.name() + ". Remove them, or choose optimal."));
        Optimal limited = budget == null
                ? optimal
                : optimal.withBudget(WholeNumberConverter.within("--budget", budget, 1, Optimal.MAX_BUDGET));
        return effort == null ? limited : limited.withEffort(effort);
    }

    /** Prepares any decoder, and prints its warnings about the model. */
    static Supplier<Decoder> prepare(DecoderFactory factory, FaultModel model, PrintWriter err) {
        return factory.prepare(model, warning -> warn(warning, err));
    }

    static Posterior posterior(Bracketing method, FaultModel model, PrintWriter err) {
        Posterior posterior = method.posterior(model);
        posterior.caveat().ifPresent(caveat -> warn(caveat, err));
        return posterior;
    }

    private static void warn(String warning, PrintWriter err) {
        err.println("Warning: " + warning);
    }
}
