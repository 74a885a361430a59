package nishimori.campaign.decoding.internal.shots;

import java.util.Optional;
import java.util.function.Supplier;
import nishimori.decode.Decoder;
import nishimori.decode.DecoderFactory;
import nishimori.decode.internal.outside.OutsideProgram;
import nishimori.fault.FaultModel;
import nishimori.optimal.Bracketing;
import nishimori.optimal.Posterior;
import nishimori.random.Seed;

/** A decoder as a run measures it. What the decoder declares decides which {@link ShotJudge} it gets. */
public record MeasuredDecoder(DecoderFactory factory) {
    /** Its name in tables and stored results, with any options. */
    public String label() {
        return factory.identity();
    }

    /** The label, and all else that tells this decoder's counts from another's. */
    public String storedName() {
        return label()
                + factory.fingerprint().map(digest -> " fingerprint " + digest).orElse("");
    }

    /** The program that decodes, if this is an outside decoder. */
    public Optional<OutsideProgram> program() {
        return factory.capability(OutsideProgram.class);
    }

    /** A rough guess, which fixes how shots are cut into tasks. */
    public double secondsPerShot(ShotSource source) {
        return factory.secondsPerShot(source.faults(), source.point().p());
    }

    /** A sentence that readers of its results should see. */
    public Optional<String> remark() {
        return factory.remark();
    }

    /** Does the work that threads share, and returns a source of one judge for each. The seed is that of the shots. */
    Supplier<ShotJudge> prepare(FaultModel model, Seed seed) {
        Optional<Bracketing> bracketing = factory.capability(Bracketing.class);
        if (bracketing.isPresent()) {
            Posterior posterior = bracketing.get().posterior(model);
            return () -> new ShotJudge.Planted(posterior, posterior.newDecoder(), seed.with("planted"));
        }
        Supplier<Decoder> decoders = factory.prepare(model);
        return () -> {
            Decoder decoder = decoders.get();
            return decoder.batchSize() > 1
                    ? new ShotJudge.Batched(decoder, model.detectors())
                    : new ShotJudge.Single(decoder);
        };
    }
}
