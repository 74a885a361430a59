package nishimori.campaign.decoding.internal.shots;

import java.util.Optional;
import java.util.function.Supplier;
import nishimori.decode.Correction;
import nishimori.decode.Decoder;
import nishimori.decode.DecoderFactory;
import nishimori.fault.FaultModel;
import nishimori.random.Seed;

/** A decoder that sees the syndrome, and predicts the flips. */
public record MeasuredPredictor(DecoderFactory factory) implements MeasuredDecoder {
    @Override
    public String label() {
        return factory.identity();
    }

    @Override
    public double secondsPerShot(ShotSource source) {
        double perFault = switch (factory.name()) {
            case "mwpm", "uf", "mwpm-correlated" ->
                2e-10 + 6e-7 * Math.min(0.1, source.point().p());
            default -> 1e-6;
        };
        return 1e-7 + perFault * source.faults();
    }

    @Override
    public Supplier<ShotJudge> prepare(FaultModel model, Seed seed) {
        Supplier<Decoder> decoders = factory.prepare(model);
        return () -> {
            Decoder decoder = decoders.get();
            Correction correction = new Correction();
            return (shot, number, result) -> {
                correction.clear();
                long start = System.nanoTime();
                decoder.decode(shot.syndrome(), correction);
                long nanos = System.nanoTime() - start;
                boolean failed = !correction.flips().equals(shot.flips());
                result.add(failed, shot.syndrome().count(), correction.weight(), correction.missesSyndrome(), nanos);
            };
        };
    }

    @Override
    public Optional<String> remark() {
        return factory.remark();
    }
}
