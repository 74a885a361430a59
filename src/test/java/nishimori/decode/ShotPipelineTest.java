package nishimori.decode;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import nishimori.fault.FaultModel;
import nishimori.fault.Syndrome;
import nishimori.stim.DemFile;
import nishimori.stim.ShotFormat;
import nishimori.stim.ShotLayout;
import nishimori.stim.ShotReader;
import org.junit.jupiter.api.Test;

class ShotPipelineTest {
    private static final int BATCH = 50;

    private final AtomicInteger made = new AtomicInteger();
    private final AtomicInteger closed = new AtomicInteger();
    private final AtomicInteger largestBatch = new AtomicInteger();

    @Test
    void aDecoderGetsTheBatchesThatItAsksForAndIsClosedAtTheEnd() throws IOException {
        FaultModel model = DemFile.parse("m.dem", "error(0.1) D0 L0");
        byte[] shots = "1\n0\n0\n".repeat(1000).getBytes(UTF_8);
        ShotReader in = ShotFormat.ZERO_ONE.reader("in", new ByteArrayInputStream(shots), ShotLayout.events(model));
        StringBuilder predictions = new StringBuilder();

        new ShotPipeline(model, Batching::new, 2)
                .run(
                        "in",
                        in,
                        (correction, truth) ->
                                predictions.append(correction.flips().cardinality()));

        assertEquals("100".repeat(1000), predictions.toString());
        assertEquals(BATCH, largestBatch.get());
        assertTrue(made.get() <= 2, made + " decoders");
        assertEquals(made.get(), closed.get());
    }

    private final class Batching implements Decoder {
        Batching() {
            made.incrementAndGet();
        }

        @Override
        public void decode(Syndrome syndrome, Correction correction) {
            correction.flips().set(0, syndrome.count() == 1);
        }

        @Override
        public void decodeBatch(List<Syndrome> syndromes, List<Correction> corrections) {
            largestBatch.accumulateAndGet(syndromes.size(), Math::max);
            Decoder.super.decodeBatch(syndromes, corrections);
        }

        @Override
        public int batchSize() {
            return BATCH;
        }

        @Override
        public void close() {
            closed.incrementAndGet();
        }
    }
}
