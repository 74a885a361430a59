package nishimori.campaign.decoding.internal.shots;

import java.util.function.Supplier;
import nishimori.campaign.Context;
import nishimori.campaign.Results;
import nishimori.campaign.Task;

/**
 * Decodes one chunk of a series.
 *
 * @param group the tasks whose counts decide whether this one is needed
 */
public record ChunkTask(ShotSeries series, ShotSeries.Chunk chunk, String group, ShotRunner.Cache runners)
        implements Task {
    private static final double SECONDS_BETWEEN_REPORTS = 0.002;

    @Override
    public String id() {
        return series.id(chunk);
    }

    @Override
    public double cost() {
        return shots() * series.decoder().secondsPerShot(series.source());
    }

    /** The fault model, and as much again for the decoders. */
    @Override
    public long memory() {
        return 2 * series.source().bytes();
    }

    @Override
    public long disk() {
        return 200L + shots() / 12;
    }

    @Override
    public String kind() {
        ShotSource source = series.source();
        return source.model().name() + " L=" + source.point().size() + " "
                + series.decoder().label();
    }

    @Override
    public boolean startsProgram() {
        return series.decoder().program().isPresent();
    }

    @Override
    public boolean needed(Results done) {
        return series.needs(chunk, done);
    }

    @Override
    public byte[] run(Context context) {
        ChunkResult result = context.checkpoint().map(ChunkResult::unpack).orElseGet(() -> new ChunkResult(shots()));
        // An outside decoder may be far slower than its guess, so the task reports after each of its batches.
        int stride = startsProgram() ? 1 : (int) Math.ceil(SECONDS_BETWEEN_REPORTS * shots() / cost());
        Supplier<byte[]> state = result::pack;
        runners.at(series.source())
                .decode(
                        series.decoder(),
                        chunk.from(),
                        chunk.to(),
                        result,
                        stride,
                        () -> context.progress((double) result.totals().drawn() / shots(), state));
        return result.pack();
    }

    private int shots() {
        return (int) (chunk.to() - chunk.from());
    }
}
