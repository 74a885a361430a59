package nishimori.campaign.decoding.internal.shots;

import java.util.function.Supplier;
import nishimori.fault.FaultModel;
import nishimori.optimal.Optimal;
import nishimori.optimal.Posterior;
import nishimori.optimal.Verdict;
import nishimori.optimal.WormDecoder;
import nishimori.random.Seed;

/** The decoder {@code optimal}, with the second chain that starts from the truth and bounds it from below. */
public record MeasuredOptimum(Optimal optimal) implements MeasuredDecoder {
    @Override
    public String label() {
        return optimal.identity();
    }

    @Override
    public double secondsPerShot(ShotSource source) {
        // Chains grow with the detection events, and then with their square.
        double events = source.faults() * Math.min(0.15, source.point().p());
        return 1e-4 + 2e-7 * source.faults() + events * (1e-4 + 1.5e-6 * events);
    }

    @Override
    public Supplier<ShotJudge> prepare(FaultModel model, Seed seed) {
        Posterior posterior = optimal.posterior(model);
        String caveat = posterior.caveat().orElse("");
        Seed planted = seed.with("planted");
        return () -> {
            WormDecoder decoder = posterior.newDecoder();
            return (shot, number, result) -> {
                long start = System.nanoTime();
                Verdict verdict = decoder.judge(shot, planted.with(number));
                result.add(verdict.failed(), shot.syndrome().count(), Double.NaN, false, System.nanoTime() - start);
                result.addVerdict(verdict, caveat);
            };
        };
    }
}
