package nishimori.decode;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import nishimori.decode.internal.outside.BatchSizer;
import nishimori.decode.internal.outside.DecoderProtocol.ModelMessage;
import nishimori.decode.internal.outside.DecoderProtocol.Predictions;
import nishimori.decode.internal.outside.OutsideProgram;
import nishimori.decode.internal.outside.ProcessPool;
import nishimori.decode.internal.outside.SelfTimed;
import nishimori.fault.FaultModel;
import nishimori.fault.Syndrome;

/** A sinter decoder, or any program, as a decoding method. Its capability {@link OutsideProgram} marks it as such. */
final class OutsideDecoderFactory implements DecoderFactory {
    private final OutsideProgram program;
    private final ProcessPool processes;

    OutsideDecoderFactory(OutsideProgram program) {
        this.program = program;
        processes = new ProcessPool(program);
    }

    @Override
    public String name() {
        return program.name();
    }

    @Override
    public Supplier<Decoder> prepare(FaultModel model) {
        ModelMessage message = new ModelMessage(model);
        BatchSizer batches = new BatchSizer(model);
        return () -> {
            processes.load(message);
            return new PipedDecoder(message, batches);
        };
    }

    @Override
    public Optional<String> fingerprint() {
        return Optional.of(program.fingerprint());
    }

    @Override
    public <T> Optional<T> capability(Class<T> kind) {
        return Optional.of(program).filter(kind::isInstance).map(kind::cast);
    }

    /** By default about the speed of matching, since shorter tasks would cut a quick decoder's batches. */
    @Override
    public double secondsPerShot(long faults, double noise) {
        return program.secondsPerShot().orElse(1e-6 + 2e-8 * faults);
    }

    @Override
    public List<Path> files() {
        return program.files();
    }

    @Override
    public void release() {
        processes.close();
    }

    private final class PipedDecoder implements Decoder, SelfTimed {
        private final ModelMessage model;
        private final BatchSizer batches;
        private long lastNanos;

        PipedDecoder(ModelMessage model, BatchSizer batches) {
            this.model = model;
            this.batches = batches;
        }

        @Override
        public void decode(Syndrome syndrome, Correction correction) {
            decodeBatch(List.of(syndrome), List.of(correction));
        }

        @Override
        public void decodeBatch(List<Syndrome> syndromes, List<Correction> corrections) {
            if (syndromes.isEmpty()) {
                return;
            }
            Predictions predictions = processes.predict(model, syndromes);
            lastNanos = predictions.nanos();
            batches.record(syndromes.size(), lastNanos);
            for (int shot = 0; shot < syndromes.size(); shot++) {
                Correction correction = corrections.get(shot);
                predictions.readFlips(shot, correction.flips());
                correction.setWeight(Double.NaN);
                if (predictions.gaveUp(shot)) {
                    correction.markMissed();
                }
            }
        }

        @Override
        public int batchSize() {
            return batches.size();
        }

        @Override
        public long lastNanos() {
            return lastNanos;
        }
    }
}
