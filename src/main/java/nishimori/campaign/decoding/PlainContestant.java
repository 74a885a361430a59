package nishimori.campaign.decoding;

import java.util.Optional;
import java.util.function.Supplier;
import nishimori.decode.Correction;
import nishimori.decode.Decoder;
import nishimori.decode.DecoderFactory;
import nishimori.fault.FaultModel;
import nishimori.random.Seed;

/** A decoder that sees the syndrome, and predicts the flips. */
record PlainContestant(DecoderFactory factory) implements Contestant {
    @Override
    public String label() {
        return factory.identity();
    }

    @Override
    public double secondsPerShot(Site site) {
        double perFault = switch (factory.name()) {
            case "mwpm", "uf", "mwpm-correlated" ->
                2e-10 + 6e-7 * Math.min(0.1, site.point().p());
            default -> 1e-6;
        };
        return 1e-7 + perFault * site.faults();
    }

    @Override
    public Supplier<Player> prepare(FaultModel model, Seed seed) {
        Supplier<Decoder> decoders = factory.prepare(model);
        return () -> {
            Decoder decoder = decoders.get();
            Correction correction = new Correction();
            return (shot, number, tally) -> {
                correction.clear();
                long start = System.nanoTime();
                decoder.decode(shot.syndrome(), correction);
                long nanos = System.nanoTime() - start;
                boolean failed = !correction.flips().equals(shot.flips());
                tally.add(failed, shot.syndrome().count(), correction.weight(), correction.missesSyndrome(), nanos);
            };
        };
    }

    @Override
    public Optional<String> remark() {
        return factory.remark();
    }
}
