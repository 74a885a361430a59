package nishimori.campaign.decoding.internal.shots;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import nishimori.analysis.decoding.Rate;
import nishimori.decode.Correction;
import nishimori.decode.Decoder;
import nishimori.decode.DecoderFactory;
import nishimori.decode.Decoders;
import nishimori.fault.FaultModel;
import nishimori.fault.Syndrome;
import nishimori.model.Models;
import org.junit.jupiter.api.Test;

class ShotRunnerTest {
    /** Each of its shots has probabilities of its own, in an array that the sampler reuses. */
    private static final ShotSource ANALOG = ShotSource.of(1, Models.parse("noise = 'gkp-analog'"), 3, 0, 0.6);

    private final BatchMatching factory = new BatchMatching();
    private final MeasuredDecoder batched = new MeasuredDecoder(factory);

    /** Matching that asks for batches, and notes what is done with it. */
    private static final class BatchMatching implements DecoderFactory {
        final List<Integer> batches = new ArrayList<>();
        int open;

        @Override
        public String name() {
            return "batches";
        }

        @Override
        public Supplier<Decoder> prepare(FaultModel model) {
            Supplier<Decoder> matchings = Decoders.named("mwpm").prepare(model);
            return () -> {
                open++;
                Decoder matching = matchings.get();
                return new Decoder() {
                    @Override
                    public void decode(Syndrome syndrome, Correction correction) {
                        matching.decode(syndrome, correction);
                    }

                    @Override
                    public void decodeBatch(List<Syndrome> syndromes, List<Correction> corrections) {
                        batches.add(syndromes.size());
                        matching.decodeBatch(syndromes, corrections);
                    }

                    @Override
                    public int batchSize() {
                        return 128;
                    }

                    @Override
                    public void close() {
                        open--;
                    }
                };
            };
        }
    }

    @Test
    void batchesGiveTheOutcomesOfSingleShots() {
        ChunkResult result = decode(new ShotRunner(ANALOG), batched);
        assertEquals(List.of(128, 128, 44), factory.batches);
        assertTrue(result.totals().errors() > 0);
        assertEquals(
                outcomes(decode(new ShotRunner(ANALOG), new MeasuredDecoder(Decoders.named("mwpm")))),
                outcomes(result));
    }

    @Test
    void anInterruptionKeepsWholeBatchesAndClosesTheDecoder() {
        ShotRunner runner = new ShotRunner(ANALOG);
        ChunkResult result = new ChunkResult(300);
        assertThrows(
                CancellationException.class,
                () -> runner.decode(batched, 50, 350, result, 10, () -> {
                    throw new CancellationException();
                }));
        assertEquals(List.of(128, 0), List.of(result.shots(), factory.open));
        runner.decode(batched, 50, 350, result, 10, () -> {});
        assertEquals(outcomes(decode(runner, batched)), outcomes(result));
    }

    @Test
    void aDecoderStaysOpenOnlyWhileAThreadWorksAtItsSource() {
        ShotRunner.Cache cache = new ShotRunner.Cache();
        decode(cache.at(ANALOG), batched);
        cache.at(ANALOG);
        assertEquals(1, factory.open);
        ShotRunner other = cache.at(ShotSource.of(1, Models.builtIn("rbim"), 3, 0, 0.1));
        assertEquals(0, factory.open);
        decode(other, batched);
        cache.closeDecoders();
        assertEquals(0, factory.open);
    }

    private static ChunkResult decode(ShotRunner runner, MeasuredDecoder decoder) {
        ChunkResult result = new ChunkResult(300);
        runner.decode(decoder, 50, 350, result, 10, () -> {});
        return result;
    }

    /** All but the time. */
    private static List<Object> outcomes(ChunkResult result) {
        Rate.Diagnostics means = result.totals().rate(ANALOG.point(), "").diagnostics();
        return List.of(
                IntStream.range(0, result.shots()).mapToObj(result::failed).toList(), means.defects(), means.weight());
    }
}
