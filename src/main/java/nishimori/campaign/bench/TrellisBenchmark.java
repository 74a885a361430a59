package nishimori.campaign.bench;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import nishimori.decode.Correction;
import nishimori.decode.Decoder;
import nishimori.fault.FaultModel;
import nishimori.fault.Sampler;
import nishimori.fault.Shot;
import nishimori.optimal.Bracket;
import nishimori.optimal.Optimal;
import nishimori.optimal.Posterior;
import nishimori.optimal.Trellis;
import nishimori.optimal.Verdict;
import nishimori.optimal.WormDecoder;
import nishimori.random.Seed;
import nishimori.store.Table;

/** Times the trellis on fresh shots of one model, since a few hard shots take much of the time. */
final class TrellisBenchmark {
    static final List<String> COLUMNS =
            List.of("model", "trellis_ms", "both_bounds_ms", "shots", "lower", "upper", "gap_over_upper");

    private final FaultModel model;
    private final Stopwatch stopwatch;
    private final Supplier<Sampler> samplers;
    private final AtomicLong shots = new AtomicLong();

    TrellisBenchmark(FaultModel model, Stopwatch stopwatch) {
        this.model = model;
        this.stopwatch = stopwatch;
        samplers = Sampler.prepare(model);
    }

    void addRowTo(Table table, String name) {
        Supplier<Decoder> decoders = new Trellis().prepare(model);
        double blind = milliseconds(() -> {
            Decoder decoder = decoders.get();
            Correction correction = new Correction();
            return (shot, seed) -> {
                correction.clear();
                decoder.decode(shot.syndrome(), correction);
            };
        });
        Posterior posterior = new Optimal().withMethod(Optimal.Method.TRELLIS).posterior(model);
        AtomicReference<Bracket> sum = new AtomicReference<>(Bracket.EMPTY);
        double both = milliseconds(() -> {
            WormDecoder decoder = posterior.newDecoder();
            return (shot, seed) -> {
                Verdict verdict = decoder.judge(shot, seed);
                sum.updateAndGet(bracket -> bracket.plus(verdict));
            };
        });
        Bracket bracket = Objects.requireNonNull(sum.get());
        double upper = bracket.upper().value();
        table.add(
                name,
                blind,
                both,
                bracket.shots(),
                bracket.lower().value(),
                upper,
                bracket.gap().value() / upper);
    }

    private double milliseconds(Supplier<BiConsumer<Shot, Seed>> works) {
        shots.set(0);
        return 1e3 * stopwatch.secondsPerUnit(() -> worker(works.get()));
    }

    private DoubleSupplier worker(BiConsumer<Shot, Seed> work) {
        Sampler sampler = samplers.get();
        Shot shot = new Shot(model);
        return () -> {
            Seed seed = Seed.of(0).with(shots.getAndIncrement());
            sampler.sample(seed.stream(), shot);
            work.accept(shot, seed);
            return 1;
        };
    }
}
